name: samosat-slab
title: Slab under samosAT friction
source: A rigid block under the default law of AvaFrame
exposes: >-
  A wrong logarithmic drag, or Coulomb friction that does not rise at low speed. The depth is
  constant, so the errors are in hu.
model: {gravity: 9.81}
material:
  basal_friction: 8.8107329860 # tan(delta) = 0.155
  earth_pressure: 1
  samosat: {r0: 0.222, kappa: 0.43, roughness: 0.05, b: 4.13}
track: {slope: 30}
domain: [0, 400]
initial: {type: uniform, h: 1}
reference: slab
times: [1, 10]
