name: dam-break
solvers:
  - name: rusanov
    command: [dam-break, "{cells}", "{time}"]
studies:
  - case: stoker
    cells: [100, 200, 400]
    times: [6]
    gates: {max_error: 1.0e-2, min_order: 0.6}
