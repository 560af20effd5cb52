option(SHAPEMARK_PYTHON "Build the Python package, where there are the headers of Python 3.11 or later" ON)
if(SKBUILD)
  find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
elseif(SHAPEMARK_PYTHON)
  find_package(Python 3.11 QUIET COMPONENTS Interpreter Development.Module)
endif()
if(NOT Python_FOUND)
  return()
endif()

# What needs the kernel is a library of its own, which the extension loads when it first needs it.
add_library(shapemark_python_documents MODULE)
shapemark_sources(shapemark_python_documents documents)
target_link_libraries(shapemark_python_documents PRIVATE shapemark_plugin fmt::fmt nlohmann_json::nlohmann_json)

add_library(shapemark_python MODULE)
shapemark_sources(shapemark_python binding)
set(package ${PROJECT_BINARY_DIR}/python/shapemark)
set_target_properties(shapemark_python PROPERTIES PREFIX "" OUTPUT_NAME _core SUFFIX .abi3.so
                      LIBRARY_OUTPUT_DIRECTORY ${package})
target_include_directories(shapemark_python SYSTEM PRIVATE ${Python_INCLUDE_DIRS})
target_compile_definitions(shapemark_python PRIVATE Py_LIMITED_API=0x030B0000 PY_SSIZE_T_CLEAN
                           SHAPEMARK_VERSION="${PROJECT_VERSION}"
                           SHAPEMARK_DOCUMENTS_LIBRARY="$<TARGET_FILE_NAME:shapemark_python_documents>")
target_link_libraries(shapemark_python PRIVATE shapemark_commands fmt::fmt nlohmann_json::nlohmann_json
                      Threads::Threads ${CMAKE_DL_LIBS})
add_dependencies(shapemark_python shapemark_python_documents shapemark)

# With build/python on its path, Python imports the package as it is in the source.
file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/shapemark shapemark/*.py shapemark/*.pyi
     shapemark/py.typed)
file(MAKE_DIRECTORY ${package})
foreach(module IN LISTS modules)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/shapemark/${module} ${package}/${module} SYMBOLIC)
endforeach()
file(CREATE_LINK ${CMAKE_RUNTIME_OUTPUT_DIRECTORY} ${package}/bin SYMBOLIC)

# The installed package is a small prefix of its own, with bin, lib and share.
if(SKBUILD)
  set(libraries shapemark_model shapemark_geometry shapemark_commands shapemark_shapes shapemark_plugin)
  # A wheel holds no links, so each library has the one name by which it is loaded.
  set_target_properties(${libraries} PROPERTIES VERSION ${PROJECT_VERSION_MAJOR})
  list(APPEND libraries shapemark_python_documents)
  set_target_properties(${libraries} PROPERTIES INSTALL_RPATH "$ORIGIN")
  # Open CASCADE's targets bring OpenGL and X11 along.
  set_property(TARGET ${libraries} APPEND PROPERTY LINK_OPTIONS LINKER:--as-needed)
  set_target_properties(shapemark PROPERTIES INSTALL_RPATH "$ORIGIN/../lib")
  set_target_properties(shapemark_python PROPERTIES INSTALL_RPATH "$ORIGIN/lib")
  set_target_properties(shapemark shapemark_python ${libraries} PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS ${libraries} LIBRARY DESTINATION shapemark/lib NAMELINK_SKIP)
  install(TARGETS shapemark RUNTIME DESTINATION shapemark/bin)
  install(TARGETS shapemark_python LIBRARY DESTINATION shapemark)
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/data/libraries ${PROJECT_SOURCE_DIR}/data/schemas
          DESTINATION shapemark/share/shapemark)
endif()
