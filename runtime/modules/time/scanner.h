// scanner.h: reading the small pieces that times and zone rules are written in.
//
// Each `take` moves past what it reads and gives true, or gives false and stays where it was. No
// byte at or after `end` is read.
#ifndef RILL_MODULES_TIME_SCANNER_H
#define RILL_MODULES_TIME_SCANNER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    const char *next, *end;
} RillScanner;

// NUL at the end.
static inline char rill_scan_peek(const RillScanner *scanner) {
    return scanner->next < scanner->end ? *scanner->next : '\0';
}

static inline bool rill_scan_take(RillScanner *scanner, char wanted) {
    bool found = scanner->next < scanner->end && *scanner->next == wanted;
    scanner->next += found;
    return found;
}

// As many digits as there are, up to `most`; false if there are fewer than `least`.
static inline bool rill_scan_take_digits(RillScanner *scanner, int least, int most, int *number) {
    const char *p = scanner->next;
    int value = 0, count = 0;
    for (; count < most && p < scanner->end && *p >= '0' && *p <= '9'; count++)
        value = value * 10 + (*p++ - '0');
    if (count < least) return false;
    scanner->next = p;
    *number = value;
    return true;
}

// How many digits, or ASCII letters, come next. They are not taken.
size_t rill_scan_count_digits(const RillScanner *scanner);
size_t rill_scan_count_letters(const RillScanner *scanner);
// Every character that is in `set`; false if there is none.
bool rill_scan_take_any(RillScanner *scanner, const char *set);
// An offset from UTC, in milliseconds: `+01`, `+0100`, `+1:00` or `-01:00:30`.
bool rill_scan_take_offset(RillScanner *scanner, int32_t *offset);

#endif
