name: macdonald-transcritical
title: Flow that turns supercritical in a long rough channel
source: MacDonald and others (1997), as in SWASHES (Delestre and others, 2013)
exposes: >-
  A false jump at a sonic point that Manning friction and the bed hold in place.
model: {gravity: 9.81}
material: {manning: 0.0218}
constants:
  hc: (4 / 9.81)^(1/3)
track:
  bed:
    holds: &flow
      hu: 2
      jumps: [500]
      h:
        - hc * (1 - tanh(3 * (x / 1000 - 0.5)) / 3)
        - hc * (1 - tanh(6 * (x / 1000 - 0.5)) / 6)
domain: [0, 1000]
boundaries:
  left: {type: discharge, hu: 2}
  right: outflow
initial: reference
reference: {type: macdonald, flow: *flow}
times: [40, 80]
