name: release-sliding
title: Block released on a steep plane
source: Mangeney, Heinrich and Roche (2000), as AvaFrame poses it
exposes: >-
  A wrong pressure, gravity or Coulomb friction in a code that starts from a release at rest.
model: {gravity: 9.81}
material: {basal_friction: 20, earth_pressure: 1}
track: {slope: 30}
domain: {x: [-72, 120], y: [-96, 96]}
initial: reference
reference: {type: release, centre: [0, 0], size: [96, 120], depth: 2}
times: [2, 4]
