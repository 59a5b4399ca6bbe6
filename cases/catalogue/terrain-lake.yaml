name: terrain-lake
title: Lake at rest among hills
source: derived for scree
exposes: >
  A pressure that does not balance gravity on steep ground, as when a vertical depth is taken for
  a normal one. The surface-pressure form keeps no such lake.
model: {gravity: 9.81, form: surface}
terrain: (x^2 + 1.5 * y^2 + x * y) / 100 + 9 * exp(-((x - 8)^2 + (y + 4)^2) / 150)
domain: {x: [-50, 50], y: [-50, 50]}
boundaries: {left: wall, right: wall, bottom: wall, top: wall}
initial: {type: formula, level: 14}
reference: at-rest
times: [2]
