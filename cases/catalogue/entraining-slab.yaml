name: entraining-slab
title: Slab that entrains in proportion to its path
source: A rigid block of growing mass
exposes: >-
  Entrained material that brings momentum with it, or whose drag is charged twice.
model: {gravity: 9.81}
material: {basal_friction: 21.8014094864, earth_pressure: 1} # tan(delta) = 0.4
sources: {entrainment: {per_distance: 0.01}}
track: {slope: 35}
domain: [0, 400]
initial: {type: uniform, h: 1}
reference: slab
times: [5, 10]
