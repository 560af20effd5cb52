find_package(CLI11 2 REQUIRED)

# Everything that runs without the kernel. The program links only this, and loads the next two libraries
# when a command first needs them.
shapemark_library(Commands store operations batch shell commands api)
target_compile_definitions(shapemark_commands PRIVATE SHAPEMARK_VERSION="${PROJECT_VERSION}"
                           SHAPEMARK_SHAPES_LIBRARY="$<TARGET_SONAME_FILE_NAME:shapemark_shapes>"
                           SHAPEMARK_PLUGIN_LIBRARY="$<TARGET_SONAME_FILE_NAME:shapemark_plugin>")
target_link_libraries(shapemark_commands PUBLIC shapemark_model
                      PRIVATE fmt::fmt nlohmann_json::nlohmann_json CLI11::CLI11 Threads::Threads
                      ${CMAKE_DL_LIBS})

# What a program links for StepFile.
add_library(shapemark_step INTERFACE)
add_library(Shapemark::Step ALIAS shapemark_step)
set_target_properties(shapemark_step PROPERTIES EXPORT_NAME Step)
target_link_libraries(shapemark_step INTERFACE shapemark_commands)

# What needs only the kernel's modelling toolkits. Its documents, readers and writers bring some sixty
# libraries more, and loading those takes longer than recognising most parts.
shapemark_library(Shapes shapes recognition revision kernel)
target_link_libraries(shapemark_shapes PUBLIC shapemark_commands shapemark_geometry
                      PRIVATE TKG2d TKG3d TKGeomBase TKGeomAlgo TKShHealing fmt::fmt
                      nlohmann_json::nlohmann_json Threads::Threads)

shapemark_library(Plugin transfer scene xcaf exchange document tool)
target_link_libraries(shapemark_plugin
  PUBLIC shapemark_shapes TKCDF TKLCAF TKXCAF
  PRIVATE ${SHAPEMARK_OCCT_STEP} ${SHAPEMARK_OCCT_IGES} TKCAF TKBinL TKBin TKBinXCAF
          TKMesh TKShHealing fmt::fmt nlohmann_json::nlohmann_json Threads::Threads)

add_executable(shapemark)
shapemark_sources(shapemark cli)
target_link_libraries(shapemark PRIVATE shapemark_commands fmt::fmt nlohmann_json::nlohmann_json)
add_dependencies(shapemark shapemark_plugin)

add_subdirectory(draw)
foreach(part viewer package python)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${part}/CMakeLists.txt)
    add_subdirectory(${part})
  endif()
endforeach()

if(SHAPEMARK_INSTALL)
  install(TARGETS shapemark_step EXPORT Shapemark)
endif()

# The build tree has the shipped data where an installed tree has it.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/data ${PROJECT_BINARY_DIR}/share/shapemark SYMBOLIC)
