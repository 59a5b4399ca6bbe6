name: stopping-dam-break
title: Dam break that Coulomb friction brings to rest
source: Kerswell (2005)
exposes: >-
  Friction that lets a deposit creep, or stops the flow too soon; a wrong threshold at which the
  pressure gradient makes material yield.
model: {gravity: 9.81}
material: {basal_friction: 11.3099324740, earth_pressure: 1} # tan(delta) = 0.2
domain: [-15, 25]
boundaries: {left: wall, right: wall}
initial: {type: riemann, at: 0, left: {h: 2}, right: {h: 0}}
reference: stopping-dam-break
times: [2, 4, 10]
