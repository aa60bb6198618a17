// regex_literals.h: plain text that every match of a regular expression must hold.
//
// Searching for plain text is many times quicker than matching, and rules out most subjects. For
// `(PUT|DELETE) /api/v\d+` there are two *requirements*: one of `PUT` and `DELETE`, and ` /api/v`.
// The reading is cautious. It may miss a requirement, but never states one that does not hold.
#ifndef RILL_LANG_REGEX_LITERALS_H
#define RILL_LANG_REGEX_LITERALS_H

#include <rill/rill.h>

// A list of requirements, each a list of at `most` so many strings, none of them empty. Never halts
// over the pattern, but what it gives for an invalid one means nothing.
RillValue rill_regex_requirements(RillValue pattern, size_t most);

#endif
