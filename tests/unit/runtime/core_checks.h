// core_checks.h: assertions on values and halts, shared by the tests of runtime/core.
#ifndef RILL_TESTS_CORE_CHECKS_H
#define RILL_TESTS_CORE_CHECKS_H

#include "core/failure.h"
#include "core/interrupt.h"
#include "core/text.h"
#include "core/unwind.h"

#include <criterion/criterion.h>

#define AT RILL_NOWHERE

static inline const char *shown(RillValue v) { return rill_c_string(AT, rill_to_string(AT, v)); }

#define assert_shows(v, expected) cr_assert_str_eq(shown(v), expected)

// What unwinds out of `body`, which must not return.
static inline RillUnwind unwind_of(void (*body)(void *data), void *data) {
    RillUnwind caught;
    cr_assert_not(rill_try(RILL_UNWIND_ANY, body, data, &caught), "expected it to unwind");
    return caught;
}

static inline RillCode halt_of(void (*body)(void *data), void *data) {
    return rill_failure(unwind_of(body, data).value)->code;
}

#endif
