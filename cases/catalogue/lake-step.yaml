name: lake-step
title: Lake at rest over a step
source: The balance of pressure and bed
exposes: >-
  A step in the bed that sets still water moving.
model: {gravity: 9.81}
track: {bed: "x < 12.5 ? 0 : 0.8"}
domain: [0, 25]
boundaries: {left: wall, right: wall}
initial: {type: formula, level: 2}
reference: at-rest
times: [2, 4]
