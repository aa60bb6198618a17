// assert.h: the compiler's checks on itself.
//
// An assertion states an invariant: something that holds whatever the script says. A fault in the
// script is a diagnostic instead. Assertions are on in every build, since a compiler that stops is
// better than one that writes a wrong program, so keep their conditions cheap and free of effects.
#ifndef RILLC_SUPPORT_ASSERT_H
#define RILLC_SUPPORT_ASSERT_H

#include "support/arena.h"

#include <stdbool.h>

#define ASSERT(condition) ((condition) ? (void)0 : INTERNAL_ERROR("`%s` is false", #condition))

// Reports a broken invariant in the words of a printf format, and aborts.
#define INTERNAL_ERROR(...) internal_error(__FILE__, __LINE__, __VA_ARGS__)

_Noreturn void internal_error(const char *file, int line, const char *format, ...)
    PRINTF_LIKE(3, 4);

// True in a build with the tests. Checks that walk a whole program run only then.
extern const bool is_test_build;

#endif
