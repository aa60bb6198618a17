// diag.h: the errors and warnings of one run, collected first and printed together.
//
// Start with `Diags diags = {.arena = &arena}`. A diagnostic, and the Source that it points into,
// must live until it is printed. Messages are lowercase, with no full stop; `help` has the fix.
#ifndef RILLC_SUPPORT_DIAG_H
#define RILLC_SUPPORT_DIAG_H

#include "support/arena.h"
#include "support/buffer.h"
#include "support/edit.h"
#include "support/source.h"
#include "support/vec.h"

#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>

typedef enum { DIAG_ERROR, DIAG_WARNING } DiagLevel;

typedef struct {
    DiagLevel level;
    Span span;        // With no source, it is shown as coming from `rillc` itself.
    const char *code; // Such as "RILL-P001", or NULL.
    const char *message;
    const char *help;    // Or NULL.
    Edits fix;           // Empty if there is none to offer.
    bool fix_is_certain; // `check --fix` applies it without asking.

    // What decides which warnings are shown; see sift_warnings in lint/lint.h.
    bool will_halt; // The code halts if it runs.
    bool is_minor;  // It is often only the result of another mistake.
    Span explains;  // Halts and minor warnings in here follow from this one. May be absent.
    bool is_repeated_by_run; // Running the program would report it again.
    Arena *arena;
} Diag;

struct Diags {
    Arena *arena;
    VEC(Diag *) list; // In the order reported.
    size_t error_count;
};

Diag *diag_error(Diags *diags, Span span, const char *code, const char *format, ...)
    PRINTF_LIKE(4, 5);
Diag *diag_warning(Diags *diags, Span span, const char *code, const char *format, ...)
    PRINTF_LIKE(4, 5);
Diag *diag_vreport(Diags *diags, DiagLevel level, Span span, const char *code, const char *format,
                   va_list args) PRINTF_LIKE(5, 0);
// A warning of code that is certain to halt, with the code of that halt.
Diag *diag_will_halt(Diags *diags, Span span, const char *code, const char *message);
// Adds an edit to its fix. `text` is not copied.
void diag_fix(Diag *diag, Span span, const char *text);
void diag_help(Diag *diag, const char *format, ...) PRINTF_LIKE(2, 3);

typedef enum {
    DIAGS_PLAIN,
    DIAGS_COLOUR,
    // One array of {file, line, column, endLine, endColumn, severity, code, message, help}, with
    // null for what is absent.
    DIAGS_JSON,
} DiagsFormat;

// Sorts them by place, and keeps once what was reported twice.
void diags_settle(Diags *diags);

// Both sort by place, and show once what was reported twice.
void diags_render(const Diags *diags, DiagsFormat format, Buffer *out);
void diags_print(const Diags *diags, DiagsFormat format, FILE *stream);

#endif
