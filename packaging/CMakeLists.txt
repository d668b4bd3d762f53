include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(library ${PROJECT_SOURCE_DIR}/src/adaa)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/adaa)
file(GLOB public_headers CONFIGURE_DEPENDS ${library}/*.hpp)
install(TARGETS adaa EXPORT adaa)
install(FILES ${public_headers} DESTINATION include/adaa)
# A Shaper holds its state itself, so that building one allocates nothing; these describe that state.
install(FILES ${library}/detail/kernel.hpp ${library}/detail/sizes.hpp ${library}/detail/vector_ops.hpp
  DESTINATION include/adaa/detail)
install(EXPORT adaa NAMESPACE adaa:: FILE adaaTargets.cmake DESTINATION ${package_folder})
write_basic_package_version_file(adaaConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES adaaConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/adaaConfigVersion.cmake DESTINATION ${package_folder})

set(doc_folder ${CMAKE_INSTALL_DATADIR}/doc/aliascope)
install(FILES ../LICENSE DESTINATION ${doc_folder} RENAME copyright)
if(NOT ALIASCOPE_APP)
  return()
endif()

install(TARGETS aliascope)
install(FILES aliascope.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES aliascope.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
install(FILES ../README.md DESTINATION ${doc_folder})
install(FILES ../third_party/README.md DESTINATION ${doc_folder}/third_party)
install(DIRECTORY ../docs DESTINATION ${doc_folder})
install(CODE "
  set(program \"$<TARGET_FILE:aliascope>\")
  set(page \"${CMAKE_CURRENT_BINARY_DIR}/aliascope.1\")
  include(\"${CMAKE_CURRENT_SOURCE_DIR}/write_manual.cmake\")")
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/aliascope.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME aliascope)
set(CPACK_PACKAGE_CONTACT "The Aliascope project")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION sound)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Plays a signal through a waveshaper, with or without antiderivative
anti-aliasing, and parts the aliasing from the wanted distortion.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# These are opened at run time, where dpkg-shlibdeps cannot see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libgl1, libgl1-mesa-dri, fonts-inter")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS libhwy-dev)
include(CPack)
