name: wedge-just-yields
title: Wedge whose surface is just too steep for its friction
source: A linear depth, which slides as a rigid body
exposes: >-
  A test for yielding that leaves out the pressure gradient, or sets it too high a bar.
model: {gravity: 9.81}
material: {basal_friction: 26.5650511771, earth_pressure: 1} # tan(delta) = 0.5
domain: [0, 24]
boundaries: {left: wall}
initial: {type: formula, h: [[0, 10.3], [20, 0]]}
reference: wedge
times: [0.4, 0.8]
