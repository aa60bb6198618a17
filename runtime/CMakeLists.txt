# librill.a, which every compiled program links.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)

# Only these may use wider vectors than the baseline's: core/simd/scanners.c asks the processor first.
if(RILL_PROCESSOR STREQUAL x86_64)
    set(avx2_flags -mavx2 -mbmi -mbmi2 -mpopcnt)
    set_source_files_properties(core/simd/avx2.c PROPERTIES COMPILE_OPTIONS "${avx2_flags}")
    set_source_files_properties(core/simd/avx512.c PROPERTIES
        COMPILE_OPTIONS "${avx2_flags};-mavx512bw;-mavx512vbmi2")
endif()

function(add_runtime target)
    add_library(${target} STATIC ${sources})
    target_include_directories(${target}
        PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
        PRIVATE .)
    # Optimised in every build type, with a section a function so that programs link only what
    # they use.
    target_compile_options(${target}
        PRIVATE -O2 -ffunction-sections -fdata-sections
        PUBLIC ${RILL_PROGRAM_CFLAGS})
    target_link_options(${target} INTERFACE ${RILL_PROGRAM_LDFLAGS})
    target_link_libraries(${target}
        PUBLIC ${RILL_PROGRAM_ARCHIVES} ${RILL_CURL} ${RILL_PROGRAM_LIBS})
    # The build tree gets the lib/ and include/ of an installed tree, which is where rillc looks.
    set_target_properties(${target} PROPERTIES
        ARCHIVE_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}/lib>)
endfunction()

add_runtime(rill)
add_library(Rill::runtime ALIAS rill)
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/include ${PROJECT_BINARY_DIR}/include SYMBOLIC)

# librill-checked.a is the same with its assertions on, for the tests. A sanitizer build is for
# nothing but tests, so there one library serves as both.
if(RILL_SANITIZE_FLAGS)
    target_compile_definitions(rill PUBLIC RILL_ASSERTIONS)
    add_library(rill-checked ALIAS rill)
    file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
    file(CREATE_LINK librill.a ${PROJECT_BINARY_DIR}/lib/librill-checked.a SYMBOLIC)
elseif(RILL_TESTS AND NOT RILL_RUNTIME_ONLY)
    add_runtime(rill-checked)
    target_compile_definitions(rill-checked PUBLIC RILL_ASSERTIONS)
endif()
