// membership.h: `.has` on a list whose elements have the kind of what is sought. For emitted C.
#ifndef RILL_MEMBERSHIP_H
#define RILL_MEMBERSHIP_H

#include <rill/characters.h>

// From this length on, a list that is asked again and again gets an index.
enum { RILL_LONG_TO_SCAN = 48 };

bool rill_has(RillValue list, RillValue sought);

#define RILL_DEFINE_HAS(name, is_match)                                                            \
    RILL_FAST bool rill_has_##name(RillValue list, RillValue sought) {                             \
        if (rill_length(list) >= RILL_LONG_TO_SCAN) return rill_has(list, sought);                 \
        for (size_t i = 0; i < rill_length(list); i++) {                                           \
            if (is_match) return true;                                                             \
        }                                                                                          \
        return false;                                                                              \
    }

RILL_DEFINE_HAS(number, list.numbers[i] == sought.number)
RILL_DEFINE_HAS(name, list.items[i].text == sought.text)
RILL_DEFINE_HAS(string, rill_same_text(list.items[i], sought))

#endif
