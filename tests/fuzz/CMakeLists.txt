option(SHAPEMARK_FUZZ "Link the fuzz targets with libFuzzer, as tests/fuzz/run does" OFF)

add_executable(shapemark_fuzz step_targets.cpp text_targets.cpp targets.cpp)
target_include_directories(shapemark_fuzz PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(shapemark_fuzz PRIVATE shapemark_model fmt::fmt nlohmann_json::nlohmann_json)

if(SHAPEMARK_FUZZ)
  target_sources(shapemark_fuzz PRIVATE libfuzzer.cpp)
  target_link_options(shapemark_fuzz PRIVATE -fsanitize=fuzzer)
  return()
endif()

target_sources(shapemark_fuzz PRIVATE replay.cpp)
target_compile_options(shapemark_fuzz PRIVATE -O0)
foreach(target part21 ap214 query quantity table)
  add_test(NAME "fuzz: the seeds and findings of ${target} replay cleanly"
           COMMAND shapemark_fuzz ${target} ${CMAKE_CURRENT_SOURCE_DIR}/seeds/${target})
  set_tests_properties("fuzz: the seeds and findings of ${target} replay cleanly" PROPERTIES LABELS "model;fuzz")
endforeach()
