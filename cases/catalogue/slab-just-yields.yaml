name: slab-just-yields
title: Layer at rest on a slope just steeper than its friction angle
source: The motion of a rigid block
exposes: >-
  Static friction that is too high: the layer never starts.
model: {gravity: 9.81}
material: {basal_friction: 30, earth_pressure: 1}
track: {slope: 30.5}
domain: [0, 50]
initial: {type: uniform, h: 1}
reference: slab
times: [5, 10]
