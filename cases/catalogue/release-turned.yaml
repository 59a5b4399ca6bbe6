name: release-turned
title: Block released at 30 degrees to the grid
source: Mangeney, Heinrich and Roche (2000), turned
exposes: >-
  Gravity, pressure or friction that depends on the direction of the grid, or friction taken along
  each axis.
model: {gravity: 9.81}
material: {basal_friction: 22, earth_pressure: 1}
track: {slope: 35}
domain: {x: [-108, 108], y: [-108, 108]}
rotation: 30
boundaries: {left: outflow, right: outflow, bottom: outflow, top: outflow}
initial: reference
reference: {type: release, centre: [-14, 0], size: [60, 120], depth: 3}
times: [1.5, 3]
