scree_add_tests(process *.cpp)
target_link_libraries(test_process PRIVATE scree::support)
