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

bool command_check(const Options *options, Diags *diags);

#endif
