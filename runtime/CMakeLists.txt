# librill.a, which every compiled program links.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)

add_library(rill STATIC ${sources})
add_library(Rill::runtime ALIAS rill)
target_include_directories(rill
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    PRIVATE .)
# Optimised in every build type, with a section a function so that programs link only what they use.
target_compile_options(rill
    PRIVATE -O2 -ffunction-sections -fdata-sections
    PUBLIC ${RILL_PROGRAM_CFLAGS})
target_link_options(rill INTERFACE ${RILL_PROGRAM_LDFLAGS})
target_link_libraries(rill PUBLIC ${RILL_PROGRAM_ARCHIVES} ${RILL_CURL} ${RILL_PROGRAM_LIBS})

# The build tree gets the lib/ and include/ of an installed tree, which is where rillc looks.
set_target_properties(rill PROPERTIES ARCHIVE_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}/lib>)
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/include ${PROJECT_BINARY_DIR}/include SYMBOLIC)
