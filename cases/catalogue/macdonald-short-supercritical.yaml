name: macdonald-short-supercritical
title: Supercritical flow in a short rough channel
source: MacDonald and others (1997), as in SWASHES (Delestre and others, 2013)
exposes: >-
  A wrong balance between inertia and the bed, where friction counts for less than in the long
  channel.
model: {gravity: 9.81}
material: {manning: 0.03}
constants:
  hc: (4 / 9.81)^(1/3)
track:
  bed:
    holds: &flow
      hu: 2
      h: hc * (1 - exp(-4 * (x / 100 - 0.5)^2) / 4)
domain: [0, 100]
boundaries:
  left: {type: discharge, hu: 2, h: 0.6733340733366336}
  right: outflow
initial: reference
reference: {type: macdonald, flow: *flow}
times: [5, 10]
