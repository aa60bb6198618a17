// project.h: what the commands do differently when they are given a project for a script.
#ifndef RILLC_DRIVER_PROJECT_H
#define RILLC_DRIVER_PROJECT_H

#include "driver/options.h"

// Whether one of `options->scripts` is a project.
bool names_project(const Options *options, const char *script);

// The options with what the project adds to them: its C files, and the default name of its output.
// They stay as they are if `project` is NULL. NULL after an error.
const Options *adopt_project(const Options *options, const Project *project, Diags *diags);

// Lists on stdout the hosts, folders, files and variables that the config lets the program reach.
void print_reaches(const Project *project);

#endif
