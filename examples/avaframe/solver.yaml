# With AvaFrame installed for python3: scree verify --solver-file examples/avaframe/solver.yaml
solvers:
  - name: com1dfa
    command: [python3, run_com1dfa.py, "{case}", "{rasters}", "{times}", "{options.particles}", "{options.placing}", "{options.viscosity}"]
    output: FT-*.asc
    rasters: {u: Vx-*.asc, v: Vy-*.asc}
    form: surface
    curvature: [friction, turning]
    solves: [2d, terrain, coulomb, voellmy, cohesion, samosat, dry]
    options:
      particles: 4 # in a cell of the release's greatest thickness, when it is 32 cells long
      placing: uniform # initPartDistType, which by default is random
      viscosity: 10 # subgridMixingFactor
