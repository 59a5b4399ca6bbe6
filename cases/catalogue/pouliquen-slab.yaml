name: pouliquen-slab
title: Slab under the law of Pouliquen and Forterre
source: A rigid block under the law of Pouliquen and Forterre (2002)
exposes: >-
  A wrong Froude number in the friction. It starts above Fr = beta, so a starting friction plays
  no part. The depth is constant, so the errors are in hu.
model: {gravity: 9.81}
material:
  pouliquen: {mu1: 0.38, mu2: 0.6, beta: 0.136, length: 0.05}
track: {slope: 28}
domain: [0, 400]
initial: {type: uniform, h: 0.5, u: 1}
reference: slab
times: [5, 10]
