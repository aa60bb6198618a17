// options.h: the command line, read and checked. Touches no file, but to see whether it exists.
#ifndef RILLC_DRIVER_OPTIONS_H
#define RILLC_DRIVER_OPTIONS_H

#include "compile.h"
#include "driver/words.h"
#include "support/diag.h"

#include <stdbool.h>

typedef enum {
    COMMAND_BUILD,
    COMMAND_RUN,
    COMMAND_EVAL,
    COMMAND_CHECK,
    COMMAND_FMT,
    COMMAND_TEST,
    COMMAND_LSP,
    COMMAND_EXPLAIN,
    COMMAND_HELP,
    COMMAND_VERSION,
} Command;

typedef enum { PRODUCT_EXECUTABLE, PRODUCT_OBJECT, PRODUCT_C } Product;

typedef struct {
    Command command;
    Words scripts;    // One path, or several for `check`, `fmt` and `test`. For `eval`, the source.
    Words extensions; // Paths of .c and .o files.
    Words arguments;  // The program's, for `run` and `eval`.
    CompileOptions compile;

    Product product;
    const char *output_path; // Set for a build, except that a project brings its own default.
    bool output_is_default;
    const char *depfile_path; // Or NULL.
    bool link_static;

    bool json;        // How `check` prints.
    bool strict;      // `check` fails on a warning.
    bool fix;         // `check` applies the fixes that are certain.
    bool check_only;  // `fmt` reports, and changes nothing.
    const char *only; // `test` runs the tests whose names contain this; or NULL.
    const char *code; // What --explain asks about.
} Options;

// What the default name of the output ends in.
const char *product_suffix(Product product);

// `args` leaves out the program's name and ends with NULL. False on wrong usage.
bool parse_options(const char *const *args, Options *options, Diags *diags);

#endif
