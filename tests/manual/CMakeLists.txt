if(NOT SHAPEMARK_KERNEL)
  return()
endif()

# Builds the first C++ block of a page, taken from the page itself.
function(shapemark_page_program target page)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${page})
  file(READ ${PROJECT_SOURCE_DIR}/${page} text)
  string(REGEX MATCH "```cpp\n([^`]*)```" block "${text}")
  file(CONFIGURE OUTPUT ${target}.cpp CONTENT "${CMAKE_MATCH_1}" @ONLY)
  add_executable(${target} ${CMAKE_CURRENT_BINARY_DIR}/${target}.cpp)
  target_link_libraries(${target} PRIVATE Shapemark::Plugin TKPrim TKBO)
  add_dependencies(plugin_tests ${target})
endfunction()

shapemark_page_program(readme_program README.md)
shapemark_page_program(api_program docs/cpp-api.md)
