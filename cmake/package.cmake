set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_PACKAGE_CONTACT "The scree project" CACHE STRING "Who maintains the package")
set(CPACK_PACKAGE_DESCRIPTION
  "scree runs a solver on cases with known answers, measures its errors, orders
and times, judges them against gates, and writes a report.")
set(CPACK_STRIP_FILES ON)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gnuplot-nox | gnuplot-x11 | gnuplot-qt")
# Only a project that links the library needs these.
set(linking_packages libbenchmark-dev libboost-filesystem-dev libboost-iostreams-dev libcli11-dev
  libeigen3-dev libfmt-dev libgmock-dev libhwy-dev libmuparser-dev libpugixml-dev libtbb-dev
  libyaml-cpp-dev libzip-dev nlohmann-json3-dev zlib1g-dev)
# These are loaded only for a file that needs them: libgdal.so.32 is in the package libgdal32.
set(loaded_packages ${SCREE_NETCDF_SONAME} ${SCREE_GDAL_SONAME})
list(TRANSFORM loaded_packages REPLACE "^.*/(lib[a-z]+)\\.so\\.?" "\\1")
set(recommended_packages ${loaded_packages} ${linking_packages})
list(JOIN recommended_packages ", " CPACK_DEBIAN_PACKAGE_RECOMMENDS)

include(CPack)
