// backtracker.h: matching a pattern exactly as ECMAScript specifies it.
//
// This is an interpreter, and several times slower than PCRE2's machine code. It serves the
// patterns that PCRE2 would match differently, and those that it refuses: very large ones, and
// lookbehinds of no fixed length.
#ifndef RILL_LANG_REGEX_BACKTRACKER_H
#define RILL_LANG_REGEX_BACKTRACKER_H

#include "lang/regex/bytecode.h"

#define RILL_RE_UNSET SIZE_MAX

// Starts zeroed, and is reused from match to match. Release it with free(trail.entries).
typedef struct {
    struct RillTrailEntry *entries;
    size_t capacity;
} RillTrail;

typedef struct {
    const RillReProgram *program;
    RillValue subject;
    size_t *registers; // As many as the program needs. After a match they start with its bounds.
    RillTrail *trail;
    size_t most_steps; // For a match from any one position.
    RillAt at;
    void (*poll)(RillAt at); // Called now and then; it may unwind.
} RillBacktracking;

typedef enum { RILL_RE_NO_MATCH, RILL_RE_MATCH, RILL_RE_GAVE_UP } RillReOutcome;

// Finds the first match at or after the byte `from`.
RillReOutcome rill_backtrack(const RillBacktracking *job, size_t from);

#endif
