name: convex-chute
title: Steady flow down a chute that steepens
source: Gradually varied flow, integrated along the track
exposes: >-
  Curvature that only ever adds to the friction. Here it takes weight off the bed.
model: {gravity: 9.81}
material: {basal_friction: 22, earth_pressure: 1}
track:
  slope: [[-10, 18], [50, 48]] # a circular arc, from 23 to 43 degrees within the domain
domain: [0, 40]
boundaries:
  left: {type: discharge, hu: 9, h: 1.2}
  right: outflow
initial: reference
reference: steady-flow
times: [2, 4]
