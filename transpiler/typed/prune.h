// prune.h: removes the code that does not matter.
//
// What stays is whatever the script needs to have its observable effects. This is what keeps a dict
// or a closure off the heap: the specialiser uses its parts directly wherever it knows them, and
// the allocation stays only if something else needs the whole.
//
// Afterwards the unit lists just the functions that can run, a function has just the inputs that it
// uses, and every block is one that some jump leaves. It may be run again after any change.
#ifndef RILLC_TYPED_PRUNE_H
#define RILLC_TYPED_PRUNE_H

#include "typed/code.h"

// Writes the entry of the closure that a PRIM_CLOSURE makes. Gives NULL while only direct calls of
// the closure are known.
typedef Function *(*EntryMaker)(void *context, const Stmt *closure);

// Starts from the unit's first function. `make_entry`, which may be NULL, is asked only about
// closures that are needed and have no entry yet.
void prune(Arena *arena, Unit *unit, EntryMaker make_entry, void *context);

#endif
