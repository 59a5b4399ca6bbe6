name: drawdown
title: Fan sent in by a lowered depth
source: A simple wave, with the depth in place of one state
exposes: >-
  A depth boundary that keeps the initial state and not the value given, or that also fixes the
  velocity.
model: {gravity: 9.81}
domain: [0, 100]
boundaries: {left: wall, right: {type: depth, h: 0.7}}
initial: {type: uniform, h: 1}
reference: boundary-wave
times: [10, 20]
