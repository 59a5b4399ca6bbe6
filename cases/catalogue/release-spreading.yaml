name: release-spreading
title: Spread of a release with an irregular outline
source: The virial theorem
exposes: >-
  A wrong coefficient of the pressure, whatever the shape of the flow, and a release that is
  misplaced. Only the moments of the flow are judged.
model: {gravity: 9.81}
track: {slope: 8}
domain: {x: [-64, 80], y: [-72, 72]}
initial: reference
reference:
  type: spread
  outline: [[-18, -10], [-2, -21], [17, -12], [20, 8], [2, 20], [-16, 12]]
  depth: 2
times: [2, 4]
