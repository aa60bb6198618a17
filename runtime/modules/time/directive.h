// directive.h: the directives of a `strftime` format, such as `%d`, `%-d`, `%3N` and `%:z`.
#ifndef RILL_MODULES_TIME_DIRECTIVE_H
#define RILL_MODULES_TIME_DIRECTIVE_H

#include "modules/time/scanner.h"

#include <rill/generated.h>

typedef struct {
    char flag;   // One of `-_0^#`, or 0.
    int width;   // 0 if there is none.
    bool colon;  // As in `%:z`.
    char letter; // 0 if the format ends first.
} RillDirective;

// Starts after the `%`.
RillDirective rill_take_directive(RillScanner *format);
// Halts unless the format has a directive, and the letter of each is in `known`. `verb` is what
// cannot be done with any other.
void rill_check_directives(RillAt at, RillValue format, const char *known, const char *verb);

#endif
