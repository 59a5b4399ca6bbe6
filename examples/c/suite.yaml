# make -C examples/c && scree run examples/c/suite.yaml
name: c-plugin
solvers:
  - name: c
    plugin: shallow_water.so
    points: true # finite differences: the values belong to the cell centres
    solves: [1d, 2d, scaled, manufactured, moving-start, periodic]
    claims: [second-order, conservative]
    options: {cfl: 1}
studies:
  - case: wave.yaml
    solvers: [c]
    cells: [20, 40, 80]
    gates: {max_error: 1.0e-3, min_order: 1.9}
  - case: wave-2d.yaml
    solvers: [c]
    cells: [16x8, 32x16, 64x32]
    gates: {max_error: 1.0e-3, min_order: 1.9}
