scree_add_tests(case_reader *.cpp)
target_link_libraries(test_case_reader PRIVATE scree::references)
