scree_add_folder(solvers)
target_include_directories(scree_solvers PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(scree_solvers PUBLIC scree::formats
  PRIVATE Boost::headers hwy::hwy nlohmann_json::nlohmann_json TBB::tbb ${CMAKE_DL_LIBS})
# SSE would add build time for few machines; SVE and RVV vectors have no arithmetic operators.
target_compile_definitions(scree_solvers PRIVATE
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SSE4|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
