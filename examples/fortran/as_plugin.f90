! The same scheme as a plugin.
integer(c_int) function scree_plugin_version() bind(c)
  use scree_plugin
  implicit none

  scree_plugin_version = scree_interface_version
end function

integer(c_int) function scree_advance(problem, state, until) bind(c)
  use scree_plugin
  use scheme
  implicit none
  type(scree_problem), intent(in) :: problem
  type(scree_state), intent(inout) :: state
  real(c_double), value :: until
  real(c_double), pointer :: h(:), hu(:)
  type(physics) :: law

  call c_f_pointer(state%h, h, [problem%cells_x])
  call c_f_pointer(state%hu, hu, [problem%cells_x])
  law = plane(gravity=scree_number(problem, 'model.gravity', 1.0_dp), &
              epsilon=scree_number(problem, 'model.epsilon', 1.0_dp), &
              slope=scree_number(problem, 'track.slope', 0.0_dp), &
              friction_angle=scree_number(problem, 'material.basal_friction', 0.0_dp), &
              earth_pressure=scree_number(problem, 'earth_pressure.neutral', 1.0_dp))
  law%inflow_h = [scree_number(problem, 'sides.left.h', 0.0_dp), &
                  scree_number(problem, 'sides.right.h', 0.0_dp)]
  law%inflow_hu = [scree_number(problem, 'sides.left.hu', 0.0_dp), &
                   scree_number(problem, 'sides.right.hu', 0.0_dp)]
  call advance(law, scree_number(problem, 'dx', 0.0_dp), &
               scree_number(problem, 'options.cfl', 0.45_dp), until, state%time, state%steps, h, hu)
  scree_advance = 0
end function
