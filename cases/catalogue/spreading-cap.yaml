name: spreading-cap
title: Cap that spreads from rest over dry, flat ground
source: The similarity solution of Savage and Hutter (1989)
exposes: >-
  Margins that lag or run ahead, and a wrong pressure, with no other term to blame.
model: {gravity: 9.81}
domain: [-32, 32]
initial: {type: parabolic-cap, centre: 0, radius: 10, height: 2}
reference: similarity
times: [1.5, 3]
