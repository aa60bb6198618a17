#include "specialise/control/slots.h"

#include <inttypes.h>

// A type that still grows deeper after this many tries is a tree's, and would do so for ever.
enum { MAX_DEEPENINGS = 3, MAX_WIDENINGS = 12 };

Slots declare_slots(Specialiser *sp, const Type *type, const char *name) {
    Slots slots = {.type = type};
    Parts parts = parts_of_type(sp, type);
    VEC_EACH (part, parts) {
        VEC_PUSH(sp->arena, slots.locals,
                 write_declaration(sp, part->type, part->name ? part->name : name));
    }
    return slots;
}

void assign_slots(Specialiser *sp, const Slots *slots, Value *value) {
    Values parts = take_apart(sp, value, slots->type);
    for (size_t i = 0; i < parts.count; i++)
        write_assignment(sp, slots->locals.items[i], parts.items[i]);
}

Value *read_slots(Specialiser *sp, const Slots *slots) {
    VEC_EACH (local, slots->locals) checked(sp, *local);
    return put_together(sp, slots->locals, slots->type);
}

Value *copy_slots(Specialiser *sp, const Slots *slots) {
    Values copies = {0};
    VEC_EACH (local, slots->locals)
        VEC_PUSH(sp->arena, copies, checked(sp, write_copy(sp, *local)));
    return put_together(sp, copies, slots->type);
}

void settle_type(Specialiser *sp, Settling *settling, const Type *next) {
    const Type *before = settling->type;
    const Type *joined = before ? type_join(sp->arena, before, next) : next;
    if (type_same(joined, before)) return;
    settling->has_widened = before != NULL;
    settling->widenings++;
    if (!sp->optimise || sp->fuel <= 0 || settling->widenings > MAX_WIDENINGS) {
        settling->type = joined->kinds & RILL_IS(UNSET) ? &type_any_or_unset : &type_any;
        return;
    }
    if (before && settling->widenings > MAX_DEEPENINGS)
        joined = type_truncate(sp->arena, joined, before->depth);
    settling->type = type_widen(sp->arena, joined);
}

// One loop of the IR is a different loop at each call that it is inlined into.
static const Type **memory_of(Specialiser *sp, const void *loop) {
    uint64_t calls = HASH_SEED;
    for (const Site *site = sp->at.site.inlined_at; site; site = site->inlined_at) {
        uintptr_t place[] = {(uintptr_t)site->span.source, site->span.start, site->span.end};
        calls = hash_bytes(calls, place, sizeof place);
    }
    const char *key = arena_printf(sp->arena, "%p %" PRIx64, loop, calls);
    const Type **memory = map_get(sp->at.settled, key);
    if (memory) return memory;
    memory = ARENA_NEW(sp->arena, const Type *);
    map_put(sp->arena, sp->at.settled, key, memory);
    return memory;
}

void carry_begin(Specialiser *sp, Carried *carried, const void *loop, Value *first,
                 const char *name) {
    if (!carried->memory) {
        carried->memory = memory_of(sp, loop);
        if (!carried->settling.type) carried->settling.type = *carried->memory;
        settle_type(sp, &carried->settling, first->type);
    }
    carried->settling.has_widened = false;
    carried->slots = declare_slots(sp, carried->settling.type, name);
    assign_slots(sp, &carried->slots, first);
}

// Parts are assigned one by one, and the later ones may need the earlier as they were.
Value *carried_state(Specialiser *sp, const Carried *carried) {
    return (carried->slots.locals.count > 1 ? copy_slots : read_slots)(sp, &carried->slots);
}

void carry_on(Specialiser *sp, Carried *carried, Value *next) {
    if (!sp->at.is_reachable) return;
    assign_slots(sp, &carried->slots, next);
    settle_type(sp, &carried->settling, next->type);
    *carried->memory = carried->settling.type;
}
