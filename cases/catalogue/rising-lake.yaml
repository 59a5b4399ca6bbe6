name: rising-lake
title: Pool that entrains its bed, between dry banks
source: The balance of mass
exposes: >-
  Entrainment on ground that nothing covers.
model: {gravity: 9.81}
sources: {entrainment: {rate: 0.05}}
track: {bed: "abs(x - 50) < 25 ? 0 : 4"}
domain: [0, 100]
boundaries: {left: wall, right: wall}
initial: {type: formula, level: 1}
reference: rising-lake
times: [5, 10]
