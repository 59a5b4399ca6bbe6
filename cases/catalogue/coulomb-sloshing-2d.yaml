name: coulomb-sloshing-2d
title: Sloshing across the grid that Coulomb friction stops
source: Thacker (1981), with Coulomb friction
exposes: >-
  Friction taken along each axis, which bends the path and stops the flow in the wrong place.
model: {gravity: 9.81}
material: {basal_friction: 5.1427645579, earth_pressure: 1} # tan(delta) = 0.09
track:
  bed: (x^2 + y^2) / 1000
domain: {x: [-130, 206], y: [-115, 179]}
initial:
  type: elliptic-cap
  centre: [128, 96]
  radii: [63.245553203368, 63.245553203368]
  height: 4
reference: coulomb-sloshing
times: [15, 35, 50]
