# rill_add_executable(NAME main.rill|PROJECT_DIR [EXT.c …]
#                     [ALLOW WHAT[=SCOPE] …] [ENTRY CLOSURE] [MAX_ITER N|none]
#                     [OUTPUT text|json|lines|none] [MODULE_DIRS DIR …])
#
# Adds an ordinary executable target, which is rebuilt when the script, a module that it imports,
# an extension, a project's config or prompts, or rillc changes.
cmake_policy(VERSION 3.21)

# The C files that a project mounts become sources of the target, so they must be known when CMake
# configures. A faulty config gives none here, and rillc says what is wrong with it.
function(rill_mounted_c_files config result)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${config})
    cmake_path(GET config PARENT_PATH folder)
    file(READ ${config} json)
    string(JSON count ERROR_VARIABLE fault LENGTH "${json}" extensions mounts)
    set(files)
    if(NOT fault AND count GREATER 0)
        math(EXPR last "${count} - 1")
        foreach(index RANGE ${last})
            string(JSON path MEMBER "${json}" extensions mounts ${index})
            string(JSON mounted GET "${json}" extensions mounts ${path})
            if(mounted MATCHES "\\.c$")
                cmake_path(ABSOLUTE_PATH mounted BASE_DIRECTORY ${folder} NORMALIZE)
                list(APPEND files ${mounted})
            endif()
        endforeach()
    endif()
    set(${result} ${files} PARENT_SCOPE)
endfunction()

function(rill_add_executable name script)
    cmake_parse_arguments(PARSE_ARGV 2 arg "" "ENTRY;MAX_ITER;OUTPUT" "ALLOW;MODULE_DIRS")
    if(arg_KEYWORDS_MISSING_VALUES)
        message(FATAL_ERROR "rill_add_executable: ${arg_KEYWORDS_MISSING_VALUES} needs a value")
    endif()
    if(NOT CMAKE_C_COMPILER_LOADED)
        message(FATAL_ERROR "rill_add_executable: enable C, as in project(${PROJECT_NAME} C)")
    endif()

    set(flags $<$<CONFIG:Debug>:-O0>)
    foreach(keyword ALLOW ENTRY MAX_ITER OUTPUT)
        string(TOLOWER ${keyword} flag)
        string(REPLACE _ - flag ${flag})
        list(TRANSFORM arg_${keyword} PREPEND --${flag}=)
        list(APPEND flags ${arg_${keyword}})
    endforeach()
    foreach(folder IN LISTS arg_MODULE_DIRS)
        cmake_path(ABSOLUTE_PATH folder)
        list(APPEND flags -I ${folder})
    endforeach()

    cmake_path(ABSOLUTE_PATH script)
    if(IS_DIRECTORY ${script})
        cmake_path(APPEND script rill-config.json)
    endif()
    set(mounted_files)
    if(script MATCHES "/rill-config\\.json$")
        rill_mounted_c_files(${script} mounted_files)
    endif()

    set(extensions ${arg_UNPARSED_ARGUMENTS})
    set(c_file ${CMAKE_CURRENT_BINARY_DIR}/${name}.rill.c)
    add_custom_command(OUTPUT ${c_file}
        COMMAND Rill::rillc --emit-c ${flags} -MF ${c_file}.d -o ${c_file} ${script} ${extensions}
        DEPENDS ${script} Rill::rillc
        DEPFILE ${c_file}.d
        COMMENT "Translating ${script} to C"
        COMMAND_EXPAND_LISTS VERBATIM)

    add_executable(${name} ${c_file} ${extensions} ${mounted_files})
    target_compile_features(${name} PRIVATE c_std_11)
    # With no build type CMake would not optimise at all, where rillc does.
    target_compile_options(${name} PRIVATE $<$<CONFIG:>:-O2>)
    target_link_libraries(${name} PRIVATE Rill::runtime)
endfunction()
