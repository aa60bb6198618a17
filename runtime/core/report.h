// report.h: halts and warnings on standard error, in the shape of the compiler's diagnostics.
//
// Standard output is flushed first. Reporting allocates nothing, so it works with a full heap.
#ifndef RILL_CORE_REPORT_H
#define RILL_CORE_REPORT_H

#include "core/failure.h"

void rill_report(const RillFailure *failure);
// With the code, message and help that the compiler would give.
void rill_report_warning(const RillSite *site, const char *code, const char *message,
                         const char *help);
// An error that belongs to no place in the script.
void rill_report_plain(RillCode code, const char *format, ...) RILL_PRINTF(2);

// The innermost and outermost calls that led to `at`, for a later report.
const struct RillCallStack *rill_capture_callers(RillAt at);

#endif
