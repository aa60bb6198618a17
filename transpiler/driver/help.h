// help.h: the texts behind --help and --explain.
#ifndef RILLC_DRIVER_HELP_H
#define RILLC_DRIVER_HELP_H

#include "support/arena.h"

extern const char usage_text[];

// The texts of docs/errors.md and docs/warnings.md, which the build compiles in.
extern const char error_manual[], warning_manual[];

// The section of `manual` under the heading `## CODE`, or NULL. Case does not matter, and the
// `RILL-` or `#` may be left off.
const char *explain_code(Arena *arena, const char *manual, const char *code);

#endif
