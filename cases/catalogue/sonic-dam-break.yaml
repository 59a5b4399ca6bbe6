name: sonic-dam-break
title: Dam break whose fan turns supercritical, between walls
source: Stoker (1957)
exposes: >-
  An expansion shock at the dam, where a Riemann solver lacks an entropy fix, and a strong bore at
  the wrong speed.
model: {gravity: 9.81}
domain: [0, 100]
boundaries: {left: wall, right: wall}
initial: {type: riemann, at: 50, left: {h: 4}, right: {h: 0.2}}
reference: riemann
times: [3, 6]
