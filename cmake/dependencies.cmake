# Each entry holds the arguments of one find_package. An installed scree looks for them again.
set(scree_dependencies
  benchmark
  "Boost 1.74 COMPONENTS filesystem iostreams"
  CLI11
  "Eigen3 NO_MODULE"
  fmt
  hwy
  muparser
  nlohmann_json
  pugixml
  TBB
  Threads
  yaml-cpp
  ZLIB)

foreach(dependency IN LISTS scree_dependencies)
  separate_arguments(dependency)
  find_package(${dependency} REQUIRED)
endforeach()

# These two are single headers, with no CMake package.
find_path(SCREE_GNUPLOT_IOSTREAM_DIR gnuplot-iostream.h REQUIRED)
find_path(SCREE_MUSTACHE_DIR kainjow/mustache.hpp REQUIRED)
include_directories(SYSTEM ${SCREE_GNUPLOT_IOSTREAM_DIR} ${SCREE_MUSTACHE_DIR})

# Debian's CMake package of libzip fails unless libzip's programs are installed too.
find_path(SCREE_ZIP_DIR zip.h REQUIRED)
find_library(SCREE_ZIP_LIBRARY zip REQUIRED)

# A library that scree can do without, and loads only for a file that needs it. If it is there,
# SCREE_<NAME>_SONAME is its path with the major version, which needs no development package.
function(scree_find_loadable name package)
  string(TOUPPER ${name} upper)
  option(SCREE_WITH_${upper} "Read and write the formats that need ${package}, if it is there" ON)
  if(NOT SCREE_WITH_${upper})
    return()
  endif()
  find_path(SCREE_${upper}_DIR ${name}.h PATH_SUFFIXES ${name})
  find_library(SCREE_${upper}_LIBRARY ${name})
  if(NOT SCREE_${upper}_DIR OR NOT SCREE_${upper}_LIBRARY MATCHES "\\.so")
    message(STATUS "Building without the formats that need ${package}")
    return()
  endif()
  file(REAL_PATH ${SCREE_${upper}_LIBRARY} path)
  string(REGEX REPLACE "(\\.so\\.[0-9]+)[.0-9]*$" "\\1" path ${path})
  set(SCREE_${upper}_SONAME ${path} PARENT_SCOPE)
endfunction()

scree_find_loadable(netcdf libnetcdf-dev)
scree_find_loadable(gdal libgdal-dev)
