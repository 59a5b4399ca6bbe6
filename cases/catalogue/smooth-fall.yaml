name: smooth-fall
title: Smooth fall of the surface that spreads into still water
source: The method of characteristics
exposes: >-
  A gravity or a pressure that is slightly off, in a scheme of any order: the wave is large, travels
  far, and has no kink to slow the convergence.
model: {gravity: 9.81}
domain: [0, 100]
initial: reference
reference: {type: simple-wave, shape: fall, h: 2, u: -2.6, centre: 20, radius: 3.3}
times: [13]
