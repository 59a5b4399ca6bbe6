name: herschel-bulkley-slab
title: Slab of a Herschel-Bulkley fluid
source: A rigid block under the stress of the steady profile
exposes: >-
  A bed stress that ignores the plug, or has the wrong power of the shear rate. The depth is
  constant, so the errors are in hu.
model: {gravity: 9.81}
material:
  density: 1800
  herschel_bulkley: {yield_stress: 900, consistency: 300, index: 0.5}
track: {slope: 12}
domain: [0, 100]
initial: {type: uniform, h: 0.5}
reference: slab
times: [2, 6]
