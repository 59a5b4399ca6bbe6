name: coulomb-wet-dam-break
title: Dam break on a wet slope with Coulomb friction
source: Stoker (1957) in an accelerating frame, as in ANUGA's tests
exposes: >-
  A bore of the wrong speed or height while gravity and friction act on both sides of it.
model: {gravity: 9.81}
material: {basal_friction: 10, earth_pressure: 1}
track: {slope: 15}
domain: [-100, 140]
initial: {type: riemann, at: 0, left: {h: 10}, right: {h: 4}}
reference: riemann
times: [3, 6]
