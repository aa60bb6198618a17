// commands.h: what rillc does for each form of its command line.
//
// Each gives false after a fault, which it has left in `diags` or already printed.
#ifndef RILLC_DRIVER_COMMANDS_H
#define RILLC_DRIVER_COMMANDS_H

#include "driver/options.h"

// Writes its output whole or not at all, and never over one of its inputs.
bool command_build(const Options *options, Diags *diags);

// For `run` and `eval`. The program replaces this process, so it returns only after a fault.
bool command_run(const Options *options, Diags *diags);

// With --strict, a warning is a fault too.
bool command_check(const Options *options, Diags *diags);

// Replaces each file whole or not at all, and leaves one with a syntax error alone.
bool command_fmt(const Options *options, Diags *diags);

// A failed test is a fault, and so is a run that finds no test.
bool command_test(const Options *options, Diags *diags);

// Serves until the editor says to exit or closes stdin.
bool command_lsp(const Options *options, Diags *diags);

#endif
