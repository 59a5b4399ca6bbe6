# Each folder holds code that was written against a release. It is frozen: mend scree, never it.
# `.ci/try-install` builds the folders named library against the installed headers.
add_library(released_interface OBJECT d13dbf7/interface.cpp)
target_link_libraries(released_interface PRIVATE scree::scree)

# With that release's own plugin.h.
add_library(released_plugin MODULE d13dbf7/plugin/shallow_water.c)
target_include_directories(released_plugin PRIVATE d13dbf7/plugin)
target_link_libraries(released_plugin PRIVATE m)
set_target_properties(released_plugin PROPERTIES PREFIX "" OUTPUT_NAME shallow_water)
foreach(file suite.yaml wave.yaml wave-2d.yaml)
  configure_file(d13dbf7/plugin/${file} ${file} COPYONLY)
endforeach()
scree_add_suite(released-plugin ${CMAKE_CURRENT_BINARY_DIR}/suite.yaml ARGUMENTS --no-timing)

scree_add_python_test(public_headers public_headers_test.py)
