name: simple-wave-periodic
title: Smooth hump that crosses periodic ends
source: The method of characteristics
exposes: >-
  Periodic ends that are joined to the wrong cells, or not at all.
model: {gravity: 9.81}
domain: [0, 100]
boundaries: {left: periodic, right: periodic}
initial: reference
reference: {type: simple-wave, h: 2, u: 0.3, centre: 80, radius: 9}
times: [4, 9]
