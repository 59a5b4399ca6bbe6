# A small shallow-water code that checks itself with scree, in two ways.
cmake_minimum_required(VERSION 3.25)
project(rusanov LANGUAGES CXX)

set(SCREE_GIT_URL "" CACHE STRING "Fetch scree from this repository, and use no installed one")
set(SCREE_GIT_TAG main CACHE STRING "The branch, tag or commit to fetch")

if(SCREE_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(scree GIT_REPOSITORY ${SCREE_GIT_URL} GIT_TAG ${SCREE_GIT_TAG})
  FetchContent_MakeAvailable(scree)
elseif(NOT TARGET scree::scree)
  find_package(scree 0.1 REQUIRED)
endif()
find_package(GTest REQUIRED)
enable_testing()

# The code itself, which knows nothing of scree.
add_library(rusanov STATIC rusanov.cpp)
add_executable(dam-break dam_break.cpp)
target_link_libraries(dam-break PRIVATE rusanov)

# As a program, called by a suite.
scree_add_suite(dam-break suite.yaml PROGRAMS dam-break ARGUMENTS --no-timing)

# As a function, called by a test.
add_executable(rusanov_test rusanov_test.cpp)
target_link_libraries(rusanov_test PRIVATE rusanov scree::scree GTest::gmock_main)
add_test(NAME rusanov COMMAND rusanov_test)
