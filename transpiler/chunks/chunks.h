// chunks.h: makes loops over files run on all cores.
//
// <rill/chunks.h> in the runtime explains what such a loop becomes. This stage finds each loop of
// pruned typed code that may read a file, and works on a copy of its body:
//
//   members.c    has the reader pick out the members that the body uses, so that no row is built
//   projection.c finds the members that the program reads of rows that the loop keeps
//   borrowing.c  copies the strings that would outlive the text that they point into
//   sides.c      decides which statements are the front, and which the back
//   split.c      writes the two apart, with the notes between them
//   front.c      makes a function of the front
//   invariants.c has the front remember calls that are the same for every row
//   lookups.c    has the front fetch the entries of a large dict ahead of their turn
//   patterns.c   finds text without which a line has no effect, for the reader to search for
//   revisits.c   has later loops fetch the rows that were kept ahead of their turn
//
// The original body stays as it is. But a loop that only hands its results on to one of the
// runtime's operators (PRIM_HAND_ON) is all front, and becomes a deferred stage in place of a loop.
// Code that has such a loop cannot be emitted until this stage has run. The unit is left pruned.
#ifndef RILLC_CHUNKS_CHUNKS_H
#define RILLC_CHUNKS_CHUNKS_H

#include "typed/code.h"

void split_file_loops(Arena *arena, Unit *unit);

#endif
