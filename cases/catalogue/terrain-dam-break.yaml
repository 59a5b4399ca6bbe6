name: terrain-dam-break
title: Dam break that stops, on a plane given as terrain
source: Kerswell (2005), in map coordinates
exposes: >
  The slope in the pressure and in the friction, in each form, and a deposit on terrain that creeps.
model: {gravity: 9.81, form: surface}
material: {basal_friction: 42, earth_pressure: 1}
terrain: -0.5 * x
domain: {x: [-12, 20], y: [0, 1]}
boundaries: {left: outflow, right: outflow, bottom: wall, top: wall}
initial: {type: riemann, at: 0, left: {h: 3}, right: {h: 0}}
reference: stopping-dam-break
times: [1, 4]
