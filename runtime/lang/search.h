// search.h: finding one string in another.
//
// Places are offsets in bytes, and occurrences never overlap. In valid UTF-8, an occurrence always
// starts and ends between characters. No byte outside either string is read.
#ifndef RILL_LANG_SEARCH_H
#define RILL_LANG_SEARCH_H

#include <rill/generated.h>

#define RILL_NO_OCCURRENCE SIZE_MAX

// The first occurrence, or RILL_NO_OCCURRENCE. An empty needle occurs at 0.
size_t rill_find(RillValue text, RillValue needle);

enum { RILL_FEW_PLACES = 64 };

// Needs no initial value.
typedef struct {
    size_t *places; // Points at `few` unless there are more.
    size_t count;
    size_t few[RILL_FEW_PLACES];
} RillOccurrences;

// Finds the first occurrences, at `most` so many. Neither that nor the needle's length may be 0.
void rill_find_all(RillOccurrences *found, RillValue text, RillValue needle, size_t most);

#endif
