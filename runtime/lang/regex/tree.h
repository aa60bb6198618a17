// tree.h: a regular expression in JavaScript's dialect, parsed.
//
// The tree is what both engines start from: pcre_spelling.h writes it out for PCRE2, and
// backtracker.h compiles it. It lives in the collector's memory. Characters are code points.
#ifndef RILL_LANG_REGEX_TREE_H
#define RILL_LANG_REGEX_TREE_H

#include "lang/regex/char_set.h"

typedef enum {
    RILL_RE_CHAR,
    RILL_RE_SET,
    RILL_RE_SEQUENCE, // Its children in turn.
    RILL_RE_CHOICE,   // The first of its children that leads to a match. Each is a sequence.
    RILL_RE_GROUP,    // Captures what its child matches.
    RILL_RE_REPEAT,
    RILL_RE_LOOK, // A lookahead or a lookbehind.
    RILL_RE_BACKREFERENCE,
    RILL_RE_START,
    RILL_RE_END,
    RILL_RE_BOUNDARY
} RillReKind;

#define RILL_RE_UNBOUNDED UINT32_MAX

typedef struct RillReNode {
    RillReKind kind;
    struct RillReNode *child, *next; // Its first child, and its own next sibling.

    uint32_t code_point;  // Of a CHAR; folded if it is caseless.
    RillCharSet set;      // Of a SET, with any other case of its members included.
    uint32_t group;       // Of a GROUP or a BACKREFERENCE, from 1.
    uint32_t least, most; // The rounds of a REPEAT.
    // The groups inside a REPEAT are those from `first_group` up to `end_group`.
    uint32_t first_group, end_group;
    bool caseless; // Of a CHAR or a BACKREFERENCE.
    bool negated;  // Of a SET, a LOOK or a BOUNDARY.
    bool lazy;     // Of a REPEAT.
    bool behind;   // Of a LOOK.
} RillReNode;

typedef struct {
    RillReNode *root;
    uint32_t group_count;
    RillValue names; // A dict from the name of each group that has one to its number.
    bool has_backreference;
} RillReTree;

// Fills in the tree and returns NULL; or returns why JavaScript would refuse the pattern.
const char *rill_parse_pattern(RillValue pattern, RillReTree *tree);

// Whether the node might match without taking a character.
bool rill_may_match_empty(const RillReNode *node);

// Whether PCRE2 could find another end for a match than JavaScript does, or other groups.
bool rill_needs_javascript_rules(const RillReTree *tree);

// Joins alternatives that start alike, as in `cat|dog|cow` to `c(?:at|ow)|dog`, so that a long list
// of words is not tried word by word. The matches stay the same.
void rill_share_prefixes(RillReNode *node);

#endif
