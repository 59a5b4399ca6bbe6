name: tilted-bowl
title: Cap that swings in a tall bowl on a steep slope
source: Thacker (1981), with the bowl tilted
exposes: >-
  The cosine of the slope left out of the bed term, which only a tall bed on a steep slope shows.
model: {gravity: 9.81}
track:
  slope: 40
  bed: 0.04 * x^2
domain: [-8, 32]
initial: {type: parabolic-cap, centre: 7, radius: 8, height: 2.56}
reference: thacker
times: [2, 4]
