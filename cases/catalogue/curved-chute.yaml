name: curved-chute
title: Steady flow down a chute that flattens
source: Gradually varied flow, integrated along the track
exposes: >-
  Curvature left out of the friction, or of the wrong sign in a flow to the left.
model: {gravity: 9.81}
material: {basal_friction: 22, earth_pressure: 1}
track:
  slope: [[-10, 52], [50, 10]] # a circular arc, from 45 to 17 degrees within the domain
domain: [0, 40]
boundaries:
  left: {type: discharge, hu: 12, h: 1.2}
  right: outflow
initial: reference
reference: steady-flow
times: [2, 4]
