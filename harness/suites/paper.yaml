name: paper
title: The figures and the error table of Tai, Noelle, Gray and Hutter

solvers:
  - {name: lagrangian-paper, use: lagrangian, options: {time_step: 1.0e-3}}
  - {name: lagrangian-midpoint, use: lagrangian, options: {initial_sampling: midpoint}}
  - {name: noc-superbee-thin-layer, use: noc-superbee, options: {dry: thin-layer}}
  - {name: nft-weno3-cfl-0.3, use: nft-weno3, options: {cfl: 0.3}}
  - {name: nft-superbee-cfl-0.4, use: nft-superbee, options: {cfl: 0.4}}

x-sound: &sound {max_mass_drift: 1.0e-12, min_depth: 0}

studies:
  # Section 5.1
  - name: travelling-shock
    case: travelling-shock
    solvers: [noc-superbee, noc-weno2, noc-weno3, lagrangian-shock, finite-volume]
    cells: [90, 180, 360]
    gates: {<<: *sound, max_error: 2.0e-3, min_order: 0.8, max_shock_error: 0.1}
    figures:
      - kind: profiles
        title: Three reconstructions on the shock
        caption: The staggered central scheme with 360 cells, as in section 5.1.2.
        solvers: [noc-superbee, noc-weno2, noc-weno3]
        times: [6]

  - name: travelling-shock-lagrangian
    case: travelling-shock
    solvers: [lagrangian-paper]
    cells: [60, 120]
    gates: {max_error: 1.0e-2}
    expected_failure:
      reason: the scheme is not conservative, so it oscillates behind the shock
      gates: [max_error, errors_fall]
    timing: false
    figures:
      - kind: profiles
        title: The Lagrangian scheme at the shock
        caption: 60 cells and a time step of 0.001, as in section 5.1.1.
        cells: [60]
        times: [0, 3, 6]

  # Section 5.2
  - name: parabolic-cap
    case: parabolic-cap
    solvers: [nft-superbee, nft-weno3, finite-volume]
    cells: [90, 180, 360]
    gates: {<<: *sound, max_error: 2.0e-3, min_order: 1.4}
    figures:
      - kind: margins
        title: Margins with front tracking
        solvers: [nft-superbee, nft-weno3]
        cells: [90]
        times: {step: 0.5}

  - name: parabolic-cap-lagrangian
    case: parabolic-cap
    solvers: [lagrangian, lagrangian-midpoint]
    cells: [16, 32, 64]
    gates: {max_error: 2.0e-4, min_order: 1.8, min_depth: 0}
    figures:
      - kind: profiles
        title: The cap on 16 moving cells
        solvers: [lagrangian]
        cells: [16]
        times: [0, 2, 4, 6]
      - kind: profiles
        title: The cap on 16, 32 and 64 moving cells
        solvers: [lagrangian]
        cells: [16, 32, 64]
        times: [6]
      - kind: margins
        title: Margins of the moving mesh
        solvers: [lagrangian]
        cells: [16]

  - name: parabolic-cap-dry-treatments
    case: parabolic-cap
    solvers: [noc-superbee-thin-layer, noc-superbee, nft-superbee, nft-weno3-cfl-0.3]
    cells: [90]
    times: [6]
    gates: {min_depth: 0}
    timing: false
    figures:
      - kind: profiles
        title: Thin layer, zero and front tracking
        caption: Three treatments of dry ground in the central scheme with the superbee limiter.
        solvers: [noc-superbee-thin-layer, noc-superbee, nft-superbee]
      - kind: profiles
        title: Front tracking with WENO slopes
        solvers: [nft-weno3-cfl-0.3]

  - case: parabolic-cap-spreading
    solvers: [nft-superbee, nft-weno3, finite-volume]
    cells: [90, 180, 360]
    gates: {<<: *sound, max_error: 3.0e-3, min_order: 1.3}

  - case: parabolic-cap-contracting
    solvers: [nft-weno3, lagrangian-shock, finite-volume]
    cells: [90, 180, 360]
    gates: {<<: *sound, max_error: 3.0e-3, min_order: 1.3}

  # Section 5.3
  - case: runout-wall
    solvers: [noc-superbee, lagrangian-shock, finite-volume]
    cells: [90, 180, 360]
    gates: {<<: *sound, max_error: 1.0e-2, min_order: 0.6}

  - case: runout-shock
    solvers: [nft-superbee-cfl-0.4, nft-weno3, noc-superbee, lagrangian-shock, finite-volume]
    cells: [180, 360, 720]
    gates: {<<: *sound, max_error: 5.0e-2, max_centre_of_mass_error: 0.1}
    figures:
      - kind: sequence
        title: The avalanche running out
        caption: Front tracking with 180 cells and a Courant number of 0.4, as in section 5.3.
        solvers: [nft-superbee-cfl-0.4]
        cells: [180]
        times: {step: 3}
      - kind: space-time
        title: The path of the shock
        solvers: [lagrangian-shock]
        cells: [180]
        times: {step: 0.25}
      - kind: overlay
        title: The deposits
        cells: [360]
        times: [27]

  - name: runout-shock-creep
    case: runout-shock
    solvers: [nft-weno3, noc-superbee, lagrangian-shock, finite-volume]
    cells: [180]
    times: [30, 35, 40, 50, 60]
    gates: {max_residual_speed: 0, max_creep: 1.0e-12}
    expected_failure:
      nft-weno3: &staggered
        reason: a staggered scheme averages at every step, so it keeps smoothing a deposit
        gates: [max_residual_speed, max_creep]
      noc-superbee: *staggered
    timing: false
    figures:
      - kind: history
        title: Creep of the deposit
        caption: The change in depth since t = 30, by when friction should hold all of it.
        measure: creep

published:
  - title: E on the parabolic cap
    source: Tai, Noelle, Gray and Hutter, section 5.2
    scale: 1.0e-3
    times: [1, 2, 3, 4, 5, 6, 7, 8]
    columns:
      - label: NFT(S90)
        case: parabolic-cap
        solvers: [nft-superbee]
        cells: 90
        values: [9.0247, 11.3333, 12.8854, 16.3450, 17.4274, 18.8426, 16.5043, 15.3966]
      - label: NFT(W90)
        case: parabolic-cap
        solvers: [nft-weno3]
        cells: 90
        values: [7.6096, 7.5679, 7.1051, 6.0860, 6.5434, 6.5340, 6.0608, 6.0762]
      - label: NFT(S360)
        case: parabolic-cap
        solvers: [nft-superbee]
        cells: 360
        values: [0.8816, 0.8532, 0.7336, 0.8484, 0.8672, 1.1109, 1.3970, 1.8558]
      - label: NFT(W360)
        case: parabolic-cap
        solvers: [nft-weno3]
        cells: 360
        values: [0.8813, 0.9024, 0.9492, 1.0875, 1.1203, 1.3203, 1.0435, 1.1981]
      - label: Lag(16)
        case: parabolic-cap
        solvers: [lagrangian, lagrangian-midpoint]
        cells: 16
        values: [1.7130, 1.7764, 1.8944, 1.8888, 1.8974, 1.9474, 1.8817, 1.9526]
      - label: Lag(32)
        case: parabolic-cap
        solvers: [lagrangian, lagrangian-midpoint]
        cells: 32
        values: [0.2937, 0.3664, 0.4135, 0.4413, 0.4492, 0.4658, 0.5026, 0.4830]
