name: release-turned
title: Core of a block released at 30 degrees to the grid
source: The motion of a rigid block
exposes: >-
  Gravity that depends on the direction of the grid, or friction taken along each axis. The depth
  is constant, so the errors are in hu.
model: {gravity: 9.81}
material: {basal_friction: 30, earth_pressure: 1}
track: {slope: 35}
domain: {x: [-108, 108], y: [-108, 108]}
rotation: 30
boundaries: {left: outflow, right: outflow, bottom: outflow, top: outflow}
initial: reference
reference: {type: release, centre: [-2, 0], size: [124, 124], depth: 1.5, core_only: true}
times: [1, 2]
