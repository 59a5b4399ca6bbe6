# make -C examples/fortran avalanche.so && scree run examples/fortran/plugin.yaml
name: fortran-plugin
solvers:
  - name: fortran
    plugin: avalanche.so
    solves: [1d, slope, scaled, earth-pressure, coulomb, dry, moving-start, outflow, inflow]
    claims: [non-negative]
    options: {cfl: 0.45}
studies:
  - case: travelling-shock
    solvers: [fortran]
    cells: [90, 180, 360, 720]
    gates: {max_error: 2.0e-3, min_order: 0.7, min_depth: 0}
