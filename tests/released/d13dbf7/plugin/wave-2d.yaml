name: wave-2d
title: Manufactured wave on a flat bed, in two dimensions
constants: {k: 2 * pi / 10, m: 2 * pi / 5}
domain: {x: [0, 10], y: [0, 5]}
boundaries: {left: periodic, right: periodic, bottom: periodic, top: periodic}
initial: reference
reference:
  type: manufactured
  h: 1 + 0.2 * sin(k * x + m * y - t)
  u: 0.5 + 0.3 * cos(k * x + t)
  v: 0.2 * sin(k * x - m * y)
times: [0.5]
