name: release-voellmy
title: Core of a block released under Voellmy friction
source: A rigid block under that law
exposes: >-
  A turbulent drag with the wrong coefficient or power of the depth. The depth is constant, so the
  errors are in hu.
model: {gravity: 9.81}
material: {basal_friction: 17, earth_pressure: 1, voellmy: 1000}
track: {slope: 32}
domain: {x: [-80, 176], y: [-112, 112]}
initial: reference
reference: {type: release, centre: [0, 0], size: [116, 112], depth: 1.5}
times: [3, 6]
