name: macdonald-darcy-jump
title: Weak hydraulic jump under Darcy-Weisbach friction
source: MacDonald and others (1997), as in SWASHES (Delestre and others, 2013)
exposes: >-
  A weak jump that Darcy-Weisbach or Chezy friction and the bed hold in the wrong place.
model: {gravity: 9.81}
material: {chezy: 42.9719470736} # a Darcy-Weisbach factor of 0.0425
constants:
  hc: (4 / 9.81)^(1/3)
  before: 0.9 - exp(-2) / 6
  after: before * (sqrt(1 + 8 / before^3) - 1) / 2
  a1: -0.348427
  a2: 0.552264
  a3: after - 1 - a1 - a2 - 0.8 * exp(-0.5) # usually rounded to -0.55558
track:
  bed:
    holds: &flow
      hu: 2
      jumps: [500]
      h:
        - hc * (0.9 - exp(-x / 250) / 6)
        - hc * (1 + a1 * exp(10 - x / 50) + a2 * exp(20 - x / 25) + a3 * exp(30 - 3 * x / 50)
          + 0.8 * exp(x / 1000 - 1))
domain: [0, 1000]
boundaries:
  left: {type: discharge, hu: 2, h: 0.5437906726379365}
  right: {type: depth, h: 1.3347471946106595}
initial: reference
reference: {type: macdonald, flow: *flow}
times: [40, 80]
