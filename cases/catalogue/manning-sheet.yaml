name: manning-sheet
title: Sheet of water slowed by Manning drag
source: The motion of a rigid block
exposes: >-
  A least depth in Manning's law, which leaves too little drag on a layer of two centimetres.
model: {gravity: 9.81}
material: {manning: 0.03}
domain: [0, 4]
initial: {type: uniform, h: 0.02, u: 0.4}
reference: slab
times: [2, 5]
