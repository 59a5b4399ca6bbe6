# A unity build joins the files of each folder, so a new file can clash only with its neighbours.
# Highway includes a file of kernels once for each instruction set: those stay apart.
function(scree_group_sources_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  target_compile_options(${target} PRIVATE
    $<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wno-subobject-linkage>)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "\\.cpp$")
  list(FILTER sources EXCLUDE REGEX "_kernels\\.cpp$")
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source NORMALIZE)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(MAKE_C_IDENTIFIER "${folder}" group)
    set_property(SOURCE ${source} PROPERTY UNITY_GROUP ${group})
  endforeach()
endfunction()

function(scree_set_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  # Without fused multiply-adds, every instruction set gives the same bits.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -ffp-contract=off
    -fno-math-errno $<$<BOOL:${SCREE_WARNINGS_AS_ERRORS}>:-Werror>)
  # clang 19 warns of libstdc++ 12's own stable_sort.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:Clang>:-Wno-deprecated-declarations>)
  # At -O3, g++ 12 sees faults that are not there in std::string's + and in braced aggregates.
  if(CMAKE_CXX_FLAGS_RELEASE MATCHES -O3)
    target_compile_options(${target} PRIVATE
      "$<$<CXX_COMPILER_ID:GNU>:-Wno-restrict;-Wno-error=maybe-uninitialized>")
  endif()
  if(CMAKE_UNITY_BUILD)
    scree_group_sources_by_folder(${target})
  endif()
endfunction()

# The library scree::<name>, from every source file below the calling folder but main.cpp.
function(scree_add_folder name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(scree_${name} STATIC ${sources})
  add_library(scree::${name} ALIAS scree_${name})
  set_target_properties(scree_${name} PROPERTIES EXPORT_NAME ${name})
  # The include path holds a link to this folder and nothing else, so a library can include only
  # the folders that it links.
  set(door ${PROJECT_BINARY_DIR}/include/${name})
  file(MAKE_DIRECTORY ${door})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${door}/${name} SYMBOLIC)
  target_include_directories(scree_${name} PUBLIC $<BUILD_INTERFACE:${door}>)
  target_link_libraries(scree_${name} PRIVATE fmt::fmt)
  scree_set_compile_options(scree_${name})
endfunction()
