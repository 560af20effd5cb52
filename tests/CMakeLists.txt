find_package(Catch2 REQUIRED)
if(Catch2_VERSION VERSION_LESS 2.13 OR Catch2_VERSION VERSION_GREATER_EQUAL 4)
  message(FATAL_ERROR "The tests need Catch2 2.13 or 3, but ${Catch2_DIR} has ${Catch2_VERSION}. "
                      "-DSHAPEMARK_TESTS=OFF does without them.")
endif()
include(Catch)

add_library(shapemark_test_main STATIC support/main.cpp support/files.cpp support/process.cpp)
target_include_directories(shapemark_test_main PUBLIC ${PROJECT_SOURCE_DIR})
if(Catch2_VERSION VERSION_GREATER_EQUAL 3)
  target_include_directories(shapemark_test_main PUBLIC support/catch3)
endif()
target_compile_definitions(shapemark_test_main PRIVATE SHAPEMARK_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                           SHAPEMARK_BINARY_DIR="${PROJECT_BINARY_DIR}")
target_compile_options(shapemark_test_main PUBLIC -O0)
target_link_libraries(shapemark_test_main PUBLIC Catch2::Catch2 fmt::fmt nlohmann_json::nlohmann_json)

# One program, <layer>_tests, from all sources under tests/<layer>/.
function(shapemark_tests layer)
  add_executable(${layer}_tests)
  shapemark_add_folders(${layer}_tests ${layer})
  target_link_libraries(${layer}_tests PRIVATE shapemark_test_main ${ARGN})
  catch_discover_tests(${layer}_tests TEST_PREFIX "${layer}: "
                       PROPERTIES SKIP_RETURN_CODE 4 TIMEOUT 900 LABELS ${layer}
                       ENVIRONMENT_MODIFICATION PATH=path_list_append:${PROJECT_BINARY_DIR}/lib/shapemark-draw)
endfunction()

find_package(PkgConfig REQUIRED)
pkg_check_modules(SQLITE REQUIRED IMPORTED_TARGET sqlite3)
find_package(ZLIB REQUIRED)
shapemark_tests(model shapemark_model PkgConfig::SQLITE ZLIB::ZLIB)

if(SHAPEMARK_KERNEL)
  add_library(shapemark_test_shapes STATIC support/shapes.cpp)
  target_link_libraries(shapemark_test_shapes PUBLIC shapemark_test_main shapemark_geometry TKPrim TKBO
                        TKFillet TKOffset TKShHealing ${SHAPEMARK_OCCT_STEP})
  shapemark_tests(geometry shapemark_test_shapes)
  shapemark_tests(plugin shapemark_test_shapes shapemark_plugin ${SHAPEMARK_OCCT_IGES} TKBinXCAF PkgConfig::SQLITE)
  add_dependencies(plugin_tests shapemark)
endif()

# Programs and suites with a build of their own.
file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite IN LISTS suites)
  cmake_path(GET suite PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
