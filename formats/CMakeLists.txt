scree_add_folder(formats)
target_link_libraries(scree_formats PUBLIC scree::cases
  PRIVATE Boost::headers pugixml::pugixml TBB::tbb ZLIB::ZLIB ${SCREE_ZIP_LIBRARY} ${CMAKE_DL_LIBS})
target_include_directories(scree_formats SYSTEM PRIVATE ${SCREE_ZIP_DIR})

# These are loaded when a file needs them, so only their headers and their names are built in.
foreach(name IN ITEMS NETCDF GDAL)
  if(SCREE_${name}_SONAME)
    target_compile_definitions(scree_formats PRIVATE SCREE_${name}_LIBRARY="${SCREE_${name}_SONAME}")
    target_include_directories(scree_formats SYSTEM PRIVATE ${SCREE_${name}_DIR})
  endif()
endforeach()
