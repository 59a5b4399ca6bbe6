name: lake-curved-dam
title: Lake that fills a curved dam to its crest
source: SWASHES (Delestre and others, 2013)
exposes: >-
  Water that seeps over a crest which is just as high as the lake, on to the dry ground behind it.
model: {gravity: 9.81}
constants:
  steep: 0.5 / (exp(-0.25) - exp(-4))
track:
  bed: min(0.5, max(0, steep * (exp(-(x - 10 - (y - 5)^2 / 25)^2) - exp(-4))))
domain: {x: [0, 25], y: [0, 10]}
boundaries: {left: wall, right: wall, bottom: wall, top: wall}
initial: {type: formula, level: "x - 10 < (y - 5)^2 / 25 ? 0.5 : 0"}
reference: at-rest
times: [1, 2]
