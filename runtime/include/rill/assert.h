// assert.h: invariants that are checked in test builds and cost nothing in users' executables.
//
// Code compiled with RILL_ASSERTIONS defined checks each RILL_ASSERT. That is so in sanitizer
// builds and in librill-checked.a, which the unit tests link. Elsewhere the condition is compiled
// but never evaluated, so it must have no side effect. An assertion states what the runtime or the
// compiler has promised; a fault in a script or in its input is a halt.
#ifndef RILL_ASSERT_H
#define RILL_ASSERT_H

// Names the broken invariant on standard error, and aborts. It is in both libraries.
_Noreturn void rill_fail_assertion(const char *condition, const char *file, int line);

#ifdef RILL_ASSERTIONS
#define RILL_ASSERT(condition)                                                                     \
    ((condition) ? (void)0 : rill_fail_assertion(#condition, __FILE__, __LINE__))
#else
#define RILL_ASSERT(condition) ((void)sizeof(!(condition)))
#endif

#endif
