#include "driver/report.h"

#include "driver/files.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>
#include <unistd.h>

bool report_error(Diags *diags, const char *format, ...) {
    va_list args;
    va_start(args, format);
    diag_vreport(diags, DIAG_ERROR, (Span){0}, NULL, format, args);
    va_end(args);
    return false;
}

bool report_errno(Diags *diags, const char *action, const char *path) {
    const char *why = strerror(errno);
    return report_error(diags, "cannot %s `%s`: %c%s", action, path, tolower(why[0]), why + 1);
}

bool report_help(Diags *diags, const char *format, ...) {
    va_list args;
    va_start(args, format);
    VEC_LAST(diags->list)->help = arena_vprintf(diags->arena, format, args);
    va_end(args);
    return false;
}

static bool wants_colour(void) {
    return isatty(STDERR_FILENO) && !environment_or("NO_COLOR", NULL) &&
           strcmp(environment_or("TERM", ""), "dumb") != 0;
}

void report_flush(Diags *diags) {
    diags_print(diags, wants_colour() ? DIAGS_COLOUR : DIAGS_PLAIN, stderr);
    *diags = (Diags){.arena = diags->arena};
}
