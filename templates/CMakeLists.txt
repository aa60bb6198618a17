# Fills in the templates that are installed, and says what `cmake --install` and CPack ship.
#
# The folders are fixed, and every file finds the others by a relative path, so an installed tree
# can be moved.
include(CMakePackageConfigHelpers)

set_target_properties(rill PROPERTIES EXPORT_NAME runtime
    RILL_PROCESSOR ${RILL_PROCESSOR} EXPORT_PROPERTIES RILL_PROCESSOR)
install(TARGETS rillc rill EXPORT Rill
    RUNTIME DESTINATION bin
    ARCHIVE DESTINATION lib
    INCLUDES DESTINATION include)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/runtime/include/rill DESTINATION include)

write_basic_package_version_file(RillConfigVersion.cmake COMPATIBILITY SameMinorVersion)
install(EXPORT Rill NAMESPACE Rill:: FILE RillTargets.cmake DESTINATION lib/cmake/Rill)
install(FILES RillConfig.cmake RillAddExecutable.cmake RillPlatform.cmake
    ${CMAKE_CURRENT_BINARY_DIR}/RillConfigVersion.cmake
    DESTINATION lib/cmake/Rill)

foreach(part CFLAGS LDFLAGS ARCHIVES LIBS)
    list(JOIN RILL_PROGRAM_${part} " " SPACED_${part})
endforeach()
configure_file(rill.pc.in rill.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/rill.pc DESTINATION lib/pkgconfig)

configure_file(rillc.1.in rillc.1 @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/rillc.1 DESTINATION share/man/man1)
install(FILES completion.bash RENAME rillc DESTINATION share/bash-completion/completions)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs/ ${PROJECT_SOURCE_DIR}/samples
    DESTINATION share/doc/rillc USE_SOURCE_PERMISSIONS)

install(TARGETS tree-sitter-rill LIBRARY DESTINATION lib)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/grammar/queries/ DESTINATION share/tree-sitter/queries/rill)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The rillc project")
set(CPACK_PACKAGE_DESCRIPTION
    "rillc compiles rill scripts to C, and then to standalone executables that can do
only what their builder allowed. The package also has the runtime library, a CMake
package, and the tree-sitter grammar for editors.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# rillc compiles and links each program against these, so they are needed to use it.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gcc | clang, libc6-dev, libgc-dev, libuv1-dev, libpcre2-dev, \
libutf8proc-dev, zlib1g-dev, libzstd-dev, libmd-dev, libcurl4-openssl-dev | libcurl-dev")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "ca-certificates, tzdata") # For `https` and time zones.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, pkgconf, bash-completion")
include(CPack)
