name: full
title: The whole catalogue, with each family of built-in solvers
include: [granular, shallow-water, two-dimensional]

also_run:
  - solvers: [noc-minmod, noc-weno3, nft-superbee, nft-weno3]
    studies: [manufactured, voellmy-slab, manning-slab, steady-chute, bump-subcritical,
              bump-transcritical, bump-shock, macdonald-subcritical, macdonald-supercritical,
              macdonald-shock]
  - solvers: [noc-minmod, noc-weno3, nft-superbee, nft-weno3, lagrangian-shock]
    studies: [parabolic-cap-contracting, travelling-shock, standing-jump, standing-jump-mirrored,
              vacuum-riemann, coulomb-dam-break, stopping-slab, static-pile, runout-wall, stoker,
              ritter, tank-dam-break]
  - solvers: [noc-minmod, noc-weno3, nft-superbee, nft-weno3, lagrangian-shock, lagrangian]
    studies: [parabolic-cap, parabolic-cap-spreading, thacker, sampson]
  - solvers: [noc-minmod, noc-superbee, noc-weno3, nft-superbee, nft-weno3, lagrangian-shock]
    studies: [runout-shock, runout-shock-released]

  - solvers: [noc-weno3, nft-weno3]
    studies: [lake-immersed, lake-emerged]
    expected_failure:
      reason: a staggered scheme does not balance the bed against the pressure exactly
      gates: [max_error_hu]
  - solvers: lagrangian
    studies: travelling-shock
    expected_failure:
      reason: &not-conservative its momentum equation is not conservative
      gates: [max_error, max_error_hu, max_shock_error, max_overshoot, errors_fall]
  - solvers: lagrangian
    studies: stoker
    expected_failure:
      reason: *not-conservative
      gates: [max_error, max_error_hu, max_overshoot, errors_fall]
  - solvers: lagrangian
    studies: parabolic-cap-contracting
    expected_failure:
      reason: its explicit earth pressure chatters once the cap has turned
      gates: [max_error, max_error_hu, min_order, errors_fall]
