name: fed-channel
title: Steady flow that speeds up from an inlet which keeps its state
source: MacDonald, Baines, Nichols and Samuels (1997)
exposes: >-
  An inflow boundary that is treated as an open one, and so drifts.
model: {gravity: 9.81}
track:
  bed:
    holds: &flow
      hu: 8
      h: 0.6 + 0.5 * exp(-x / 30)
domain: [0, 60]
boundaries: {left: inflow, right: outflow}
initial: reference
reference: {type: macdonald, flow: *flow}
times: [5, 10]
