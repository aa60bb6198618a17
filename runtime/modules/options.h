// options.h: the dict of options that a module's function takes last.
#ifndef RILL_MODULES_OPTIONS_H
#define RILL_MODULES_OPTIONS_H

#include <rill/rill.h>

// Sets `values[i]` to the option `known[i]`, or to unset. `options` may be unset. A name that is
// not known, or a value of another kind, is a catchable #INVALID_INPUT.
void rill_read_options(RillAt at, RillValue options, const RillParam *known, size_t count,
                       RillValue *values);

static inline bool rill_bool_option(RillValue option, bool fallback) {
    return rill_is_set(option) ? option.bits : fallback;
}

#endif
