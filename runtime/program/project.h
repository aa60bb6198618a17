// project.h: what a program that was built from a project does beyond one built from a script.
//
// project.c starts it and project_result.c ends it; variables.c reads its variables.
#ifndef RILL_PROGRAM_PROJECT_H
#define RILL_PROGRAM_PROJECT_H

#include <rill/generated.h>

// Halts, naming every one of them that is set neither in the environment nor in ./.env.
void rill_require_variables(RillAt at, RillArgs names);

// The text with each `${NAME}` replaced, once. One whose variable is not set stays as it is.
RillValue rill_expand_variables(RillAt at, RillValue text);

#endif
