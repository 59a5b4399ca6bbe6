name: earth-pressure-bowl
title: Cap that swings and breathes in a bowl, with K other than 1
source: Thacker (1981), with an earth-pressure coefficient
exposes: >-
  A bed term that is multiplied by K, as taking the slope of the level does.
model: {gravity: 9.81}
material: {earth_pressure: 1.6}
track:
  bed: 0.02 * x^2
domain: [-20, 20]
initial: {type: parabolic-cap, centre: -4, radius: 10, height: 1.6}
reference: thacker
times: [2.5, 5]
