set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME shapemark)
set(CPACK_PACKAGE_CONTACT "The Shapemark project" CACHE STRING "The maintainer of the Debian package")
set(CPACK_PACKAGE_DESCRIPTION
    "Shapemark tags the faces, edges and solids of CAD models with features,
classifies features and parts, answers queries about them, and keeps it all
inside the STEP file. This package has the program, the plugin for DRAW, and
the libraries and headers for C++.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
# DRAW loads its own plugins by names without a version, which only the development package has.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "occt-draw, libocct-draw-dev, xdg-utils")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, libocct-data-exchange-dev")
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
include(CPack)
