name: cohesive-slab
title: Slab under Voellmy friction with cohesion
source: A rigid block under that law
exposes: >-
  Cohesion that is missing, or not divided by the density and the depth. The depth is constant, so
  the errors are in hu.
model: {gravity: 9.81}
material:
  basal_friction: 8.8107329860 # tan(delta) = 0.155
  earth_pressure: 1
  voellmy: 4000
  density: 200
  cohesion: 70
track: {slope: 30}
domain: [0, 400]
initial: {type: uniform, h: 1}
reference: slab
times: [5, 10]
