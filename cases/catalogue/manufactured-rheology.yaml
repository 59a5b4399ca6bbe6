name: manufactured-rheology
title: Smooth wave with every rheology and source
source: The method of manufactured solutions
exposes: >-
  Cohesion, samosAT, mu(I), Pouliquen-Forterre or Herschel-Bulkley friction, rain or entrainment
  that is missing, wrong or only first order where the depth and the speed vary.
model: {gravity: 9.81}
material:
  basal_friction: 5
  earth_pressure: 1
  density: 400
  cohesion: 200
  samosat: {r0: 0.222, kappa: 0.43, roughness: 0.05, b: 4.13}
  mu_i: {mu1: 0.05, mu2: 0.2, i0: 0.28, grain_size: 0.05, solid_fraction: 0.6}
  pouliquen: {mu1: 0.05, mu2: 0.2, beta: 0.136, length: 0.1}
  herschel_bulkley: {yield_stress: 150, consistency: 60, index: 0.6}
sources: {rain: 0.02, entrainment: {rate: 0.01, per_distance: 0.01}}
constants: {k: 2 * pi / 20}
track:
  slope: 25 + 8 * sin(k * x)
domain: [0, 20]
boundaries: {left: periodic, right: periodic}
initial: reference
reference:
  type: manufactured
  h: 1 + 0.25 * sin(k * x - t)
  u: 2.5 + 0.8 * cos(k * x + 0.7 * t)
times: [1, 2]
