name: release-yielding
title: Block on a plane just steeper than its friction angle
source: Mangeney, Heinrich and Roche (2000)
exposes: >-
  A starting friction that is higher than the sliding one, which holds the block.
model: {gravity: 9.81}
material: {basal_friction: 29, earth_pressure: 1}
track: {slope: 30}
domain: {x: [-96, 96], y: [-96, 96]}
initial: reference
reference: {type: release, centre: [0, 0], size: [96, 120], depth: 1.5}
times: [2, 4.5]
