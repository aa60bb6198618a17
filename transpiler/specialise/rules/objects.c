#include "specialise/rules/objects.h"

#include "specialise/calls/calls.h"
#include "specialise/calls/closures.h"
#include "specialise/writing/parts.h"
#include "support/buffer.h"

static const Shape *object_shape(Specialiser *sp, const Shape *record, const Lambda **methods) {
    Buffer text = {0};
    Names keys = {0};
    buffer_printf(&text, "object %zu", record->id);
    for (size_t i = 0; i < record->keys.count; i++) {
        buffer_printf(&text, " %zu", methods[i] ? methods[i]->id + 1 : 0);
        VEC_PUSH(sp->arena, keys, record->keys.keys[i]);
    }
    for (size_t i = 0; i < record->keys.count; i++) {
        for (size_t j = 0; methods[i] && j < methods[i]->captures.count; j++)
            VEC_PUSH(sp->arena, keys, "captured");
    }
    const char *name = buffer_finish(&text, sp->arena);
    Shape *shape = map_get(sp->shapes, name);
    if (shape) return shape;
    shape = ARENA_NEW(sp->arena, Shape);
    *shape = (Shape){.id = sp->shapes->count,
                     .kind = RILL_DICT,
                     .keys = {keys.items, keys.count},
                     .record = record,
                     .methods = methods};
    map_put(sp->arena, sp->shapes, name, shape);
    return shape;
}

Value *make_object_literal(Specialiser *sp, Keys keys, Values fields) {
    // With a closure `next`, it may be an iterator.
    if (key_index(keys, "next") < keys.count || keys.count > MAX_PARTS) return NULL;
    const Lambda **methods = ARENA_ARRAY(sp->arena, const Lambda *, keys.count);
    Values parts = prepend(sp, fields, NO_VALUES, 0);
    for (size_t i = 0; i < keys.count; i++) {
        const Closure *closure = known_closure(fields.items[i]);
        if (!closure && may_be_closure(sp, fields.items[i]->type)) return NULL;
        if (!closure) continue;
        methods[i] = closure->lambda;
        parts.items[i] = retype(sp, fields.items[i], type_of_kinds(sp->arena, RILL_IS(CLOSURE)));
        for (size_t j = 0; j < closure->lambda->captures.count; j++)
            VEC_PUSH(sp->arena, parts, capture_of(sp, closure, fields.items[i], j));
    }
    return make_shaped(sp, object_shape(sp, shape_of(sp, RILL_DICT, keys), methods), parts);
}

// The closure as the dict holds it, which a call of it does without.
static Value *bound_method(Specialiser *sp, Value *object, size_t key) {
    const Shape *shape = object->type->shape;
    size_t first = shape->record->keys.count;
    for (size_t i = 0; i < key; i++)
        first += shape->methods[i] ? shape->methods[i]->captures.count : 0;
    Values captures = {0};
    for (size_t i = 0; i < shape->methods[key]->captures.count; i++)
        VEC_PUSH(sp->arena, captures, field_at(sp, object, first + i));

    BoundMethod *method = ARENA_NEW(sp->arena, BoundMethod);
    *method = (BoundMethod){
        closure_again(sp, shape->methods[key], field_at(sp, object, key), captures), object};
    Value *bound = WRITE_AS(sp, type_of_kinds(sp->arena, RILL_IS(CLOSURE)), PRIM_SLOT, object,
                            number_value(sp, (double)key));
    bound->method = method;
    return bound;
}

// As `rill_member` has it: a closure is always called, and anything else takes no arguments.
static Value *call_member(Specialiser *sp, const Instr *instr, Value *bound, Values args) {
    enum { PIPE = 2, HAS_PARENTHESES, ARGUMENTS };
    if (args.count == ARGUMENTS && args.items[HAS_PARENTHESES]->constant->number)
        return rule_invoke_implicit(sp, instr, VALUES(bound, args.items[PIPE]));
    return rule_invoke(sp, instr, prepend(sp, VALUES(bound, args.items[PIPE]), args, ARGUMENTS));
}

Value *rule_object_member(Specialiser *sp, const Instr *instr, Values args) {
    enum { MEMBER_OPERANDS = 4 };
    Value *object = args.items[0];
    if (!type_is_object(object->type) || !constant_key(args.items[1])) return NULL;
    const Shape *shape = object->type->shape;
    size_t key = key_index(shape->record->keys, constant_key(args.items[1]));
    if (key == shape->record->keys.count) return NULL;
    if (!shape->methods[key]) {
        bool may_be_absent = object->type->fields[key]->kinds & RILL_IS(NOTHING);
        return may_be_absent || args.count > MEMBER_OPERANDS ? NULL : field_at(sp, object, key);
    }
    Value *bound = bound_method(sp, object, key);
    if (instr->prim == PRIM_MEMBER) return call_member(sp, instr, bound, args);
    // Reading a closure without parameters calls it.
    if (instr->prim == PRIM_CALLEE_FIELD || shape->methods[key]->params.count) return bound;
    return rule_invoke(sp, instr, VALUES(bound, unset_value(sp)));
}
