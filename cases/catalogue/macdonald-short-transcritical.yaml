name: macdonald-short-transcritical
title: Flow that turns supercritical in a short rough channel
source: MacDonald and others (1997), as in SWASHES (Delestre and others, 2013)
exposes: >-
  A false jump at a sonic point that the flow passes quickly.
model: {gravity: 9.81}
material: {manning: 0.0328}
constants:
  hc: (4 / 9.81)^(1/3)
track:
  bed:
    holds: &flow
      hu: 2
      h: hc * (1 - (x - 50) / 200 + (x - 50)^2 / 30000)
domain: [0, 100]
boundaries:
  left: {type: discharge, hu: 2}
  right: outflow
initial: reference
reference: {type: macdonald, flow: *flow}
times: [5, 10]
