scree_add_folder(support)
target_link_libraries(scree_support PRIVATE Boost::headers nlohmann_json::nlohmann_json TBB::tbb
  Threads::Threads yaml-cpp)

scree_add_data_location(${PROJECT_SOURCE_DIR})
target_link_libraries(scree_support PRIVATE $<BUILD_INTERFACE:scree_data_location>)
file(RELATIVE_PATH data_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/scree)
set_property(SOURCE data_directory.cpp PROPERTY COMPILE_DEFINITIONS
  SCREE_DATA_FROM_BIN="${data_from_bin}")
