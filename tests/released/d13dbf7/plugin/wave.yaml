name: wave
title: Manufactured wave on a flat bed
constants: {k: 2 * pi / 10}
domain: [0, 10]
boundaries: {left: periodic, right: periodic}
initial: reference
reference:
  type: manufactured
  h: 1 + 0.2 * sin(k * x - t)
  u: 0.5 + 0.3 * cos(k * x + t)
times: [0.5, 1]
