name: voellmy-release
title: Layer that starts from rest against Voellmy drag
source: The motion of a rigid block
exposes: >-
  Voellmy drag with the wrong coefficient or power of the depth, or of the wrong sign in a flow to
  the left.
model: {gravity: 9.81}
material: {basal_friction: 10, earth_pressure: 1, voellmy: 300}
track: {slope: 28}
domain: [0, 100]
initial: {type: uniform, h: 2}
reference: slab
times: [3, 8]
