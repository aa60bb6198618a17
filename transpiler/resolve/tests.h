// tests.h: the tests of a script, which are the closures that its top level captures as `$test_…`.
//
// A program that is compiled with `CompileOptions.tests` runs the script with no arguments, and
// then the one test that its own argument names. It writes a mark to stderr before and after that
// call, which tells a halt of the test from one of the script, and a test that passed from one that
// ended the program.
#ifndef RILLC_RESOLVE_TESTS_H
#define RILLC_RESOLVE_TESTS_H

#include "ast/ast.h"

#define TEST_BEGINS                                                                                \
    "\x1E"                                                                                         \
    "the test begins"
#define TEST_ENDS                                                                                  \
    "\x1E"                                                                                         \
    "the test ends"

typedef struct {
    const Node *capture;
    Node *closure;
    const Node *halts; // What its annotation `halts` expects; or NULL.
} ScriptTest;

typedef VEC(ScriptTest) ScriptTests;

ScriptTests find_tests(Arena *arena, const Script *script);

#endif
