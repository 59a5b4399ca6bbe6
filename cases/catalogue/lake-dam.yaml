name: lake-dam
title: Lake that fills a dam to its crest
source: A section through the curved dam of SWASHES (Delestre and others, 2013)
exposes: >-
  Water that seeps over a crest which is just as high as the lake, on to the dry ground behind it.
model: {gravity: 9.81}
constants:
  steep: 0.5 / (exp(-0.25) - exp(-4))
track:
  bed: min(0.5, max(0, steep * (exp(-(x - 10)^2) - exp(-4))))
domain: [0, 16]
boundaries: {left: wall, right: wall}
initial: {type: formula, level: "x < 10 ? 0.5 : 0"}
reference: at-rest
times: [1.5, 3]
