// skim.h: checking a line of JSON while picking out a few members, without building the rest.
//
// The scanners have marked each quote, backslash and control character, so a string is passed over
// by taking the next mark, whatever its length. A skim never accepts what the parser would refuse.
// It gives up on anything unusual, valid or not, and the parser then decides.
#ifndef RILL_MODULES_JSON_SKIM_H
#define RILL_MODULES_JSON_SKIM_H

#include "modules/chunks/chunk.h"

// A place in the text, and the first mark at or after it.
typedef struct {
    const char *p; // NULL once the skim has given up.
    const uint32_t *mark;
} RillSkimPlace;

// A member's key, ready to be compared with the text a word at a time.
typedef struct {
    uint64_t first_bytes, mask;
    size_t length; // SIZE_MAX for a list's index, which no key is.
} RillSkimKey;

typedef struct {
    const char *text; // Valid UTF-8 that ends with a line end, and is padded.
    bool is_ascii;
    const RillMember *members;
    const RillSkimKey *keys; // One for each member.
} RillSkim;

RillSkimKey rill_skim_key(RillValue key);

// Reads the line that starts at `place`, and gives the start of the next. Sets each member that it
// finds in `row`, which must start unset. Objects and arrays are left unbuilt.
RillSkimPlace rill_skim_line(const RillSkim *skim, RillSkimPlace place, RillValue *row);

#endif
