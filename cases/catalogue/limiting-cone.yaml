name: limiting-cone
title: Cone as steep as friction allows, on a slope
source: The yield condition of the Savage-Hutter model
exposes: >-
  Static friction that is a few percent too weak in any direction; numerical diffusion that wears
  a pile down.
model: {gravity: 9.81}
material: {basal_friction: 27.0215815912, earth_pressure: 1} # 2% above the cone's own 0.5
track: {slope: 15}
domain: {x: [-12, 28], y: [-20, 20]}
initial:
  type: formula
  h: max(0, 5 - 0.5 * sqrt(x^2 + y^2) + x * tan(15 * pi / 180))
reference: at-rest
times: [1.5, 3]
