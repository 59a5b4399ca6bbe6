name: cap-lateral-pressure
title: Frictionless paraboloid with one K along the slope and another across it
source: The frictionless limit of Hutter, Siegel, Savage and Nohguchi (1993)
exposes: >-
  A K that is used in the wrong direction, or one K for both.
model: {gravity: 9.81}
material: {earth_pressure: 1.4902905966, earth_pressure_across: 1} # 1 / cos^2(zeta) along it
track: {slope: 35}
domain: {x: [-100, 460], y: [-140, 140]}
initial: {type: elliptic-cap, centre: [0, 0], radii: [80, 60], height: 4}
reference: elliptic-cap
times: [5, 10]
