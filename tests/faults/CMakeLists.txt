file(GLOB schemes CONFIGURE_DEPENDS plain_*.cpp *seeds.cpp)
add_library(test_schemes STATIC ${schemes})
scree_set_compile_options(test_schemes)
target_include_directories(test_schemes PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(test_schemes PUBLIC scree::harness fmt::fmt)

scree_add_tests(faults *_test.cpp)
target_link_libraries(test_faults PRIVATE test_schemes scree::scree)

add_executable(fault_campaign campaign.cpp)
scree_set_compile_options(fault_campaign)
target_link_libraries(fault_campaign PRIVATE test_schemes)
