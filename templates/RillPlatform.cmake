# Refuses a system that the runtime does not run on, and sets RILL_PROCESSOR.
#
# The compiler is asked, not CMAKE_SYSTEM_PROCESSOR, which knows nothing of flags such as -m32.
include(CheckCSourceCompiles)

function(rill_check_platform variable header condition)
    set(CMAKE_REQUIRED_QUIET ON)
    set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
    check_c_source_compiles("${header}\n#if !(${condition})\n#error\n#endif\nint fits;" rill_compiles)
    set(${variable} "${rill_compiles}" PARENT_SCOPE)
    unset(rill_compiles CACHE) # So that a corrected compiler or flag takes effect.
endfunction()

# A value packs a length beside its kind in one 64-bit word, and text is scanned low byte first.
set(layout "__LP64__ && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__")
foreach(processor x86_64 aarch64)
    rill_check_platform(rill_fits "" "__${processor}__ && ${layout}")
    if(rill_fits)
        set(RILL_PROCESSOR ${processor})
        break()
    endif()
endforeach()
if(NOT rill_fits)
    message(FATAL_ERROR "rill runs only on 64-bit x86 and 64-bit little-endian ARM, "
                        "and ${CMAKE_C_COMPILER} builds for neither")
endif()

# The runtime switches stacks with ucontext, which musl lacks, and closes a child's descriptors
# with a function that came in glibc 2.34.
rill_check_platform(rill_fits "#include <features.h>"
    "__linux__ && !__UCLIBC__ && __GLIBC__ * 100 + __GLIBC_MINOR__ >= 234")
if(NOT rill_fits)
    message(FATAL_ERROR "rill needs Linux with glibc 2.34 or later, and ${CMAKE_C_COMPILER} has "
                        "another C library; to run there, build elsewhere with `rillc --static`")
endif()
