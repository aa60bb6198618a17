// compile.h: every stage from rill source to C text, behind one call.
//
// Reads the modules that the script imports, and touches no other file. Faults and warnings go to
// `diags`; nothing is printed. The result lives in `arena`.
#ifndef RILLC_COMPILE_H
#define RILLC_COMPILE_H

#include "support/arena.h"
#include "support/diag.h"
#include "support/source.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char **items;
    size_t count;
} StringList;

// A NULL or empty member means that its flag was not given.
typedef struct {
    bool optimise;
    const char *max_iter;    // Digits or "none".
    const char *output;      // "text", "json", "lines" or "none".
    const char *entry;       // The closure to run as a command, without its `$`.
    StringList grants;       // One permission each: "read", "net=example.org".
    StringList include_dirs; // Where modules are looked for, after the importing file's folder.
    StringList extensions;   // The names of the C extensions that will be linked in.
} CompileOptions;

typedef struct {
    const char *c_text;
    StringList modules; // The path of each module that was compiled in.
    bool uses_http;     // Whether the program must be linked with libcurl.
} Compiled;

// False when `diags` gained an error.
bool compile_script(Arena *arena, const Source *script, const CompileOptions *options, Diags *diags,
                    Compiled *result);

#endif
