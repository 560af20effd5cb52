find_program(SHAPEMARK_NODE NAMES node nodejs)
find_program(SHAPEMARK_NPM npm)
option(SHAPEMARK_VIEWER "Build the web page of `shapemark view`, where there is Node.js 18 or later" ON)

if(NOT SHAPEMARK_VIEWER OR NOT SHAPEMARK_NODE OR NOT SHAPEMARK_NPM)
  if(SHAPEMARK_VIEWER)
    message(WARNING "Node.js and npm were not found, so `shapemark view` and .html export are left out. "
                    "Install them and configure again, or pass -DSHAPEMARK_VIEWER=OFF.")
  endif()
  target_sources(shapemark_plugin PRIVATE no_page.cpp)
  return()
endif()

# npm works in the build folder, so that the source tree may be read-only.
set(manifest package.json package-lock.json .npmrc)
list(TRANSFORM manifest PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/)
add_custom_command(
  OUTPUT packages.stamp
  COMMAND ${CMAKE_COMMAND} -E copy ${manifest} .
  COMMAND ${SHAPEMARK_NPM} ci --omit=dev --prefer-offline --loglevel=error
  COMMAND ${CMAKE_COMMAND} -E touch packages.stamp
  DEPENDS ${manifest}
  COMMENT "Fetching three.js and esbuild (with no network, configure with -DSHAPEMARK_VIEWER=OFF)"
  VERBATIM)

file(GLOB page_sources CONFIGURE_DEPENDS src/*)
add_custom_command(
  OUTPUT page_template.cpp
  COMMAND ${SHAPEMARK_NODE} ${CMAKE_CURRENT_SOURCE_DIR}/bundle.js page_template.cpp
  DEPENDS packages.stamp bundle.js ${page_sources}
  COMMENT "Bundling the viewer"
  VERBATIM)

add_library(shapemark_page OBJECT ${CMAKE_CURRENT_BINARY_DIR}/page_template.cpp)
set_target_properties(shapemark_page PROPERTIES POSITION_INDEPENDENT_CODE ON EXPORT_COMPILE_COMMANDS OFF)
target_include_directories(shapemark_page PRIVATE ${PROJECT_SOURCE_DIR})
target_sources(shapemark_plugin PRIVATE $<TARGET_OBJECTS:shapemark_page>)
set_property(GLOBAL PROPERTY SHAPEMARK_VIEWER_MANIFEST ${manifest})
