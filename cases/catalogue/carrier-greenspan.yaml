name: carrier-greenspan
title: Standing wave on a plane beach
source: Carrier and Greenspan (1958)
exposes: >-
  A shore that lags as it runs up, or leaves a film as it runs down.
model: {gravity: 9.81}
track: {bed: x / 10}
domain: [-100, 20]
boundaries: {left: exact}
initial: reference
reference: {type: carrier-greenspan, at: 0, excursion: 10, period: 30}
times: [8, 20]
