// report.h: how the driver says that something went wrong.
//
// Its faults join the script's in one Diags, and are shown as coming from `rillc` itself. The
// functions that report always give false, so that a failing function can return what they do.
#ifndef RILLC_DRIVER_REPORT_H
#define RILLC_DRIVER_REPORT_H

#include "support/diag.h"

#include <stdbool.h>

bool report_error(Diags *diags, const char *format, ...) PRINTF_LIKE(2, 3);

// Says "cannot ACTION `PATH`", and why, from errno.
bool report_errno(Diags *diags, const char *action, const char *path);

// Adds a fix to the latest report.
bool report_help(Diags *diags, const char *format, ...) PRINTF_LIKE(2, 3);

// Prints to stderr, in colour on a terminal, and empties `diags`.
void report_flush(Diags *diags);

#endif
