// access.h: what reading a member and dispatching have in common.
#ifndef RILL_LANG_ACCESS_H
#define RILL_LANG_ACCESS_H

#include <rill/generated.h>

// The kinds that the reference treats as dicts when a script looks into them. Most have no members,
// but asking for one halts as it does for a dict.
#define RILL_KEYED                                                                                 \
    (RILL_IS(DICT) | RILL_IS(ITERATOR) | RILL_IS(STREAM) | RILL_IS(ORDERED) | RILL_IS(ATOM) |      \
     RILL_IS(TYPE) | RILL_IS(VECTOR) | RILL_IS(DATETIME) | RILL_IS(DURATION) | RILL_IS(INVALID))

// A member just as it is stored, or unset. `v` may be of any kind.
RillValue rill_own_member(RillValue v, RillValue name);
// The element at a whole index, which counts from the end if it is negative; else unset.
RillValue rill_element_at(RillValue list, double index);

#endif
