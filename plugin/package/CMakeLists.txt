option(SHAPEMARK_INSTALL "Add Shapemark's install rules" ${PROJECT_IS_TOP_LEVEL})
if(NOT SHAPEMARK_INSTALL)
  return()
endif()

# The man page and the completion script are written from the command table, whenever the program is built.
add_executable(shapemark_describe)
shapemark_sources(shapemark_describe .)
set_target_properties(shapemark_describe PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_compile_definitions(shapemark_describe PRIVATE SHAPEMARK_VERSION="${PROJECT_VERSION}")
target_link_libraries(shapemark_describe PRIVATE shapemark_plugin fmt::fmt nlohmann_json::nlohmann_json)
add_custom_command(OUTPUT shapemark.1 shapemark.bash
                   COMMAND shapemark_describe shapemark.1 shapemark.bash
                   DEPENDS shapemark_describe shapemark_commands shapemark_plugin VERBATIM)
add_custom_target(shapemark_manual DEPENDS shapemark.1 shapemark.bash)
add_dependencies(shapemark shapemark_manual)

# Everything finds the rest from where it lies, so that the installed tree can be moved.
set(libraries shapemark_model shapemark_geometry shapemark_commands shapemark_shapes shapemark_plugin)
file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set(program_path "$ORIGIN/${bin_to_lib}" "$ORIGIN/../lib")
list(REMOVE_DUPLICATES program_path)
set(modules)
if(SHAPEMARK_OCCT_DRAW)
  set(modules shapemark_draw)
endif()
set_target_properties(shapemark PROPERTIES INSTALL_RPATH "${program_path}")
set_target_properties(${libraries} ${modules} PROPERTIES INSTALL_RPATH "$ORIGIN")
# The build tree uses the same paths. CMake pads one that it is to rewrite with empty entries, and the
# loader takes those for the current folder.
set_target_properties(shapemark ${libraries} ${modules} PROPERTIES BUILD_WITH_INSTALL_RPATH ON)
# An Open CASCADE outside the system's folders stays where it was found.
set_target_properties(shapemark ${libraries} ${modules} PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)

set(root ${PROJECT_SOURCE_DIR})
install(TARGETS shapemark ${libraries} EXPORT Shapemark)
if(SHAPEMARK_OCCT_DRAW)
  install(TARGETS shapemark_draw LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR})
  install(FILES ../draw/ShapemarkPlugin ../draw/shapemark_draw.tcl TYPE LIB)
endif()
install(DIRECTORY ${root}/model/include/ ${root}/geometry/include/ ${root}/plugin/include/ TYPE INCLUDE)
install(DIRECTORY ${root}/data/libraries ${root}/data/schemas ${root}/data/models
        DESTINATION ${CMAKE_INSTALL_DATADIR}/shapemark)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/shapemark.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/shapemark.bash RENAME shapemark
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
set(documents ${CMAKE_INSTALL_DATAROOTDIR}/doc/shapemark)
install(FILES ${root}/LICENSE RENAME copyright DESTINATION ${documents})
install(FILES ${root}/README.md DESTINATION ${documents})
install(DIRECTORY ${root}/docs DESTINATION ${documents})

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Shapemark)
write_basic_package_version_file(ShapemarkConfigVersion.cmake COMPATIBILITY SameMajorVersion)
configure_package_config_file(ShapemarkConfig.cmake.in ShapemarkConfig.cmake
                              INSTALL_DESTINATION ${package_folder} NO_SET_AND_CHECK_MACRO)
install(EXPORT Shapemark NAMESPACE Shapemark:: FILE ShapemarkTargets.cmake DESTINATION ${package_folder})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/ShapemarkConfig.cmake
              ${CMAKE_CURRENT_BINARY_DIR}/ShapemarkConfigVersion.cmake DESTINATION ${package_folder})

if(PROJECT_IS_TOP_LEVEL)
  include(debian.cmake)
endif()
