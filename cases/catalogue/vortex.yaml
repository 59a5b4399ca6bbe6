name: vortex
title: Vortex carried across the grid
source: The balance of pressure and centripetal acceleration
exposes: >-
  Cross terms of the momentum that are wrong or of first order; numerical viscosity. It measures
  the order in two dimensions without a source.
model: {gravity: 9.81}
domain: {x: [-8, 8], y: [-8, 8]}
boundaries: {left: periodic, right: periodic, bottom: periodic, top: periodic}
initial: reference
reference: {type: vortex, centre: [-0.8, -0.6], radius: 1, swirl: 2, depth: 1, velocity: [0.8, 0.6]}
times: [1, 2]
