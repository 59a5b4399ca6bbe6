name: chezy-slab
title: Stream slowed by Chezy drag
source: The motion of a rigid block
exposes: >-
  Chezy drag with the wrong coefficient or power of the depth.
model: {gravity: 9.81}
material: {chezy: 12}
domain: [0, 100]
initial: {type: uniform, h: 2.5, u: 6}
reference: slab
times: [4, 10]
