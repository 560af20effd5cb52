find_package(Eigen3 3.4 REQUIRED NO_MODULE)

shapemark_library(Geometry .)
target_include_directories(shapemark_geometry SYSTEM PUBLIC ${OpenCASCADE_INCLUDE_DIR})
# Open CASCADE is built with this, and its headers turn signals into exceptions only when it is set.
target_compile_definitions(shapemark_geometry PUBLIC OCC_CONVERT_SIGNALS)
target_link_libraries(shapemark_geometry
  PUBLIC shapemark_model TKernel TKMath TKBRep TKTopAlgo
  PRIVATE TKG2d TKG3d TKGeomBase TKGeomAlgo TKShHealing TKPrim TKBO TKMesh Eigen3::Eigen fmt::fmt
          Threads::Threads)
