// failure.h: what an invalid value holds.
//
// A halt is an invalid value on its way up the stack, so the two share one record. A failure never
// changes, and points into no stack.
#ifndef RILL_CORE_FAILURE_H
#define RILL_CORE_FAILURE_H

#include "core/provenance.h"

#include <rill/generated.h>

#include <stdarg.h>

// One step of `.!trace`.
typedef struct RillTrace {
    const struct RillTrace *earlier;
    const RillSite *site;
    const char *kind, *function;
} RillTrace;

typedef struct {
    RillCode code;
    RillValue message;
    RillValue help;       // A string, or unset.
    const char *provider; // Who raised it, as in "runtime".
    const char *kind;     // What went wrong in the provider's terms, as in "not_found"; or NULL.
    const RillTrace *trace;
    const RillSite *site;                // Where it was last raised; NULL if nowhere in the script.
    const struct RillCallStack *callers; // How the script came to be there; or NULL.
    const RillProvenance *input;         // The record that the script was working on; or NULL.
    RillValue culprit; // The value that was refused, if the message gives only its type; or unset.
} RillFailure;

static inline const RillFailure *rill_failure(RillValue invalid) { return invalid.object; }

// JSON's null: an invalid value with the code #NULL. Allocates nothing.
RillValue rill_null(void);
// A null that says why there is no value, should it be used as one.
RillValue rill_null_because(RillValue message, const char *provider);

static inline bool rill_is_json_null(RillValue v) {
    return rill_kind(v) == RILL_INVALID && rill_failure(v)->code == RILL_NULL;
}

// As in "RILL_R010" or "TIMEOUT".
const char *rill_code_name(RillCode code);

// `rill_invalid`, which also takes the text of an earlier `rill_help`.
RillValue rill_vinvalid(RillAt at, RillCode code, const char *format, va_list args);
// The same failure with one more step in its trace. Both strings are static.
RillValue rill_invalid_traced(RillValue invalid, const RillSite *site, const char *kind,
                              const char *function);
// The same failure from another provider, whose name is static.
RillValue rill_invalid_from(RillValue invalid, const char *provider);
// Halts with a failure just as it is.
_Noreturn void rill_raise(RillValue invalid, bool fatal);
// The same, for a new failure that refuses `culprit`.
_Noreturn void rill_raise_over(RillValue culprit, RillValue invalid, bool fatal);

// Halts for an attempt to `verb` RILL_NOTHING, as in "print".
RILL_COLD _Noreturn void rill_fail_nothing(RillAt at, const char *verb);

// A set of kinds for a message, as in "a string or a list".
const char *rill_describe_kinds(RillKinds kinds);

#endif
