name: prismatic-channel
title: Uniform flow in a parabolic channel
source: Manning's law for each stream, as in ANUGA's trapezoidal channel
exposes: >-
  Numerical viscosity across a shear flow; a level surface that dry banks disturb.
model: {gravity: 9.81}
material: {manning: 0.03}
track:
  bed: y^2 / 25 - 0.002 * x
domain: {x: [-6, 6], y: [-6, 6]}
boundaries: {left: inflow, right: inflow}
initial: reference
reference: {type: prismatic-channel, level: 1}
times: [1.5, 3]
