# Every kind of mapping and choice. It is read, and never run.
x-grids: &grids [20, 40]
solvers:
  - {name: tuned, use: noc-minmod, options: {cfl: 0.3}}
  - {name: program, command: [sh, "{cells}"], mesh: fixed, depth: normal, coordinates: slope}
  - {name: library, plugin: rare-keys-suite.yaml, solves: [1d, dry], claims: [conservative]}
  - {name: on-terrain, command: [sh], form: surface, curvature: [friction], peak: true, min_cells: 4}
studies:
  - case: stoker
    cells: *grids
    times: {from: 1, to: 2, step: 1}
    gates: {max_error: 1e-3, errors_fall: false, max_time_ratio: {to: program, limit: 2}}
    expected_failure: {tuned: {reason: it is too coarse, gates: [max_error]}, library: it is no library}
    figures:
      - {kind: history, title: Error, measure: E, times: {step: 0.5}}
published:
  - title: Errors
    times: [1]
    columns:
      - {label: theirs, case: stoker, solvers: tuned, cells: 20, values: [0.1]}
