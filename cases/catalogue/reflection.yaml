name: reflection
title: Stream between two walls
source: Riemann's problem with its mirror image
exposes: >-
  A wall that leaks or absorbs, either where a stream strikes it and sends back a bore, or where
  the stream draws away.
model: {gravity: 9.81}
domain: [0, 100]
boundaries: {left: wall, right: wall}
initial: {type: uniform, h: 1, u: 1.5}
reference: boundary-wave
times: [5, 10]
