# A command-line tool made of a script, a module and a C extension.
#
#   cmake -S . -B build && cmake --build build && build/greet --name Ada
cmake_minimum_required(VERSION 3.21)
project(greet C)

set(RILL_GIT_URL "" CACHE STRING "Build rillc from this repository instead of finding it installed")
set(RILL_GIT_TAG main CACHE STRING "The branch, tag or commit to build")

if(RILL_GIT_URL)
    include(FetchContent)
    FetchContent_Declare(Rill GIT_REPOSITORY ${RILL_GIT_URL} GIT_TAG ${RILL_GIT_TAG})
    FetchContent_MakeAvailable(Rill)
else()
    find_package(Rill 0.1 REQUIRED)
endif()

rill_add_executable(greet main.rill host.c ENTRY main ALLOW env=GREETING MAX_ITER 100)
