name: release-samosat
title: Core of a block released under samosAT friction
source: A rigid block under the default law of AvaFrame
exposes: >-
  A wrong samosAT law in a code that starts from a release at rest. The depth is constant, so the
  errors are in hu.
model: {gravity: 9.81}
material:
  basal_friction: 8.8107329860 # tan(delta) = 0.155
  earth_pressure: 1
  samosat: {r0: 0.222, kappa: 0.43, roughness: 0.05, b: 4.13}
track: {slope: 24}
domain: {x: [-80, 176], y: [-112, 112]}
initial: reference
reference: {type: release, centre: [10, 0], size: [116, 96], depth: 0.5}
times: [1.5, 9]
