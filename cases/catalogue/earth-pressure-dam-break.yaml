name: earth-pressure-dam-break
title: Dam break with an earth-pressure coefficient other than 1
source: Stoker (1957)
exposes: >-
  A given K that is ignored, or left out of the wave speeds.
model: {gravity: 9.81}
material: {earth_pressure: 1.8}
domain: [0, 100]
initial: {type: riemann, at: 50, left: {h: 3}, right: {h: 1}}
reference: riemann
times: [3, 6]
