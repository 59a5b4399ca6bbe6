name: rain-on-dry-ground
title: Rain that wets level ground
source: The equations without their gradients
exposes: >-
  Rain that falls only on cells that are already wet, or a time step that fails where all is dry.
model: {gravity: 9.81}
sources: {rain: 0.05}
domain: [0, 100]
initial: {type: uniform, h: 0}
reference: slab
times: [10, 20]
