name: manning-stream
title: Deep stream slowed by Manning drag, between open ends
source: The motion of a rigid block
exposes: >-
  A wrong power of the depth in Manning's law, which a layer near one metre hides, and open ends
  that disturb a slowing stream.
model: {gravity: 9.81}
material: {manning: 0.12}
domain: [0, 100]
initial: {type: uniform, h: 3, u: 6}
reference: slab
times: [4, 10]
