name: filling
title: Bore sent in by a given discharge
source: The jump conditions, with the discharge in place of one state
exposes: >-
  A discharge boundary that keeps the initial state and not the value given, or that lets in the
  wrong volume.
model: {gravity: 9.81}
domain: [0, 100]
boundaries: {left: {type: discharge, hu: 1}, right: wall}
initial: {type: uniform, h: 1}
reference: boundary-wave
times: [10, 20]
