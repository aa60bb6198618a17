// front_checks.h: what the tests of syntax/ and ast/ share. Each test has a process of its own.
#ifndef RILLC_TESTS_FRONT_CHECKS_H
#define RILLC_TESTS_FRONT_CHECKS_H

#include "ast/ast.h"

#include <criterion/criterion.h>
#include <string.h>

static Arena arena;
static Diags diags;

static inline void free_arena(void) { arena_free(&arena); }

// Leaves in `diags` only what this text gave.
static inline const Script *parse(const char *text) {
    diags = (Diags){.arena = &arena};
    const Source *source = source_from_string(&arena, "a.rill", text, strlen(text), &diags);
    return ast_parse(&arena, source, &diags);
}

// Each diagnostic as "line:column code", or "line:column warning", joined by ", ".
static inline const char *faults_of(const char *text) {
    parse(text);
    Buffer faults = {0};
    VEC_EACH (diag, diags.list) {
        Position at = span_position((*diag)->span);
        buffer_printf(&faults, "%s%u:%u %s", faults.length ? ", " : "", at.line, at.column,
                      (*diag)->code ? (*diag)->code + strlen("RILL-") : "warning");
    }
    return buffer_finish(&faults, &arena);
}

static inline void expect_faults(const char *text, const char *expected) {
    const char *actual = faults_of(text);
    cr_expect_str_eq(actual, expected, "%s: expected \"%s\", got \"%s\"", text, expected, actual);
}

#endif
