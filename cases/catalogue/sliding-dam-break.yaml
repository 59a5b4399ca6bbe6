name: sliding-dam-break
title: Dam break on a wet slope with no friction
source: Stoker (1957), in an accelerating frame
exposes: >-
  The cosine of the slope left out of the pressure, and the tangent taken for the sine.
model: {gravity: 9.81}
track: {slope: 35}
domain: [0, 160]
initial: {type: riemann, at: 40, left: {h: 6}, right: {h: 2}}
reference: riemann
times: [2, 4]
