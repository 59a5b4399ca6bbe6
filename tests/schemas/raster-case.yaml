name: on-a-raster
model: {form: surface, curvature: [friction, turning]}
terrain: {file: terrain.asc}
initial: {type: formula, h: "x < 20 ? 1 : 0"}
times: [1]
