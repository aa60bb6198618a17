# The parser, from its committed sources. `./dev grammar` regenerates them.
file(GLOB sources CONFIGURE_DEPENDS src/*.c)
set_source_files_properties(src/parser.c PROPERTIES COMPILE_OPTIONS -w)

add_library(rill_grammar OBJECT ${sources})
target_include_directories(rill_grammar PRIVATE src)
set_target_properties(rill_grammar PROPERTIES POSITION_INDEPENDENT_CODE ON)

# What editors load.
add_library(tree-sitter-rill SHARED $<TARGET_OBJECTS:rill_grammar>)
set_target_properties(tree-sitter-rill PROPERTIES
    LINKER_LANGUAGE C
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
