// patterns.h: searching a string for every match, as the methods of strings do for one.
//
// A pattern is a regular expression; an invalid one halts. Results share the subject's storage.
#ifndef RILL_LANG_PATTERNS_H
#define RILL_LANG_PATTERNS_H

#include <rill/rill.h>

// A list of what `.match` gives, for each match.
RillValue rill_all_matches(RillAt at, RillValue subject, RillValue pattern);
// A list of the parts between the matches. An empty match cuts only between two characters.
RillValue rill_split_at_matches(RillAt at, RillValue subject, RillValue pattern);
// Replaces each occurrence of plain text, which must not be empty, by plain text.
RillValue rill_replace_text(RillValue subject, RillValue needle, RillValue replacement);

#endif
