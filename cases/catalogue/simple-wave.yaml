name: simple-wave
title: Smooth hump running into still water
source: The method of characteristics
exposes: >-
  A scheme or a time step of lower order than is claimed, an output time that is missed, and an
  output that is shifted.
model: {gravity: 9.81}
domain: [0, 100]
initial: reference
reference: {type: simple-wave, h: 2, u: 0.5, centre: 40, radius: 7}
times: [2, 4]
