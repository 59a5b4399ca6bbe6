name: slab-turns-back
title: Layer thrown up a slope, which stops and slides back
source: The motion of a rigid block
exposes: >-
  Friction or drag that keeps its first sign, and a flow that sticks for good once it has stopped.
model: {gravity: 9.81}
material: {basal_friction: 15, earth_pressure: 1}
track: {slope: 25}
domain: [0, 50]
initial: {type: uniform, h: 1.5, u: -8}
reference: slab
times: [1, 5]
