#include "modules/time/scanner.h"

#include "lang/calendar.h"

#include <string.h>

size_t rill_scan_count_digits(const RillScanner *scanner) {
    const char *p = scanner->next;
    while (p < scanner->end && *p >= '0' && *p <= '9') p++;
    return p - scanner->next;
}

size_t rill_scan_count_letters(const RillScanner *scanner) {
    const char *p = scanner->next;
    while (p < scanner->end && (*p | 0x20) >= 'a' && (*p | 0x20) <= 'z') p++;
    return p - scanner->next;
}

bool rill_scan_take_any(RillScanner *scanner, const char *set) {
    const char *start = scanner->next;
    while (rill_scan_peek(scanner) && strchr(set, *scanner->next)) scanner->next++;
    return scanner->next > start;
}

bool rill_scan_take_offset(RillScanner *scanner, int32_t *offset) {
    RillScanner rest = *scanner;
    int sign = rill_scan_take(&rest, '+') ? 1 : rill_scan_take(&rest, '-') ? -1 : 0;
    size_t digits = rill_scan_count_digits(&rest);
    int hours, minutes = 0, seconds = 0;
    if (sign == 0 || digits == 3 || digits > 4 || !rill_scan_take_digits(&rest, 1, 2, &hours))
        return false;
    bool has_minutes = digits == 4 || rill_scan_take(&rest, ':');
    if (has_minutes && !rill_scan_take_digits(&rest, 2, 2, &minutes)) return false;
    if (digits < 4 && rill_scan_take(&rest, ':') && !rill_scan_take_digits(&rest, 2, 2, &seconds))
        return false;
    if (hours > 23 || minutes > 59 || seconds > 59) return false;
    *offset = sign * (hours * RILL_HOUR_MS + minutes * RILL_MINUTE_MS + seconds * RILL_SECOND_MS);
    *scanner = rest;
    return true;
}
