name: macdonald-rain-supercritical
title: Supercritical flow in a rough channel under rain
source: SWASHES (Delestre and others, 2013)
exposes: >-
  Rain that is out of balance with the flux in a fast flow.
model: {gravity: 9.81}
material: {manning: 0.04}
sources: {rain: 0.001}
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
