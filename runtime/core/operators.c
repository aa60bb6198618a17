// operators.c: the slow paths of `&&`, `||`, `??` and `%`.
#include "core/dict.h"
#include "core/failure.h"

#include <math.h>

static bool is_empty(RillValue v) {
    switch (rill_kind(v)) {
    case RILL_UNSET:
    case RILL_NOTHING:
    case RILL_INVALID: return true;
    case RILL_BOOL: return !v.bits;
    case RILL_NUMBER: return v.number == 0;
    case RILL_STRING:
    case RILL_LIST:
    case RILL_TUPLE: return rill_length(v) == 0;
    case RILL_DICT:
    case RILL_ORDERED: return rill_dict_count(v) == 0;
    default: return false;
    }
}

bool rill_truthy(RillValue v) { return !is_empty(v); }

bool rill_holds_null(RillValue v) { return rill_is_json_null(v); }

bool rill_is_vacant(RillValue v) {
    return is_empty(v) && !rill_is(v, RILL_IS(TUPLE) | RILL_IS(ORDERED));
}

double rill_remainder_slow(double a, double b) { return fmod(a, b); }
