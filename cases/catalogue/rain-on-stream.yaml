name: rain-on-stream
title: Uniform stream that rain deepens and slows
source: The equations without their gradients
exposes: >-
  Rain that is missing, or that arrives with the velocity of the flow.
model: {gravity: 9.81}
sources: {rain: 0.01}
domain: [0, 100]
initial: {type: uniform, h: 0.5, u: 2}
reference: slab
times: [10, 20]
