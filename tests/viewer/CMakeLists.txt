get_property(manifest GLOBAL PROPERTY SHAPEMARK_VIEWER_MANIFEST)
if(NOT manifest)
  return()
endif()

# The tools of these tests are fetched when they first run, and not by every build.
add_test(NAME "viewer: prepare"
         COMMAND ${CMAKE_COMMAND} "-Dmanifest=${manifest}" -Dnpm=${SHAPEMARK_NPM}
                 -P ${CMAKE_CURRENT_SOURCE_DIR}/prepare.cmake)
set_tests_properties("viewer: prepare" PROPERTIES FIXTURES_SETUP viewer LABELS viewer TIMEOUT 600)

file(GLOB suites CONFIGURE_DEPENDS *_test.ts)
foreach(suite IN LISTS suites)
  cmake_path(GET suite STEM name)
  add_test(NAME "viewer: ${name}" COMMAND ${SHAPEMARK_NODE} ${name}.mjs)
  set_tests_properties("viewer: ${name}" PROPERTIES FIXTURES_REQUIRED viewer LABELS viewer TIMEOUT 900
                       ENVIRONMENT "SHAPEMARK=$<TARGET_FILE:shapemark>;SHAPEMARK_SOURCE=${PROJECT_SOURCE_DIR}")
endforeach()
