scree_add_tests(harness *.cpp)
target_link_libraries(test_harness PRIVATE scree::harness)
target_compile_definitions(test_harness PRIVATE SCREE_PROGRAM="$<TARGET_FILE:scree>"
  SCREE_STORED_DIR="${CMAKE_CURRENT_SOURCE_DIR}/stored"
  SCREE_RECORDED_DIR="${CMAKE_CURRENT_SOURCE_DIR}/recorded"
  SCREE_SLURM_DIR="${PROJECT_SOURCE_DIR}/examples/slurm")
add_dependencies(test_harness scree)
