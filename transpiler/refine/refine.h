// refine.h: improves typed code in ways that need to see all of it.
//
// The specialiser goes through the program once, from top to bottom, so it cannot know what a value
// will be used for, or whether it is used again. These passes can. They take pruned code and leave
// it pruned, never change what the program does, and cannot fail.
#ifndef RILLC_REFINE_H
#define RILLC_REFINE_H

#include "typed/code.h"

// Runs the passes below, in their order.
void refine_unit(Arena *arena, Unit *unit);

// globals.c: holds the captures of a closure that is made once in static variables.
void make_globals(Arena *arena, Unit *unit);
// delaying.c: moves allocations into the branches that need them, and updates past reads.
void delay_statements(Arena *arena, Unit *unit);
// undoing.c: has a search take each move back, where it would copy its board for the next.
void undo_moves(Arena *arena, Unit *unit);
// tagging.c: holds numbers that are probably whole as integers.
void tag_numbers(Arena *arena, Unit *unit);
// hoisting.c: moves out of a loop what is the same in each of its rounds.
void hoist_invariants(Arena *arena, Unit *unit);
// ownership.c: lets updates work in place. After it, the order of statements matters.
void mark_sharing(Arena *arena, Unit *unit);
// layout/: stores the elements of lists as C structs.
void lay_out_lists(Arena *arena, Unit *unit);
// integers.c: computes on the integers that come from those.
void prefer_integers(Arena *arena, Unit *unit);
// codes.c: finds the groups of small keys without hashing.
void use_codes(Arena *arena, Unit *unit);
// records.c: chooses how each record is allocated.
void place_records(Arena *arena, Unit *unit);
// polls.c: leaves out the polls that no interruption can reach.
void drop_polls(Arena *arena, Unit *unit);
// spans.c: runs most rounds of an inner loop in a copy that has no checks.
void split_loops(Arena *arena, Unit *unit);

#endif
