# rillc. All but its `main` is a library, which the unit tests and fuzz targets link too.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/driver/main\\.c$")

add_library(rill_transpiler STATIC ${sources} $<TARGET_OBJECTS:rill_grammar>)
target_include_directories(rill_transpiler
    PUBLIC . ${PROJECT_SOURCE_DIR}/runtime/include ${CMAKE_CURRENT_BINARY_DIR})
target_include_directories(rill_transpiler SYSTEM PRIVATE ${PROJECT_SOURCE_DIR}/grammar/src)
# Its names have no common prefix, so they must not stand in for those that a shared library uses.
target_compile_options(rill_transpiler PRIVATE -ffp-contract=off -fvisibility=hidden)
target_link_libraries(rill_transpiler PUBLIC ${RILL_TREE_SITTER} ${RILL_JANSSON} ${RILL_YAML} m pthread)
if(RILL_TESTS)
    set_source_files_properties(support/assert.c PROPERTIES COMPILE_DEFINITIONS RILLC_TEST_BUILD)
endif()

# Compiles the text of the files in, one after the other, as `const char name[]`.
function(embed_text name)
    set(output ${CMAKE_CURRENT_BINARY_DIR}/${name}.c)
    set(script ${CMAKE_CURRENT_SOURCE_DIR}/embed.cmake)
    add_custom_command(OUTPUT ${output}
        COMMAND ${CMAKE_COMMAND} -DNAME=${name} "-DINPUTS=${ARGN}" -DOUTPUT=${output} -P ${script}
        DEPENDS ${ARGN} ${script}
        VERBATIM)
    target_sources(rill_transpiler PRIVATE ${output})
endfunction()

file(GLOB templates CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/templates/*.c.in)
foreach(template IN LISTS templates)
    get_filename_component(stem ${template} NAME_WE)
    embed_text(template_${stem} ${template})
endforeach()
file(GLOB packages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/runtime/packages/chat/*.rill)
foreach(package IN LISTS packages)
    get_filename_component(stem ${package} NAME_WE)
    embed_text(chat_${stem} ${package})
endforeach()
file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/library*.md ${PROJECT_SOURCE_DIR}/docs/library/*.md)
embed_text(reference_manual ${PROJECT_SOURCE_DIR}/docs/language/methods.md
    ${PROJECT_SOURCE_DIR}/docs/language/collections.md ${PROJECT_SOURCE_DIR}/docs/streams.md ${pages})
embed_text(highlight_query ${PROJECT_SOURCE_DIR}/grammar/queries/highlights.scm)
embed_text(warning_manual ${PROJECT_SOURCE_DIR}/docs/warnings.md)
embed_text(error_manual ${PROJECT_SOURCE_DIR}/docs/errors.md)

# A sanitized runtime links only with the compiler that built it.
set(RILL_DEFAULT_CC cc)
if(RILL_SANITIZE_FLAGS)
    set(RILL_DEFAULT_CC ${CMAKE_C_COMPILER})
endif()
foreach(part CFLAGS LDFLAGS ARCHIVES LIBS)
    list(JOIN RILL_PROGRAM_${part} "\", \"" QUOTED_${part})
endforeach()
configure_file(${PROJECT_SOURCE_DIR}/templates/config.h.in driver/config.h @ONLY)

add_executable(rillc driver/main.c)
add_executable(Rill::rillc ALIAS rillc)
target_link_libraries(rillc PRIVATE rill_transpiler)
set_target_properties(rillc PROPERTIES RUNTIME_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}>)
