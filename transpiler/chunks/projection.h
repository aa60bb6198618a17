// projection.h: finds which members of a file's rows the whole program can ever look at.
//
// A loop may put its rows in a list, a group or an index, for other code to read later. If all that
// any code does with them is to look up keys that are written in the script, nothing can tell a row
// from a dict of only those members, which takes far less time and memory to build. A row that
// lacks one of the keys must stay whole, since a halt would list the keys that it has.
#ifndef RILLC_CHUNKS_PROJECTION_H
#define RILLC_CHUNKS_PROJECTION_H

#include "ir/ir.h"

typedef VEC(const Constant *) RowKeys;

// Whether two keys or indexes are the same.
bool same_step(const Constant *a, const Constant *b);

// The distinct keys that are read of the rows from the call of `reader` at that place. None if a
// row may be used in any other way.
RowKeys keys_read_of_rows(Arena *arena, const Program *program, const Builtin *reader, Span call);

#endif
