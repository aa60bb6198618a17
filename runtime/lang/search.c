#include "lang/search.h"

// Trying each candidate could take quadratic time; `memmem` costs more to start, but is linear.
static size_t next_of_long_needle(const RillSearch *search) {
    const char *found = memmem(search->text + search->resume, search->length - search->resume,
                               search->needle, search->needle_length);
    return found ? (size_t)(found - search->text) : RILL_NO_OCCURRENCE;
}

static size_t next_of_short_needle(RillSearch *search) {
    size_t last = search->needle_length - 1;
    for (;;) {
        size_t place = rill_search_candidate(search);
        if (place == RILL_NO_OCCURRENCE || place + last >= search->length)
            return RILL_NO_OCCURRENCE;
        if (place >= search->resume && search->text[place + last] == search->needle[last] &&
            memcmp(search->text + place, search->needle, last) == 0)
            return place;
    }
}

size_t rill_search_longer(RillSearch *search) {
    size_t place = search->needle_length > RILL_SEARCH_BLOCK ? next_of_long_needle(search)
                                                             : next_of_short_needle(search);
    if (place != RILL_NO_OCCURRENCE) search->resume = place + search->needle_length;
    return place;
}

size_t rill_find(RillValue text, RillValue needle) {
    if (rill_length(needle) == 0) return 0;
    RillSearch search = rill_search(text, needle);
    return rill_search_next(&search);
}
