# A project that uses Shapemark: from the git URL in SHAPEMARK_GIT if that is set, and otherwise as installed.
cmake_minimum_required(VERSION 3.25)
project(Consumer LANGUAGES CXX)

if(SHAPEMARK_GIT)
  include(FetchContent)
  FetchContent_Declare(Shapemark GIT_REPOSITORY ${SHAPEMARK_GIT} GIT_TAG ${SHAPEMARK_COMMIT})
  FetchContent_MakeAvailable(Shapemark)
elseif(MODEL_ONLY)
  find_package(Shapemark 1.0 REQUIRED COMPONENTS Model)
else()
  find_package(Shapemark 1.0 REQUIRED)
endif()

add_executable(convert convert.cpp)
target_link_libraries(convert PRIVATE Shapemark::Model)

if(NOT MODEL_ONLY)
  add_executable(tag tag.cpp)
  target_link_libraries(tag PRIVATE Shapemark::Plugin)
endif()
