name: oblique-slab
title: Slab that slides at 30 degrees to the grid
source: A rigid block under Voellmy friction
exposes: >-
  Friction or drag taken along each axis and not against the velocity. The depth is constant, so
  the errors are in hu.
model: {gravity: 9.81}
material: {basal_friction: 20, earth_pressure: 1, voellmy: 500}
track: {slope: 30}
domain: {x: [0, 400], y: [0, 400]}
rotation: 30
boundaries: {left: periodic, right: periodic, bottom: periodic, top: periodic}
initial: {type: uniform, h: 1.5}
reference: slab
times: [5, 10]
