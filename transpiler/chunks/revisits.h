// revisits.h: has loops over lists of a file's rows fetch each row ahead of its turn.
//
// Rows lie in memory in the order of the file. Once sorted or grouped they are visited in another,
// and a loop would wait for memory at each one.
#ifndef RILLC_CHUNKS_REVISITS_H
#define RILLC_CHUNKS_REVISITS_H

#include "typed/code.h"

// For a unit that reads a file. Any dict whose keys are not known may be a row, and so may any
// list of strings.
void fetch_rows_ahead(Arena *arena, Unit *unit);

#endif
