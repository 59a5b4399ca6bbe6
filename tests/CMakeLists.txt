find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

# The tests that match these patterns get the label "heavy", and do not run under sanitizers.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS heavy_tests.txt)
file(STRINGS heavy_tests.txt heavy_tests REGEX "^[^#]")
list(JOIN heavy_tests ":" heavy_tests)

# The program test_<name>, from the given files or patterns. RapidCheck's seed is fixed.
function(scree_add_tests name)
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  if(NOT sources)
    return()
  endif()
  add_executable(test_${name} ${sources})
  scree_set_compile_options(test_${name})
  # Quicker to build: the libraries do the work, except where the tests have numerics of their own.
  if(name MATCHES "references|lagrangian|terrain")
    target_compile_options(test_${name} PRIVATE $<$<CONFIG:Release>:-O1>)
  else()
    target_compile_options(test_${name} PRIVATE $<$<CONFIG:Release>:-O0>)
  endif()
  target_include_directories(test_${name} PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(test_${name} PRIVATE fmt::fmt GTest::gmock_main rapidcheck)
  set(discovery DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES)
  set(properties ENVIRONMENT "RC_PARAMS=seed=1" TIMEOUT 600)
  gtest_discover_tests(test_${name} ${discovery} TEST_FILTER "-${heavy_tests}"
    PROPERTIES ${properties} LABELS ${name})
  gtest_discover_tests(test_${name} ${discovery} TEST_FILTER "${heavy_tests}"
    PROPERTIES ${properties} LABELS ${name}-heavy)
endfunction()

function(scree_has_modules result python)
  list(JOIN wanted_modules "," names)
  execute_process(COMMAND ${python} -c "import ${names}" RESULT_VARIABLE status
    OUTPUT_QUIET ERROR_QUIET)
  if(NOT status EQUAL 0)
    set(${result} FALSE PARENT_SCOPE)
  endif()
endfunction()

# A script run by the first Python that has the MODULES; without one, the test is listed as not run.
# The variable SCREE names the program.
function(scree_add_python_test name script)
  cmake_parse_arguments(PARSE_ARGV 2 given "" "" "MODULES;ENVIRONMENT")
  set(wanted_modules unittest ${given_MODULES})
  find_program(python python3 VALIDATOR scree_has_modules NO_CACHE)
  add_test(NAME ${name} COMMAND ${python} -B ${CMAKE_CURRENT_SOURCE_DIR}/${script})
  set_property(TEST ${name} PROPERTY ENVIRONMENT SCREE=$<TARGET_FILE:scree> ${given_ENVIRONMENT})
  set_tests_properties(${name} PROPERTIES LABELS ${name}-heavy TIMEOUT 900)
  if(NOT python)
    set_property(TEST ${name} PROPERTY DISABLED ON)
  endif()
endfunction()

# Every folder below this one that has a CMakeLists.txt is a group of tests.
file(GLOB_RECURSE groups CONFIGURE_DEPENDS */CMakeLists.txt)
list(REMOVE_ITEM groups ${CMAKE_CURRENT_LIST_FILE})
list(FILTER groups EXCLUDE REGEX "/tests/released/[^/]+/") # projects of their own
foreach(group IN LISTS groups)
  cmake_path(GET group PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
