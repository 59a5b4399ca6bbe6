name: cap-collapsing
title: Long heap that collapses on level ground, at 30 degrees to the grid
source: The frictionless limit of Hutter, Siegel, Savage and Nohguchi (1993)
exposes: >-
  A flux of momentum without its cross terms, with no slope to hide it. The short axis spreads the
  faster, and overtakes the long one.
model: {gravity: 9.81}
domain: {x: [-120, 120], y: [-120, 120]}
rotation: 30
boundaries: {left: outflow, right: outflow, bottom: outflow, top: outflow}
initial: {type: elliptic-cap, centre: [0, 0], radii: [56, 28], height: 6}
reference: elliptic-cap
times: [3, 8]
