name: lake-ring-dam
title: Lake that fills a round dam to its crest, among lower dry dams
source: SWASHES (Delestre and others, 2013)
exposes: >-
  A shore that leaks at some angles to the grid, and material that appears on dry, uneven ground.
model: {gravity: 9.81}
constants:
  steep: 1 / (exp(-0.25) - exp(-4))
track:
  bed: >-
    max(0, min(1, steep * (exp(-(sqrt(x^2 + y^2) - 2.5)^2) - exp(-4))),
    (x^2 + y^2 > 2.5^2) * min(1, steep * (exp(-(abs(x) - abs(y))^2 / 2) - exp(-4))) / 2)
domain: {x: [-5, 5], y: [-5, 5]}
initial: {type: formula, level: "x^2 + y^2 < 2.5^2 ? 1 : 0"}
reference: at-rest
times: [1]
