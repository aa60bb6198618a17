# Tests are found by their file names. A test's label is the first part of its name.
rill_find_library(RILL_CRITERION libcriterion-dev criterion)
find_program(RILL_PYTHON python3 REQUIRED)

# The collector sees neither ASan's fake stacks, nor does the leak checker see the collector's heap.
set(environment
    RILLC=$<TARGET_FILE:rillc>
    RILL_SANITIZED=$<OR:$<BOOL:${RILL_SANITIZE}>,$<BOOL:${RILL_FUZZ}>>
    XDG_CACHE_HOME=${CMAKE_CURRENT_BINARY_DIR}/cache
    ASAN_OPTIONS=detect_stack_use_after_return=0:detect_leaks=0:allocator_may_return_null=1:exitcode=99
    UBSAN_OPTIONS=print_stacktrace=1:exitcode=99)

function(add_labelled_test label name)
    add_test(NAME ${label}/${name} COMMAND ${ARGN} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(${label}/${name} PROPERTIES
        LABELS ${label} ENVIRONMENT "${environment}" TIMEOUT 900 SKIP_RETURN_CODE 77)
endfunction()

# tests/unit/PART/NAME_test.c becomes the target PART_NAME_test.
function(add_unit_tests part library)
    file(GLOB files CONFIGURE_DEPENDS unit/${part}/*_test.c)
    foreach(file IN LISTS files)
        get_filename_component(name ${file} NAME_WE)
        add_executable(${part}_${name} ${file})
        target_include_directories(${part}_${name} PRIVATE ${PROJECT_SOURCE_DIR}/${part})
        # Nothing refers to the sections that list Criterion's tests, so the linker would drop them.
        target_link_libraries(${part}_${name}
            PRIVATE ${library} ${RILL_CRITERION} -Wl,--no-gc-sections)
        add_labelled_test(unit ${part}/${name} ${part}_${name} --jobs 1)
        set_tests_properties(unit/${part}/${name} PROPERTIES FAIL_REGULAR_EXPRESSION "Tested: 0 ")
    endforeach()
endfunction()

add_unit_tests(runtime rill-checked)
add_unit_tests(transpiler rill_transpiler)

add_labelled_test(unit runtime/layers ${RILL_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/layers.py
    ${PROJECT_SOURCE_DIR}/runtime $<TARGET_OBJECTS:rill>)

set(run_cases ${RILL_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/run_cases.py
    --rillc $<TARGET_FILE:rillc> --jobs 1)
# Without its optimiser, clang is twice as quick as gcc. A sanitized runtime leaves no choice.
find_program(RILL_CLANG clang)
set(unoptimised --cflags=-O0)
if(RILL_CLANG AND NOT RILL_SANITIZE_FLAGS)
    list(APPEND unoptimised --cc=${RILL_CLANG})
endif()
file(GLOB_RECURSE files CONFIGURE_DEPENDS cases/*.cases)
foreach(file IN LISTS files)
    string(REGEX REPLACE ".*/tests/cases/(.*)\\.cases$" "\\1" name ${file})
    add_labelled_test(O0 ${name} ${run_cases} --flags=-O0 ${unoptimised} ${file})
    add_labelled_test(O2 ${name} ${run_cases} --flags=-O2 ${file})
    add_labelled_test(checked ${name} ${run_cases} --flags=--check-facts ${unoptimised} ${file})
endforeach()

file(GLOB_RECURSE files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*.md)
foreach(file ${PROJECT_SOURCE_DIR}/README.md ${files})
    file(RELATIVE_PATH name ${PROJECT_SOURCE_DIR} ${file})
    string(REGEX REPLACE "^docs/" "" name ${name})
    add_labelled_test(docs ${name} ${run_cases} ${file})
endforeach()

add_labelled_test(differential fixed_seeds
    ${RILL_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/differential/run.py --jobs 1
    --only-cheap --count 100 --batch 100)

# rillc, but with a table of primitives that takes the place of the library's.
add_executable(rillc_marked
    ${PROJECT_SOURCE_DIR}/transpiler/driver/main.c ${PROJECT_SOURCE_DIR}/transpiler/ir/prims.c)
target_compile_definitions(rillc_marked PRIVATE RILLC_MARK_PRIMS)
target_link_libraries(rillc_marked PRIVATE rill_transpiler)
add_labelled_test(differential reach
    ${RILL_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/differential/reach.py
    --rillc $<TARGET_FILE:rillc_marked>)

add_labelled_test(differential chunks ${RILL_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/chunks/run.py)

add_labelled_test(lsp server ${RILL_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/lsp/server_test.py)

foreach(folder cli lsp package)
    file(GLOB files CONFIGURE_DEPENDS ${folder}/*_test.sh)
    foreach(file IN LISTS files)
        get_filename_component(name ${file} NAME_WE)
        add_labelled_test(${folder} ${name} bash ${file})
    endforeach()
endforeach()

# Without RILL_FUZZ the fuzz targets are still compiled, so that they do not rot.
file(GLOB files CONFIGURE_DEPENDS fuzz/*_fuzz.c)
foreach(file IN LISTS files)
    get_filename_component(name ${file} NAME_WE)
    if(RILL_FUZZ)
        add_executable(${name} ${file})
        target_link_options(${name} PRIVATE -fsanitize=fuzzer)
    else()
        add_library(${name} OBJECT ${file})
    endif()
    target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/runtime)
    target_link_libraries(${name} PRIVATE rill_transpiler rill)
endforeach()
