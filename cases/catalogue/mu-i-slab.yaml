name: mu-i-slab
title: Slab under the mu(I) rheology
source: A rigid block under the law of Gray and Edwards (2014)
exposes: >-
  A wrong inertial number, as when the solid fraction or the factor 5/2 is left out. The depth is
  constant, so the errors are in hu.
model: {gravity: 9.81}
material:
  mu_i: {mu1: 0.38, mu2: 0.64, i0: 0.28, grain_size: 0.02, solid_fraction: 0.6}
track: {slope: 28}
domain: [0, 400]
initial: {type: uniform, h: 0.5}
reference: slab
times: [5, 10]
