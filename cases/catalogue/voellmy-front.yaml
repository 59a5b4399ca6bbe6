name: voellmy-front
title: Front that keeps its shape under Voellmy friction
source: Pouliquen (1999), for Voellmy's law
exposes: >-
  Drag that is too stiff for the scheme at a dry front, which then lags or oscillates.
model: {gravity: 9.81}
material: {basal_friction: 16.6992442340, earth_pressure: 1, voellmy: 500} # tan(delta) = 0.3
track: {slope: 20}
domain: [-260, 140]
boundaries: {left: inflow}
initial: reference
reference: {type: travelling-front, depth: 1, at: 0}
times: [10, 20]
