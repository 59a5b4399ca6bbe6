name: release-slumping
title: Block that slumps on level ground, at 45 degrees to the grid
source: Kerswell (2005), at the edge of a block
exposes: >-
  A threshold of motion that is applied along each axis, and so holds too steep a face on the
  diagonal.
model: {gravity: 9.81}
material: {basal_friction: 15, earth_pressure: 1}
domain: {x: [-104, 104], y: [-104, 104]}
rotation: 45
boundaries: {left: outflow, right: outflow, bottom: outflow, top: outflow}
initial: reference
reference: {type: release, centre: [0.5, 0], size: [72.5, 128], depth: 3}
times: [2, 4.5]
