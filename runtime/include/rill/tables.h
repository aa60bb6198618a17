// tables.h: reading and changing a dict by a key that is not a constant. For emitted C.
//
// A key is a string, or a plain number that stands for its text. The searches are declared pure, so
// in `col::set($d, $k, col::get($d, $k, 0) + 1)` the C compiler keeps only the first.
#ifndef RILL_TABLES_H
#define RILL_TABLES_H

#include <rill/names.h>
#include <rill/updates.h>

// The key's slot; or -1.
__attribute__((pure)) ptrdiff_t rill_shape_find(const RillShape *shape, RillValue key);
__attribute__((pure)) ptrdiff_t rill_shape_find_number(const RillShape *shape, double key);

// A name (names.h) needs no hashing, and nor does a key of one byte. Where a shape has it is
// remembered, as `id << 16 | slot + 1`, at a place that no two such keys share.
enum { RILL_REMEMBERED_SLOTS = 1024 };
extern uint64_t rill_name_slots[RILL_REMEMBERED_SLOTS], rill_byte_slots[RILL_REMEMBERED_SLOTS];
__attribute__((pure)) ptrdiff_t rill_remember_slot(const RillShape *shape, RillValue key,
                                                   uint64_t *place);

#define RILL_AS_NAME_KEY(table, name)                                                              \
    rill_as_key(name, sizeof(table) / RILL_NAME_SIZE <= RILL_REMEMBERED_SLOTS)
RILL_FAST RillValue rill_as_key(RillValue name, bool is_table_short) {
    name.head |= is_table_short ? RILL_NAME_KEY : 0;
    return name;
}

RILL_FAST RillValue rill_plain_key(RillValue key) {
    key.head &= ~(uint64_t)RILL_NAME_KEY;
    return key;
}

RILL_FAST uint64_t *rill_place_to_remember(uint64_t *slots, const RillShape *shape, uint64_t code) {
    return &slots[(shape->id * 37 + code) % RILL_REMEMBERED_SLOTS];
}

RILL_FAST ptrdiff_t rill_remembered_slot(const RillShape *shape, RillValue key, uint64_t *slots,
                                         uint64_t code) {
    uint64_t *place = rill_place_to_remember(slots, shape, code);
    uint64_t word = __atomic_load_n(place, __ATOMIC_RELAXED);
    return RILL_LIKELY(word >> 16 == shape->id) ? (ptrdiff_t)(word & 0xffff) - 1
                                                : rill_remember_slot(shape, key, place);
}

RILL_FAST ptrdiff_t rill_slot_of(RillValue dict, RillValue key) {
    const RillShape *shape = dict.dict->shape;
    if (__builtin_constant_p(key.head & RILL_NAME_KEY) && key.head & RILL_NAME_KEY)
        return rill_remembered_slot(shape, key, rill_name_slots, key.bits / RILL_NAME_SIZE);
    if (key.head == RILL_NUMBER) return rill_shape_find_number(shape, key.number);
    return rill_length(key) == 1
               ? rill_remembered_slot(shape, key, rill_byte_slots, (unsigned char)*key.text)
               : rill_shape_find(shape, key);
}

// Unset if there is none.
RILL_FAST RillValue rill_find_member(RillValue dict, RillValue key) {
    ptrdiff_t slot = rill_slot_of(dict, key);
    return slot < 0 ? rill_unset() : rill_load(&dict.dict->values[slot]);
}

// False unless the dict is sole and has a member of the same kind there, so that it cannot become
// an iterator.
RILL_FAST bool rill_replace_member(RillValue dict, RillValue key, RillValue member) {
    ptrdiff_t slot = rill_slot_of(dict, key);
    if (slot < 0 || RILL_UNLIKELY(!rill_is_sole(dict))) return false;
    RillValue *place = (RillValue *)&dict.dict->values[slot];
    if (RILL_UNLIKELY(rill_kind(*place) != rill_kind(member))) return false;
    rill_share(member);
    place->head = member.head;
    place->bits = member.bits;
    return true;
}

// A new key goes last.
RillValue rill_put_key_slowly(RillValue dict, RillValue key, RillValue member);
RILL_FAST RillValue rill_put_key(RillValue dict, RillValue key, RillValue member) {
    return rill_replace_member(dict, key, member)
               ? dict
               : rill_put_key_slowly(dict, rill_plain_key(key), member);
}

// The same for a dict of dicts.
RILL_FAST RillValue rill_put_inner_key(RillValue dict, RillValue outer, RillValue inner,
                                       RillValue member) {
    RillValue row = rill_find_member(dict, outer);
    if (rill_is_set(row) && rill_is_sole(dict) && rill_replace_member(row, inner, member))
        return dict;
    return rill_put_path(
        dict, member,
        (RillArgs){(RillValue[]){rill_plain_key(outer), rill_plain_key(inner)}, 2, 0});
}

#endif
