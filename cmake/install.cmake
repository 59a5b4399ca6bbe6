include(CMakePackageConfigHelpers)

set(data_folder ${CMAKE_INSTALL_DATADIR}/scree)
set(header_folder ${CMAKE_INSTALL_INCLUDEDIR}/scree)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/scree)
set(libraries support cases formats references solvers reports harness)

# The program and the library.
set_target_properties(scree PROPERTIES EXPORT_NAME cli)
set_target_properties(scree_library PROPERTIES EXPORT_NAME scree)
list(TRANSFORM libraries PREPEND scree_ OUTPUT_VARIABLE library_targets)
install(TARGETS scree scree_library ${library_targets} EXPORT scree-targets
  INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR} ${header_folder})
install(DIRECTORY include/scree solvers/include/scree DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/forwarding/ DESTINATION ${header_folder})
file(STRINGS include/public_headers.txt headers REGEX "^[^#]")
foreach(header IN LISTS headers)
  cmake_path(GET header PARENT_PATH folder)
  install(FILES ${header} DESTINATION ${header_folder}/${folder})
endforeach()

# find_package(scree).
list(TRANSFORM scree_dependencies REPLACE "^(.+)$" "find_dependency(\\1)"
  OUTPUT_VARIABLE find_dependencies)
list(JOIN find_dependencies "\n" find_dependencies)
configure_package_config_file(cmake/scree-config.cmake.in package/scree-config.cmake
  INSTALL_DESTINATION ${package_folder} PATH_VARS data_folder NO_SET_AND_CHECK_MACRO)
write_basic_package_version_file(package/scree-config-version.cmake
  COMPATIBILITY AnyNewerVersion)
install(EXPORT scree-targets NAMESPACE scree:: DESTINATION ${package_folder})
install(DIRECTORY ${PROJECT_BINARY_DIR}/package/ DESTINATION ${package_folder})
install(FILES cmake/add_suite.cmake cmake/data_location.cmake cmake/data_location.cpp
  DESTINATION ${package_folder})

# Cases, suites and schemas, laid out as in the source tree.
foreach(folder cases/catalogue harness/suites schemas)
  install(DIRECTORY ${folder}/ DESTINATION ${data_folder}/${folder} PATTERN "*.?pp" EXCLUDE)
endforeach()

# The manual.
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs examples DESTINATION ${CMAKE_INSTALL_DOCDIR} USE_SOURCE_PERMISSIONS
  PATTERN __pycache__ EXCLUDE PATTERN scree-report EXCLUDE)
install(CODE "
  set(program [[$<TARGET_FILE:scree>]])
  set(page [[${PROJECT_BINARY_DIR}/scree.1]])
  include([[${PROJECT_SOURCE_DIR}/packaging/man_page.cmake]])")
install(FILES ${PROJECT_BINARY_DIR}/scree.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

# Completion. zsh reads the first folder below /usr/local, and Debian's the second below /usr.
install(FILES packaging/completion.bash RENAME scree
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
foreach(folder site-functions vendor-completions)
  install(FILES packaging/completion.zsh RENAME _scree
    DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/${folder})
endforeach()
