// compile.h: every stage from rill source to C text, behind one call.
//
// Reads the modules that the script imports, and touches no other file. Faults and warnings go to
// `diags`; nothing is printed. The result lives in `arena`.
#ifndef RILLC_COMPILE_H
#define RILLC_COMPILE_H

#include "resolve/options.h"
#include "support/arena.h"
#include "support/diag.h"
#include "support/source.h"

typedef struct {
    const char *c_text;
    StringList modules;     // The path of each module that was compiled in.
    bool uses_http;         // Whether the program must be linked with libcurl.
    const Project *project; // As in the options.
} Compiled;

// False when `diags` gained an error.
bool compile_script(Arena *arena, const Source *script, const CompileOptions *options, Diags *diags,
                    Compiled *result);

#endif
