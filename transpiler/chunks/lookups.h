// lookups.h: fetches the entries of a large dict before the front looks them up.
//
// A join is a lookup such as `$customers.($.id)` for each row. In a dict that does not fit in the
// cache, that is four or five waits for memory, each of which needs the one before. So for each
// batch of rows the front is first run only as far as the key, and the runtime fetches the entries
// of all those keys together. That changes nothing but the cache; the real run then finds them
// there.
#ifndef RILLC_CHUNKS_LOOKUPS_H
#define RILLC_CHUNKS_LOOKUPS_H

#include "chunks/body.h"

// Adds such runs to `out`, over `count` rows. `for_row` is the front's code for one.
void add_lookup_rehearsals(Body *body, Code for_row, Operand count, Code *out);

#endif
