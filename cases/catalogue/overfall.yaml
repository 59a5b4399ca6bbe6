name: overfall
title: Still water spilling over the edge of a shelf
source: The fan of Ritter (1892), which is critical at the brink
exposes: >-
  A reconstruction that raises a false dam at a step in the bed, and holds the water back. Only
  the shelf is judged.
model: {gravity: 9.81}
track: {bed: "x < 5 ? 2 : 0"}
domain: [0, 10]
boundaries: {left: wall, right: wall}
initial: {type: riemann, at: 5, left: {h: 1}, right: {h: 0}}
reference: overfall
times: [0.5, 1]
