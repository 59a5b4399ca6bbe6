name: terrain-arc
title: Release on a circular arc that runs out on the flat
source: derived for scree
exposes: >
  The curvature in the friction and in the turning, and the area factor, in a code that can only
  start from rest. It has no reference: ever smaller releases must follow a point mass.
model: {gravity: 9.81, form: surface-pressure}
material: {basal_friction: 16.7, earth_pressure: 1}
constants: {R: 1000, s: sin(50 * pi / 180)}
terrain: "x < 0 ? R - sqrt(R^2 - min(x^2, (s * R)^2)) + max(0, -x - s * R) * s / sqrt(1 - s^2) : 0"
domain: {x: [-900, 400], y: [-300, 300]}
initial: {type: elliptic-cap, centre: [-642.8, 0], radii: [100, 100], height: 4}
times: [32]
