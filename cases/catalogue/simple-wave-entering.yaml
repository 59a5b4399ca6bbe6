name: simple-wave-entering
title: Smooth hump that comes in through a boundary
source: The method of characteristics
exposes: >-
  An exact boundary that is taken at the wrong time or place, or only once.
model: {gravity: 9.81}
domain: [0, 50]
boundaries: {left: exact, right: exact}
initial: reference
reference: {type: simple-wave, h: 2, u: 0.3, centre: -8, radius: 8}
times: [3, 6]
