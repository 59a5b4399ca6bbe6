name: inclined-plane
title: Thin supercritical flow down a steep bed
source: SWASHES (Delestre and others, 2013)
exposes: >-
  A hydrostatic reconstruction that underrates the slope where the bed falls by more than the
  depth in a cell.
model: {gravity: 9.81}
track:
  bed: 2 - 0.15 * x
domain: [0, 10]
boundaries:
  left: {type: discharge, hu: 0.01, h: 0.02}
  right: outflow
initial: reference
reference: bernoulli
times: [1, 2]
