// options.h: what the command line asks of a compilation.
#ifndef RILLC_RESOLVE_OPTIONS_H
#define RILLC_RESOLVE_OPTIONS_H

#include "project/project.h"
#include "support/map.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char **items;
    size_t count;
} StringList;

// A NULL or empty member means that its flag was not given.
typedef struct {
    bool optimise;
    bool debug;
    bool check_facts;        // The program tests what the optimiser has proved of each value.
    const char *max_iter;    // Digits or "none".
    const char *output;      // "text", "json", "lines" or "none".
    const char *entry;       // The closure to run as a command, without its `$`.
    StringList grants;       // One permission each: "read", "net=example.org".
    StringList include_dirs; // Where modules are looked for, after the importing file's folder.
    StringList extensions;   // The names of the C extensions that will be linked in.
    bool tests;              // Whether the program runs the test that its argument names.
    const Map *unsaved;      // From real paths to the text that an editor has in place of the file.
    const Project *project;  // The one that the script belongs to; NULL for a single file.
} CompileOptions;

#endif
