name: release-stopping
title: Block whose edge slumps and stops on a gentle plane
source: Kerswell (2005), at the edge of a block
exposes: >-
  A block that creeps where friction should hold it; a deposit of the wrong shape.
model: {gravity: 9.81}
material: {basal_friction: 22, earth_pressure: 1}
track: {slope: 12}
domain: {x: [-72, 72], y: [-72, 72]}
initial: reference
reference: {type: release, centre: [0, 0], size: [72, 90], depth: 2}
times: [2, 5]
