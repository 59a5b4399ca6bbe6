scree_add_tests(catalogue *.cpp)
target_link_libraries(test_catalogue PRIVATE scree::harness nlohmann_json::nlohmann_json)
