name: macdonald-rain-subcritical
title: Subcritical flow in a rough channel under rain
source: SWASHES (Delestre and others, 2013)
exposes: >-
  Rain that is missing, or that arrives with the velocity of the flow.
model: {gravity: 9.81}
material: {manning: 0.033}
sources: {rain: 0.001}
constants:
  hc: (4 / 9.81)^(1/3)
track:
  bed:
    holds: &flow
      hu: 1
      h: hc * (1 + exp(-16 * (x / 1000 - 0.5)^2) / 2)
domain: [0, 1000]
boundaries:
  left: {type: discharge, hu: 1}
  right: {type: depth, h: 0.7483235583183894}
initial: reference
reference: {type: macdonald, flow: *flow}
times: [40, 80]
