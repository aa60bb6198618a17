// catalogue.h: what each key holds, in the records whose shapes the types have had to forget.
//
// A type is finite, so it cannot spell out a tree, and it has one shape, so it cannot spell out a
// list of different records. When it forgets a shape, the fields go into the catalogue, and the
// type says only that the dict `is_catalogued`. `$node.left` then has the type that `left` has in
// any such record.
//
// An entry may widen after code has been written that relies on it. The whole program is then
// specialised again, with the catalogue that it has built.
#ifndef RILLC_TYPED_CATALOGUE_H
#define RILLC_TYPED_CATALOGUE_H

#include "support/map.h"
#include "typed/type.h"

typedef struct Catalogue {
    Map entries;               // By key.
    VEC(const Type *) pending; // Records whose fields have yet to be entered.
    bool is_used;              // Some entry has been read.
    bool is_stale;             // An entry has widened since it was read.
    bool is_closed;            // It has not settled, and gives no more answers.
} Catalogue;

// Takes the type of a dict with a shape.
void catalogue_add(Arena *arena, const Type *record);
// What the key holds in a catalogued dict that has it; NULL if the catalogue is closed.
const Type *catalogue_field(Arena *arena, Catalogue *catalogue, const char *key);
// A guess at where such a dict has the key; or -1.
ptrdiff_t catalogue_slot(const Catalogue *catalogue, const char *key);
// Whether every answer since the last call still holds.
bool catalogue_has_held(Arena *arena, Catalogue *catalogue);

#endif
