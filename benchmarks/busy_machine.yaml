# For busy_machine.py.
name: busy-machine
target_error: 5.0e-4

solvers:
  - {name: plain, use: finite-volume, options: {cfl: 0.39}}
  - {name: twin, use: finite-volume, options: {cfl: 0.39}}
  - {name: heavier, use: finite-volume, options: {cfl: 0.3}}  # 1.3 times the steps

studies:
  - {name: two-solvers, case: parabolic-cap, solvers: [nft-weno3, finite-volume],
     cells: [180, 360, 720, 1440], times: [6]}
  # One grid that beats the target, so that the ranking is by the time of that run alone.
  - {name: one-solver, case: parabolic-cap, solvers: [plain, twin, heavier], cells: 1440, times: [6]}
