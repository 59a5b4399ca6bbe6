scree_add_folder(reports)
target_link_libraries(scree_reports PUBLIC scree::formats
  PRIVATE Boost::filesystem Boost::iostreams nlohmann_json::nlohmann_json TBB::tbb)

# The page's templates are compiled into the program.
foreach(file header.html index.html verification.html events.html study.html figure.html style.css)
  string(MAKE_C_IDENTIFIER ${file} variable)
  file(READ page/${file} ${variable})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS page/${file})
endforeach()
configure_file(page/page_templates.hpp.in generated/page_templates.hpp @ONLY)
target_include_directories(scree_reports PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
