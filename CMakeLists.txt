cmake_minimum_required(VERSION 3.25)
project(scree VERSION 0.2.0 LANGUAGES C CXX
  DESCRIPTION "Verification and benchmarking of avalanche and shallow-water solvers")

option(SCREE_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(SCREE_INSTALL "Add the rules that install and package scree" ${PROJECT_IS_TOP_LEVEL})
option(SCREE_WARNINGS_AS_ERRORS "Stop at a compiler warning" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
if(NOT PROJECT_IS_TOP_LEVEL AND NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON) # a dependency is built once and not edited
endif()
set(CMAKE_CXX_EXTENSIONS OFF)

include(GNUInstallDirs)
include(cmake/add_suite.cmake)
include(cmake/data_location.cmake)
include(cmake/dependencies.cmake)
include(cmake/targets.cmake)

add_subdirectory(support)
add_subdirectory(cases)
add_subdirectory(formats)
add_subdirectory(references)
add_subdirectory(solvers)
add_subdirectory(reports)
add_subdirectory(harness)

# What another project uses: the whole library, and the program.
add_library(scree_library INTERFACE)
target_include_directories(scree_library INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include/forwarding>)
target_link_libraries(scree_library INTERFACE scree::harness)
add_library(scree::scree ALIAS scree_library)
add_executable(scree::cli ALIAS scree)

if(SCREE_INSTALL)
  include(cmake/install.cmake)
  include(cmake/package.cmake)
endif()

if(SCREE_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
