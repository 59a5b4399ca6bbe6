name: roll-wave
title: Wave that grows on a fast layer, on its way to a roll wave
source: The instability of a layer at its terminal speed, followed by a Fourier series
exposes: >-
  Numerical damping, or a split source, that changes the rate at which an instability grows.
model: {gravity: 9.81}
material: {basal_friction: 16.6992442340, earth_pressure: 1, voellmy: 1000} # tan(delta) = 0.3
track: {slope: 30}
domain: [0, 100]
boundaries: {left: periodic, right: periodic}
initial: reference
reference: {type: roll-wave, depth: 1, amplitude: 0.03}
times: [5, 10]
