// slots.c: holds a value that comes from more than one place, such as a loop's state.
//
// A small dict, tuple or list of known shape is held as its fields, and put together again on
// reading. Pruning then drops that unless something needs the whole.
#include "specialise/specialiser.h"

enum { MAX_WIDENINGS = 4 };

static size_t count_fields(const Type *type) {
    const Shape *shape = type_sole_shape(type);
    if (!shape) return 1;
    size_t count = 0;
    for (size_t i = 0; i < shape->keys.count; i++) count += count_fields(type->fields[i]);
    return count;
}

Slots declare_slots(Specialiser *sp, const Type *type, bool split, const char *name) {
    Slots slots = {.type = type};
    const Shape *shape = type_sole_shape(type);
    if (!split || !shape || count_fields(type) > MAX_SPLIT_FIELDS) {
        slots.local = local_value(sp, type, type_rep(type))->local;
        slots.local->name = name;
        write_stmt(sp, STMT_DECLARE, (Values){0})->local = slots.local;
        return slots;
    }
    slots.fields = ARENA_ARRAY(sp->arena, Slots, shape->keys.count);
    for (size_t i = 0; i < shape->keys.count; i++) {
        const char *key = shape->keys.keys ? shape->keys.keys[i] : name;
        slots.fields[i] = declare_slots(sp, type->fields[i], true, key);
    }
    return slots;
}

void assign_slots(Specialiser *sp, const Slots *slots, Value *value) {
    if (slots->local) {
        write_stmt(sp, STMT_ASSIGN, VALUES(value))->local = slots->local;
        return;
    }
    for (size_t i = 0; i < slots->type->shape->keys.count; i++) {
        assign_slots(sp, &slots->fields[i], field_at(sp, value, slots->type, i));
    }
}

Value *read_slots(Specialiser *sp, const Slots *slots, bool copy) {
    if (!slots->local) {
        Values fields = {0};
        for (size_t i = 0; i < slots->type->shape->keys.count; i++) {
            VEC_PUSH(sp->arena, fields, read_slots(sp, &slots->fields[i], copy));
        }
        return make_shaped(sp, slots->type->shape, fields);
    }
    Value *value = ARENA_NEW(sp->arena, Value);
    *value = (Value){.type = slots->type, .local = slots->local};
    if (!copy) return value;
    Value *held = WRITE_AS(sp, slots->type, PRIM_COPY, value);
    if (held->local) held->local->rep = slots->local->rep;
    return held;
}

void carry_allow(Specialiser *sp, Carried *carried, const Type *next) {
    const Type *joined = carried->type ? type_join(sp->arena, carried->type, next) : next;
    if (type_same(joined, carried->type)) return;
    carried->has_widened = carried->type != NULL;
    bool gives_up = !sp->optimise || sp->fuel <= 0 || carried->widenings++ > MAX_WIDENINGS;
    if (gives_up) {
        carried->type = joined->kinds & RILL_IS(UNSET) ? &type_any_or_unset : &type_any;
    } else {
        carried->type = (sp->at.retreat ? type_stretch : type_widen)(sp->arena, joined);
    }
}

void carry_begin(Specialiser *sp, Carried *carried, Value *first, const char *name) {
    if (!carried->type) carry_allow(sp, carried, first->type);
    carried->has_widened = false;
    carried->slots = declare_slots(sp, carried->type, true, name);
    assign_slots(sp, &carried->slots, first);
}

void carry_on(Specialiser *sp, Carried *carried, Value *next) {
    assign_slots(sp, &carried->slots, next);
    carry_allow(sp, carried, next->type);
}
