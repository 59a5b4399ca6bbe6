name: cap-from-rest-coulomb
title: Paraboloid released with Coulomb friction (approximate)
source: Hutter, Siegel, Savage and Nohguchi (1993), as AvaFrame uses it
exposes: >-
  A centre of mass that runs ahead or lags. From rest the solution's assumption is poor, so mind
  its uncertainty.
model: {gravity: 9.81}
material: {basal_friction: 25, earth_pressure: 1}
track: {slope: 35}
domain: {x: [-100, 240], y: [-110, 110]}
initial: {type: elliptic-cap, centre: [0, 0], radii: [80, 80], height: 4}
reference: elliptic-cap
times: [5, 10]
