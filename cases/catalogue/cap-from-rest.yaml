name: cap-from-rest
title: Frictionless paraboloid released on an incline
source: The frictionless limit of Hutter, Siegel, Savage and Nohguchi (1993)
exposes: >-
  A wrong pressure along or across the slope, in a code that starts from a release at rest.
model: {gravity: 9.81}
track: {slope: 15}
domain: {x: [-100, 284], y: [-120, 120]}
initial: {type: elliptic-cap, centre: [0, 0], radii: [80, 60], height: 4}
reference: elliptic-cap
times: [5, 10]
