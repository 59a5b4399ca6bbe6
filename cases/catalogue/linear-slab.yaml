name: linear-slab
title: Stream slowed by linear friction
source: The motion of a rigid block
exposes: >-
  Linear friction at the wrong rate, or divided by the depth.
model: {gravity: 9.81}
material: {linear_friction: 0.1}
domain: [0, 100]
initial: {type: uniform, h: 2, u: 6}
reference: slab
times: [4, 10]
