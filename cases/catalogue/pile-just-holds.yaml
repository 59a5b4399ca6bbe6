name: pile-just-holds
title: Pile whose flanks are just gentle enough for its friction
source: The balance of pressure and friction
exposes: >-
  Static friction that is too low for the pressure gradient, so that the pile slumps.
model: {gravity: 9.81}
material: {basal_friction: 26.5650511771, earth_pressure: 1} # tan(delta) = 0.5
domain: [0, 32]
initial: {type: formula, h: [[6, 0], [16, 4.85], [26, 0]]}
reference: at-rest
times: [2, 4]
