name: terrain-manufactured
title: Manufactured flow over hills
source: Roache (2002)
exposes: >
  Every term of the equations on terrain: the area factor, the slope in the pressure and in the
  speed, and the whole Hessian in the friction, the pressure and the turning. It measures the order.
model: {gravity: 9.81, form: surface}
material: {basal_friction: 20, earth_pressure: 1, voellmy: 1000}
constants: {k: 2 * pi / 100}
terrain: 6 * sin(k * x + 0.5) + 5 * cos(k * (x + y)) + 3 * sin(k * y)
domain: {x: [0, 100], y: [0, 100]}
boundaries: {left: periodic, right: periodic, bottom: periodic, top: periodic}
initial: reference
reference:
  type: manufactured
  h: 4 + 1.5 * sin(k * (x - y) - 0.4 * t)
  u: 7 + 1.5 * cos(k * x + 0.3 * t)
  v: 4 + 1.5 * sin(k * (x + y) - 0.3 * t)
times: [2]
