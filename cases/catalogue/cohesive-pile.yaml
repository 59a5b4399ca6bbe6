name: cohesive-pile
title: Pile as steep as a yield stress allows
source: The yield condition of a plastic material
exposes: >-
  A yield stress that is a few percent too weak, or that does not act at rest.
model: {gravity: 9.81}
material: {density: 300, cohesion: 510} # 2% above the pile's own 500
domain: [-15, 15]
initial:
  type: formula
  h: sqrt(max(0, 2 * 500 * (10 - abs(x)) / (300 * 9.81)))
reference: at-rest
times: [3, 6]
