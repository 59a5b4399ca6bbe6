name: release-yielding
title: Core of a block on a plane just steeper than its friction angle
source: The motion of a rigid block
exposes: >-
  A starting friction that is higher than the sliding one, which holds the block, and the least
  error in the friction. The depth is constant, so the errors are in hu.
model: {gravity: 9.81}
material: {basal_friction: 29, earth_pressure: 1}
track: {slope: 30}
domain: {x: [-96, 96], y: [-96, 96]}
initial: reference
reference: {type: release, centre: [0, 0], size: [104, 104], depth: 1.5, core_only: true}
times: [1.7, 2.8]
