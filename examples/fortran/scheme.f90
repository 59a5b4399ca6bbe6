! An avalanche on a plane, with one earth pressure coefficient and open or fed ends:
!
!   h_t + (hu)_x = 0,   (hu)_t + (hu^2 + beta h^2 / 2)_x = h (downslope - friction sgn(u))
!
! Second-order finite volumes: limited slopes, Rusanov's flux and Heun's method.
module scheme
  use, intrinsic :: iso_fortran_env, only: dp => real64, int64
  implicit none
  private
  public :: dp, int64, physics, plane, advance

  real(dp), parameter :: dry = 1e-10_dp, degree = acos(-1.0_dp)/180

  type :: physics
    real(dp) :: beta, downslope, friction
    real(dp) :: inflow_h(2) = 0, inflow_hu(2) = 0 ! beyond each end; no depth leaves it open
  end type

contains

  type(physics) function plane(gravity, epsilon, slope, friction_angle, earth_pressure)
    real(dp), intent(in) :: gravity, epsilon, slope, friction_angle, earth_pressure
    real(dp) :: normal

    normal = gravity*cos(slope*degree)
    plane%beta = normal*epsilon*earth_pressure
    plane%downslope = gravity*sin(slope*degree)
    plane%friction = normal*tan(friction_angle*degree)
  end function

  elemental real(dp) function velocity(h, hu)
    real(dp), intent(in) :: h, hu

    velocity = 0
    if (h > dry) velocity = hu/h
  end function

  ! The values on the left and right of each face, from van Leer's slopes.
  subroutine face_values(cells, left, right)
    real(dp), intent(in) :: cells(:)
    real(dp), intent(out) :: left(0:), right(0:)
    real(dp) :: half_rise(size(cells)), product
    integer :: i, n

    n = size(cells)
    half_rise = 0
    do i = 2, n - 1
      product = (cells(i) - cells(i - 1))*(cells(i + 1) - cells(i))
      if (product > 0) half_rise(i) = product/(cells(i + 1) - cells(i - 1))
    end do
    left = [cells(1), cells + half_rise]
    right = [cells - half_rise, cells(n)]
  end subroutine

  subroutine euler_step(law, dx, dt, h, hu)
    type(physics), intent(in) :: law
    real(dp), intent(in) :: dx, dt
    real(dp), intent(inout) :: h(:), hu(:)
    real(dp), dimension(0:size(h)) :: hl, hr, ul, ur, fastest, mass, momentum
    integer :: n

    n = size(h)
    call face_values(h, hl, hr)
    call face_values(velocity(h, hu), ul, ur)
    if (law%inflow_h(1) > 0) then
      hl(0) = law%inflow_h(1)
      ul(0) = law%inflow_hu(1)/hl(0)
    end if
    if (law%inflow_h(2) > 0) then
      hr(n) = law%inflow_h(2)
      ur(n) = law%inflow_hu(2)/hr(n)
    end if
    fastest = max(abs(ul), abs(ur)) + sqrt(law%beta*max(hl, hr, 0.0_dp))
    mass = (hl*(ul + fastest) + hr*(ur - fastest))/2
    momentum = (hl*ul*(ul + fastest) + hr*ur*(ur - fastest) + law%beta*(hl**2 + hr**2)/2)/2
    hu = hu + dt*(h*law%downslope - (momentum(1:) - momentum(:n - 1))/dx)
    hu = hu - sign(min(abs(hu), dt*h*law%friction), hu) ! never reverses it
    h = h - dt*(mass(1:) - mass(:n - 1))/dx
  end subroutine

  subroutine advance(law, dx, cfl, until, time, steps, h, hu)
    type(physics), intent(in) :: law
    real(dp), intent(in) :: dx, cfl, until
    real(dp), intent(inout) :: time, h(:), hu(:)
    integer(int64), intent(inout) :: steps
    real(dp) :: next, old_h(size(h)), old_hu(size(h))

    do while (time < until)
      next = min(time + cfl*dx/maxval(abs(velocity(h, hu)) + sqrt(law%beta*max(h, dry))), until)
      old_h = h
      old_hu = hu
      call euler_step(law, dx, next - time, h, hu)
      call euler_step(law, dx, next - time, h, hu)
      h = (old_h + h)/2
      hu = (old_hu + hu)/2
      time = next
      steps = steps + 1
    end do
  end subroutine

end module
