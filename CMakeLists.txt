cmake_minimum_required(VERSION 3.21)
project(rillc VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Compiler from the pipe language rill to native executables")

option(RILL_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(RILL_WERROR "Treat warnings as errors" OFF)
option(RILL_SANITIZE "Check rillc and its programs with ASan and UBSan" OFF)
option(RILL_FUZZ "Build the libFuzzer targets (needs clang; implies RILL_SANITIZE)" OFF)
option(RILL_RUNTIME_ONLY "Build only the runtime, for a rillc on another processor to link" OFF)

include(templates/RillPlatform.cmake)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_definitions(_GNU_SOURCE)
add_compile_options(-Wall -Wextra $<$<CONFIG:>:-O2>)
if(RILL_WERROR)
    add_compile_options(-Werror)
endif()

set(RILL_SANITIZE_FLAGS "")
if(RILL_SANITIZE OR RILL_FUZZ)
    set(RILL_SANITIZE_FLAGS -fsanitize=address,undefined -fno-sanitize-recover=all)
    add_compile_options(${RILL_SANITIZE_FLAGS} -g1 -fno-omit-frame-pointer)
    add_link_options(${RILL_SANITIZE_FLAGS})
endif()
if(RILL_FUZZ)
    add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# Finds the first of the given library files, or names the Debian package that has it.
function(rill_find_library variable package)
    find_library(${variable} NAMES ${ARGN})
    if(NOT ${variable})
        message(FATAL_ERROR "${ARGV2} was not found; on Debian, install ${package}")
    endif()
endfunction()

rill_find_library(RILL_GC libgc-dev libgc.a)
rill_find_library(RILL_UV libuv1-dev libuv_a.a libuv.a)
rill_find_library(RILL_PCRE2 libpcre2-dev libpcre2-8.a)
rill_find_library(RILL_UTF8PROC libutf8proc-dev libutf8proc.a)
rill_find_library(RILL_ZLIB zlib1g-dev libz.a)
rill_find_library(RILL_ZSTD libzstd-dev libzstd.a)
rill_find_library(RILL_MD libmd-dev libmd.a)
rill_find_library(RILL_CURL libcurl4-openssl-dev curl)

# How a rill program is compiled and linked. rillc, rill.pc and the CMake package all read these.
# A value is written as two words; reading it back as one vector would stall the processor.
set(RILL_PROGRAM_CFLAGS -ffp-contract=off -fno-math-errno -fno-trapping-math
    -fno-tree-slp-vectorize ${RILL_SANITIZE_FLAGS})
set(RILL_PROGRAM_LDFLAGS -Wl,--gc-sections -Wl,--as-needed ${RILL_SANITIZE_FLAGS})
set(RILL_PROGRAM_ARCHIVES ${RILL_GC} ${RILL_UV} ${RILL_PCRE2} ${RILL_UTF8PROC}
    ${RILL_ZLIB} ${RILL_ZSTD} ${RILL_MD})
set(RILL_PROGRAM_LIBS -lm -lpthread -ldl)

add_subdirectory(runtime)
if(RILL_RUNTIME_ONLY)
    include(templates/RillInstallRuntime.cmake)
    return()
endif()

rill_find_library(RILL_YAML libyaml-dev libyaml.a yaml)
rill_find_library(RILL_JANSSON libjansson-dev libjansson.a jansson)
rill_find_library(RILL_TREE_SITTER libtree-sitter-dev libtree-sitter.a tree-sitter)

add_subdirectory(grammar)
add_subdirectory(transpiler)
include(templates/RillAddExecutable.cmake)

if(PROJECT_IS_TOP_LEVEL)
    add_subdirectory(templates)
endif()

if(RILL_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
