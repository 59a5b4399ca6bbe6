name: bingham-stopping-slab
title: Slab of a Bingham fluid that comes to rest
source: A rigid block under the stress of the steady profile
exposes: >-
  A yield stress that does not stop the flow, or that reverses it. The depth is constant, so the
  errors are in hu.
model: {gravity: 9.81}
material:
  density: 1800
  herschel_bulkley: {yield_stress: 900, consistency: 60, index: 1}
track: {slope: 3}
domain: [0, 100]
initial: {type: uniform, h: 0.5, u: 3}
reference: slab
times: [2, 6]
