name: cap-from-rest-turned
title: Frictionless paraboloid released at 60 degrees to the grid
source: The frictionless limit of Hutter, Siegel, Savage and Nohguchi (1993)
exposes: >-
  A pressure or a pull of gravity that depends on the direction of the grid.
model: {gravity: 9.81}
track: {slope: 10}
domain: {x: [-130, 130], y: [-130, 130]}
rotation: 60
boundaries: {left: outflow, right: outflow, bottom: outflow, top: outflow}
initial: {type: elliptic-cap, centre: [-35, 0], radii: [40, 60], height: 5}
reference: elliptic-cap
times: [3.5, 7]
