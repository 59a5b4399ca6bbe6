name: step
title: Dam break over a step (approximate)
source: SWASHES (Delestre and others, 2013)
exposes: >-
  How a scheme treats a step under water. The solution rests on a convention, so report the error
  and set no gate on it.
model: {gravity: 9.81}
track: {bed: "x < 10 ? 0 : 1"}
domain: [0, 20]
initial: {type: riemann, at: 10, left: {h: 4}, right: {h: 1}}
reference: step
times: [0.5, 1]
