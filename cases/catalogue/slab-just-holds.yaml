name: slab-just-holds
title: Layer at rest on a slope just gentler than its friction angle
source: The motion of a rigid block
exposes: >-
  Static friction that is too low, or smoothed, so that the layer creeps.
model: {gravity: 9.81}
material: {basal_friction: 30, earth_pressure: 1}
track: {slope: 29.5}
domain: [0, 50]
initial: {type: uniform, h: 1}
reference: slab
times: [5, 10]
