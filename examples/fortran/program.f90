! A code that takes no arguments: it reads input.nml and writes result.dat.
program avalanche
  use scheme
  implicit none
  integer :: cells, unit, i
  integer(int64) :: steps = 0
  real(dp) :: dx, end_time, cfl, gravity, epsilon, slope, friction_angle, earth_pressure
  real(dp) :: inflow_h(2), inflow_hu(2), skipped, time = 0
  type(physics) :: law
  real(dp), allocatable :: x(:), h(:), hu(:)
  character(4096) :: initial_file
  namelist /run/ cells, dx, end_time, cfl, gravity, epsilon, slope, friction_angle, &
    earth_pressure, inflow_h, inflow_hu, initial_file

  open (newunit=unit, file='input.nml', status='old')
  read (unit, nml=run)
  close (unit)

  allocate (x(cells), h(cells), hu(cells))
  open (newunit=unit, file=initial_file, status='old')
  read (unit, *) ! x_left,x_right,x,h,u,hu,bed,slope
  do i = 1, cells
    read (unit, *) skipped, skipped, x(i), h(i), skipped, hu(i)
  end do
  close (unit)

  law = plane(gravity, epsilon, slope, friction_angle, earth_pressure)
  law%inflow_h = inflow_h
  law%inflow_hu = inflow_hu
  call advance(law, dx, cfl, end_time, time, steps, h, hu)

  open (newunit=unit, file='result.dat', status='new')
  write (unit, *) 'time =', time
  write (unit, '(3d25.17)') (x(i), h(i), hu(i), i=1, cells)
  close (unit)
end program
