name: eroding-slab
title: Slab that entrains at a constant rate
source: A rigid block of growing mass
exposes: >-
  A rate of entrainment that is ignored, or that brings momentum with it.
model: {gravity: 9.81}
material: {basal_friction: 21.8014094864, earth_pressure: 1} # tan(delta) = 0.4
sources: {entrainment: {rate: 0.08}}
track: {slope: 35}
domain: [0, 400]
initial: {type: uniform, h: 1}
reference: slab
times: [5, 10]
