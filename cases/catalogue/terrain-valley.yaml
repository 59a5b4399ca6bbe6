name: terrain-valley
title: Release on the side of a valley
source: after the tests of AvaFrame
exposes: >
  Friction or curvature that is taken along each axis, and energy that is gained, in a code that can
  only start from rest. It has no reference: it is judged by the point mass, the energy line and
  rotation.
model: {gravity: 9.81, form: surface}
material: {basal_friction: 17, earth_pressure: 1}
terrain: 400 * exp(-(0.8 * x + 0.6 * y) / 500) + (0.8 * y - 0.6 * x)^2 / 300
domain: {x: [-150, 850], y: [-100, 700]}
initial: {type: elliptic-cap, centre: [70, 140], radii: [100, 90], height: 4}
times: [24]
