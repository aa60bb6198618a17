# What find_package(Rill) loads: the targets Rill::rillc and Rill::runtime, and rill_add_executable.
include(${CMAKE_CURRENT_LIST_DIR}/RillTargets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/RillAddExecutable.cmake)

# A project that is built for another processor links the runtime in lib/rill/PROCESSOR/.
function(rill_use_cross_runtime processor)
    cmake_path(SET folder NORMALIZE ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../../rill/${processor})
    if(NOT EXISTS ${folder}/librill.a)
        message(FATAL_ERROR "there is no rill runtime for ${processor} in ${folder}; "
                            "shipping.md in rillc's manual shows how to build one")
    endif()
    get_target_property(configurations Rill::runtime IMPORTED_CONFIGURATIONS)
    foreach(configuration IN LISTS configurations)
        set_property(TARGET Rill::runtime
            PROPERTY IMPORTED_LOCATION_${configuration} ${folder}/librill.a)
    endforeach()
    file(GLOB archives ${folder}/*.a)
    list(REMOVE_ITEM archives ${folder}/librill.a)
    set_property(TARGET Rill::runtime PROPERTY INTERFACE_LINK_LIBRARIES
        ${archives} -Wl,--allow-shlib-undefined ${folder}/libcurl.so m pthread dl)
endfunction()

if(CMAKE_CROSSCOMPILING AND CMAKE_C_COMPILER_LOADED)
    include(${CMAKE_CURRENT_LIST_DIR}/RillPlatform.cmake)
    get_target_property(rill_own_processor Rill::runtime RILL_PROCESSOR)
    if(NOT RILL_PROCESSOR STREQUAL rill_own_processor)
        rill_use_cross_runtime(${RILL_PROCESSOR})
    endif()
endif()
