scree_add_tests(terrain *.cpp)
target_link_libraries(test_terrain PRIVATE scree::harness nlohmann_json::nlohmann_json TBB::tbb)
