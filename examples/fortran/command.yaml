# make -C examples/fortran avalanche && scree run examples/fortran/command.yaml
name: fortran-command
solvers:
  - name: fortran
    command: [./avalanche]
    templates: {input.nml: input.nml.in}
    output: result.dat
    columns: [x, h, hu]
    solves: [1d, slope, scaled, earth-pressure, coulomb, dry, moving-start, outflow, inflow]
    claims: [non-negative]
    options: {cfl: 0.45}
studies:
  - case: parabolic-cap
    solvers: [fortran]
    cells: [180, 360, 720]
    times: [3, 6]
    gates: {max_error: 2.0e-3, min_order: 1.4, max_mass_drift: 1.0e-10, min_depth: 0}
