scree_add_tests(formats *.cpp)
target_link_libraries(test_formats PRIVATE scree::formats scree::references)
