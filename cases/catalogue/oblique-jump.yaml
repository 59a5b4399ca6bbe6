name: oblique-jump
title: Stream that a wall turns through an oblique jump
source: Gray and Cui (2007)
exposes: >-
  A jump at the wrong angle to the grid; a wall that slows the flow along it.
model: {gravity: 9.81}
domain: {x: [0, 32], y: [0, 12]}
boundaries: {left: inflow, right: outflow, bottom: wall, top: inflow}
initial: reference
# A Froude number of 5, at 20 degrees to the wall.
reference: {type: oblique-jump, depth: 1, velocity: [14.716018478, -5.356192693]}
times: [0.6, 1.2]
