! plugin.h for Fortran. Compile this file with the plugin, which defines, both with bind(c):
!
!   integer(c_int) function scree_plugin_version()
!   integer(c_int) function scree_advance(problem, state, until)   ! until has the value attribute
module scree_plugin
  use, intrinsic :: iso_c_binding
  implicit none

  integer(c_int), parameter :: scree_interface_version = 1
  integer(c_int), parameter :: scree_decline = 77

  type, bind(c) :: scree_problem
    integer(c_int64_t) :: cells_x, cells_y
    type(c_ptr) :: bed, slope, case_json
    type(c_funptr) :: number, text, source, surroundings
    type(c_ptr) :: curvature
    type(c_funptr) :: ground, initial
  end type

  type, bind(c) :: scree_state
    real(c_double) :: time
    integer(c_int64_t) :: steps
    type(c_ptr) :: x_edges, y_edges, h, hu, hv
    type(c_ptr) :: peak_h, peak_speed
  end type

  abstract interface
    ! For c_f_procpointer, with problem%source, problem%surroundings or problem%initial.
    subroutine scree_sampler(time, count, x, y, h, hu, hv) bind(c)
      import :: c_double, c_int64_t
      real(c_double), value :: time
      integer(c_int64_t), value :: count
      real(c_double), intent(in) :: x(*), y(*)
      real(c_double), intent(out) :: h(*), hu(*), hv(*)
    end subroutine

    subroutine scree_ground_lookup(count, x, y, bed, slope, curvature) bind(c)
      import :: c_double, c_int64_t
      integer(c_int64_t), value :: count
      real(c_double), intent(in) :: x(*), y(*)
      real(c_double), intent(out) :: bed(*), slope(*), curvature(*)
    end subroutine

    real(c_double) function scree_number_lookup(name, fallback) bind(c)
      import :: c_char, c_double
      character(kind=c_char), intent(in) :: name(*)
      real(c_double), value :: fallback
    end function

    type(c_ptr) function scree_text_lookup(name) bind(c)
      import :: c_char, c_ptr
      character(kind=c_char), intent(in) :: name(*)
    end function
  end interface

contains

  real(c_double) function scree_number(problem, name, fallback)
    type(scree_problem), intent(in) :: problem
    character(*), intent(in) :: name
    real(c_double), intent(in) :: fallback
    procedure(scree_number_lookup), pointer :: lookup

    call c_f_procpointer(problem%number, lookup)
    scree_number = lookup(trim(name)//c_null_char, fallback)
  end function

  ! At any points, beyond the domain too. In one dimension the values of y do not matter.
  subroutine scree_ground(problem, x, y, bed, slope, curvature)
    type(scree_problem), intent(in) :: problem
    real(c_double), intent(in) :: x(:), y(size(x))
    real(c_double), intent(out) :: bed(size(x)), slope(size(x)), curvature(size(x))
    procedure(scree_ground_lookup), pointer :: lookup

    call c_f_procpointer(problem%ground, lookup)
    call lookup(size(x, kind=c_int64_t), x, y, bed, slope, curvature)
  end subroutine

  ! Empty if there is no such parameter.
  function scree_text(problem, name) result(text)
    type(scree_problem), intent(in) :: problem
    character(*), intent(in) :: name
    character(:), allocatable :: text
    procedure(scree_text_lookup), pointer :: lookup
    character(kind=c_char), pointer :: letters(:)
    type(c_ptr) :: found

    call c_f_procpointer(problem%text, lookup)
    found = lookup(trim(name)//c_null_char)
    text = ''
    if (.not. c_associated(found)) return
    call c_f_pointer(found, letters, [huge(0)])
    do while (letters(len(text) + 1) /= c_null_char)
      text = text//letters(len(text) + 1)
    end do
  end function

end module
