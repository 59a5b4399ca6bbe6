name: terrain-swirl
title: Steady swirl in a bowl
source: derived for scree
exposes: >
  The curvature that turns the flow, in every direction and without a source term. With it dropped,
  or taken along each axis, the flow climbs the bowl.
model: {gravity: 9.81, form: surface}
terrain: (x^2 + y^2) / 200
domain: {x: [-100, 100], y: [-100, 100]}
boundaries: {left: wall, right: wall, bottom: wall, top: wall}
initial: reference
reference: {type: swirl, h: 8 * (1 - ((x^2 + y^2) / 80^2)^2)}
times: [3]
