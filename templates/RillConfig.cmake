# What find_package(Rill) loads: the targets Rill::rillc and Rill::runtime, and rill_add_executable.
include(${CMAKE_CURRENT_LIST_DIR}/RillTargets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/RillAddExecutable.cmake)
