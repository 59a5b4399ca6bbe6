name: bump-supercritical
title: Supercritical flow over a bump
source: Bernoulli's law, as in ANUGA's tests
exposes: >-
  A bed term that is out of balance with the flux where no wave runs upstream.
model: {gravity: 9.81}
track:
  bed: max(0, 0.2 - 0.05 * (x - 10)^2)
domain: [0, 25]
boundaries:
  left: {type: discharge, hu: 3, h: 0.5}
  right: outflow
initial: reference
reference: bernoulli
times: [1.5, 3]
