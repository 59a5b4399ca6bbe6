name: granular-front
title: Front that keeps its shape under the law of Pouliquen and Forterre
source: Pouliquen (1999); Gray and Edwards (2014)
exposes: >-
  Friction with the wrong dependence on the depth, from the full layer down to none.
model: {gravity: 9.81}
material:
  pouliquen: {mu1: 0.38, mu2: 0.6, beta: 0.136, length: 0.05}
track: {slope: 24}
domain: [-150, 30]
boundaries: {left: inflow}
initial: reference
reference: {type: travelling-front, depth: 0.5, at: 0}
times: [8, 16]
