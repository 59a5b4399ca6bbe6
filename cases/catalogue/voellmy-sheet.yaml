name: voellmy-sheet
title: Layer on a laboratory chute, under Voellmy friction
source: The motion of a rigid block
exposes: >-
  A least depth in the turbulent drag, which lets a layer of two centimetres run too fast.
model: {gravity: 9.81}
material: {basal_friction: 24, earth_pressure: 1, voellmy: 250}
track: {slope: 32}
domain: [0, 2]
initial: {type: uniform, h: 0.02}
reference: slab
times: [0.4, 1]
