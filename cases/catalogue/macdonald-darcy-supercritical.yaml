name: macdonald-darcy-supercritical
title: Supercritical flow in a long channel with Darcy-Weisbach friction
source: MacDonald and others (1997), as in SWASHES (Delestre and others, 2013)
exposes: >-
  Darcy-Weisbach or Chezy friction that is out of balance with a steep bed.
model: {gravity: 9.81}
material: {chezy: 34.7474404149} # a Darcy-Weisbach factor of 0.065
constants:
  hc: (4 / 9.81)^(1/3)
track:
  bed:
    holds: &flow
      hu: 2.5
      h: hc * (1 - exp(-36 * (x / 1000 - 0.5)^2) / 5)
domain: [0, 1000]
boundaries:
  left: {type: discharge, hu: 2.5, h: 0.7415144329334475}
  right: outflow
initial: reference
reference: {type: macdonald, flow: *flow}
times: [40, 80]
