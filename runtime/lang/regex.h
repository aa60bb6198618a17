// regex.h: regular expressions in JavaScript's dialect.
//
// PCRE2 compiles a pattern to machine code wherever it gives JavaScript's result, which is nearly
// always. The rest go to regex/backtracker.h, and PCRE2 then only finds where a match starts.
//
// Each thread keeps its own compiled patterns, so none takes a lock. A RillRegex, and its last
// match, are good until the thread next asks for one.
#ifndef RILL_LANG_REGEX_H
#define RILL_LANG_REGEX_H

#include <rill/rill.h>

typedef struct RillRegex RillRegex;

// Bytes of the subject, from `start` up to `end`.
typedef struct {
    size_t start, end;
} RillSpan;

// Halts if the pattern is invalid.
RillRegex *rill_regex(RillAt at, RillValue pattern);

// Finds the first match at or after the byte `from`. Halts if that takes too much backtracking.
// It serves interruptions, so a timeout ends it.
bool rill_regex_find(RillAt at, RillRegex *regex, RillValue subject, size_t from, RillSpan *match);

size_t rill_regex_group_count(const RillRegex *regex);
// What a group, counted from 1, took in the last match; empty if it had no part in it.
RillValue rill_regex_group(const RillRegex *regex, RillValue subject, size_t group);
bool rill_regex_has_names(const RillRegex *regex);
// 0 if no group has that name.
size_t rill_regex_group_named(const RillRegex *regex, RillValue name);

#endif
