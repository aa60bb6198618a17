#include "modules/time/directive.h"

#include "core/text.h"
#include "lang/format.h"

RillDirective rill_take_directive(RillScanner *format) {
    RillDirective directive = {0};
    char first = rill_scan_peek(format);
    if (first == '-' || first == '_' || first == '0' || first == '^' || first == '#')
        directive.flag = *format->next++;
    rill_scan_take_digits(format, 1, 2, &directive.width);
    directive.colon = rill_scan_take(format, ':');
    // These two ask for a locale's own eras and digits, and the C locale has none.
    if (!rill_scan_take(format, 'E')) rill_scan_take(format, 'O');
    directive.letter = rill_scan_peek(format);
    if (directive.letter) format->next += rill_utf8_width(directive.letter);
    return directive;
}

void rill_check_directives(RillAt at, RillValue format, const char *known, const char *verb) {
    static const char help[] = "a format is `strftime`'s, as in \"%Y-%m-%d %H:%M:%S\"";
    RillScanner scanner = {format.text, format.text + rill_length(format)};
    bool has_directive = false;
    while (scanner.next < scanner.end) {
        const char *start = scanner.next++;
        if (*start != '%') continue;
        has_directive = true;
        RillDirective directive = rill_take_directive(&scanner);
        bool is_known = directive.letter && strchr(known, directive.letter);
        if (is_known && (!directive.colon || directive.letter == 'z')) continue;
        rill_help("%s; a percent sign is written %%%%", help);
        rill_halt(at, RILL_INVALID_INPUT, "cannot %s a time with the directive `%.*s`", verb,
                  (int)(scanner.next - start), start);
    }
    if (has_directive || rill_length(format) == 0) return;
    rill_help("%s; a zone comes after it", help);
    rill_halt(at, RILL_INVALID_INPUT, "the format %.*s has no directive that starts with `%%`",
              RILL_SPELL(rill_quote(format)));
}
