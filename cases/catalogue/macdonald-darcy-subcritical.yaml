name: macdonald-darcy-subcritical
title: Subcritical flow in a long channel with Darcy-Weisbach friction
source: MacDonald and others (1997), as in SWASHES (Delestre and others, 2013)
exposes: >-
  Darcy-Weisbach or Chezy friction with the wrong power of the depth, in nearly critical flow.
model: {gravity: 9.81}
material: {chezy: 29.049457271} # a Darcy-Weisbach factor of 0.093
constants:
  hc: (4 / 9.81)^(1/3)
track:
  bed:
    holds: &flow
      hu: 2
      h: hc * (1 + exp(-16 * (x / 1000 - 0.5)^2) / 2)
domain: [0, 1000]
boundaries:
  left: {type: discharge, hu: 2}
  right: {type: depth, h: 0.7483235583183894}
initial: reference
reference: {type: macdonald, flow: *flow}
times: [40, 80]
