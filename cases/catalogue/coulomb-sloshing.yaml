name: coulomb-sloshing
title: Sloshing that Coulomb friction stops
source: Thacker (1981), with Coulomb friction
exposes: >-
  Friction that does not reverse with the flow, or that fails to hold it on a sloping bed.
model: {gravity: 9.81}
material: {basal_friction: 5.1427645579, earth_pressure: 1} # tan(delta) = 0.09
track: {bed: x^2 / 1000}
domain: [-200, 280]
initial: {type: parabolic-cap, centre: 200, radius: 63.245553203368, height: 4}
reference: coulomb-sloshing
times: [15, 35, 50]
