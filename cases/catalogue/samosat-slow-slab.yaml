name: samosat-slow-slab
title: Slab that samosAT friction brings to rest on a slope steeper than its friction angle
source: A rigid block under the default law of AvaFrame
exposes: >-
  Coulomb friction that does not rise to twice its value as the flow slows, or does so at the wrong
  speed. The depth is constant, so the errors are in hu.
model: {gravity: 9.81}
material:
  basal_friction: 8.8107329860 # tan(delta) = 0.155
  earth_pressure: 1
  samosat: {r0: 0.222, kappa: 0.43, roughness: 0.05, b: 4.13}
track: {slope: 11}
domain: [0, 100]
initial: {type: uniform, h: 1, u: 2}
reference: slab
times: [4, 8]
