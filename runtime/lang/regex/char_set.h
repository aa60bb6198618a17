// char_set.h: sets of code points, for the classes of a regular expression.
#ifndef RILL_LANG_REGEX_CHAR_SET_H
#define RILL_LANG_REGEX_CHAR_SET_H

#include <rill/rill.h>

typedef struct {
    uint32_t first, last;
} RillCharRange;

// Starts zeroed, and lives in the collector's memory. The ranges are in order, and none touch.
typedef struct {
    RillCharRange *ranges;
    size_t count, capacity;
} RillCharSet;

void rill_set_add(RillCharSet *set, uint32_t first, uint32_t last);
// Adds what `\d`, `\s` or `\w` matches, or their opposites for a capital; for '\n', the line ends.
void rill_set_add_class(RillCharSet *set, char letter);
// Adds each character that folds to the same as a member does.
void rill_set_add_other_cases(RillCharSet *set);

bool rill_ranges_contain(const RillCharRange *ranges, size_t count, uint32_t code_point);

// The form in which JavaScript compares a character when it ignores case.
uint32_t rill_fold_case(uint32_t code_point);

#endif
