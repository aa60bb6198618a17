#include "support/diag.h"

Diag *diag_vreport(Diags *diags, DiagLevel level, Span span, const char *code, const char *format,
                   va_list args) {
    Diag *diag = ARENA_NEW(diags->arena, Diag);
    *diag = (Diag){.level = level, .span = span, .code = code, .arena = diags->arena};
    diag->message = arena_vprintf(diags->arena, format, args);
    VEC_PUSH(diags->arena, diags->list, diag);
    if (level == DIAG_ERROR) diags->error_count++;
    return diag;
}

Diag *diag_error(Diags *diags, Span span, const char *code, const char *format, ...) {
    va_list args;
    va_start(args, format);
    Diag *diag = diag_vreport(diags, DIAG_ERROR, span, code, format, args);
    va_end(args);
    return diag;
}

Diag *diag_warning(Diags *diags, Span span, const char *code, const char *format, ...) {
    va_list args;
    va_start(args, format);
    Diag *diag = diag_vreport(diags, DIAG_WARNING, span, code, format, args);
    va_end(args);
    return diag;
}

void diag_help(Diag *diag, const char *format, ...) {
    va_list args;
    va_start(args, format);
    diag->help = arena_vprintf(diag->arena, format, args);
    va_end(args);
}

Diag *diag_will_halt(Diags *diags, Span span, const char *code, const char *message) {
    Diag *diag = diag_warning(diags, span, code, "%s; this will halt", message);
    diag->will_halt = true;
    return diag;
}

void diag_fix(Diag *diag, Span span, const char *text) {
    VEC_PUSH(diag->arena, diag->fix, (Edit){span, text});
}
