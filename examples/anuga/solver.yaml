# With ANUGA installed for python3: scree verify --solver-file examples/anuga/solver.yaml
solvers:
  - name: anuga
    command: [python3, run_anuga.py, "{case}", "{sample}", "{dx}", "{times}", "{options.algorithm}", "{options.triangles}"]
    mesh: own
    output: result.sww
    solves: [2d, bed, bed-step, manning, rain, dry, moving-start, outflow, inflow, wall]
    claims: [well-balanced]
    options:
      algorithm: DE1
      triangles: cross # or unstructured
