# scree run examples/python/suite.yaml
name: python-command
solvers:
  - name: python
    command: [python3, solver.py, "{case}", "{initial}", "{time}", "{options.cfl}", "{output}"]
    solves: [1d, slope, scaled, earth-pressure, coulomb, dry, moving-start, outflow, inflow]
    claims: [non-negative]
    options: {cfl: 0.45}
    timeout: 120
studies:
  - case: parabolic-cap
    solvers: [python]
    cells: [45, 90, 180]
    times: [3]
    gates: {max_error: 2.0e-2, min_order: 1.3, min_depth: 0}
