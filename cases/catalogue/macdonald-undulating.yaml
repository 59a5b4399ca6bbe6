name: macdonald-undulating
title: Subcritical flow over a long undulating bed
source: MacDonald and others (1997), as in SWASHES (Delestre and others, 2013)
exposes: >-
  Friction and bed terms that are out of balance where a cell is many depths long.
model: {gravity: 9.81}
material: {manning: 0.03}
track:
  bed:
    holds: &flow
      hu: 2
      h: 9 / 8 + sin(pi * x / 500) / 4
domain: [0, 5000]
boundaries:
  left: {type: discharge, hu: 2}
  right: {type: depth, h: 1.125}
initial: reference
reference: {type: macdonald, flow: *flow}
times: [200, 400]
