#include "specialise/writing/value.h"

#include <string.h>

Value *constant_value(Specialiser *sp, const Constant *constant) {
    Value *value = ARENA_NEW(sp->arena, Value);
    value->constant = constant;
    value->type = type_of_constant(sp->arena, constant);
    return value;
}

Value *scalar_value(Specialiser *sp, RillKind kind, double number) {
    Constant *constant = ARENA_NEW(sp->arena, Constant);
    *constant = (Constant){.kind = kind, .number = number};
    return constant_value(sp, constant);
}

Value *unset_value(Specialiser *sp) { return scalar_value(sp, RILL_UNSET, 0); }
Value *bool_value(Specialiser *sp, bool truth) { return scalar_value(sp, RILL_BOOL, truth); }
Value *number_value(Specialiser *sp, double number) {
    return scalar_value(sp, RILL_NUMBER, number);
}

Value *text_value(Specialiser *sp, const char *text) {
    Constant *constant = ARENA_NEW(sp->arena, Constant);
    *constant = (Constant){.kind = RILL_STRING, .text = text, .length = strlen(text)};
    return constant_value(sp, constant);
}

Value *never_value(Specialiser *sp) {
    Value *value = unset_value(sp);
    value->type = &type_never;
    return value;
}

Value *local_value(Specialiser *sp, const Type *type, Rep rep) {
    Value *value = ARENA_NEW(sp->arena, Value);
    value->type = type;
    value->local = new_local(sp->arena, sp->unit, rep);
    return value;
}

Values prepend(Specialiser *sp, Values prefix, Values rest, size_t first) {
    size_t count = prefix.count + (rest.count > first ? rest.count - first : 0);
    Values all = {ARENA_ARRAY(sp->arena, Value *, count), count, count};
    for (size_t i = 0; i < count; i++)
        all.items[i] = i < prefix.count ? prefix.items[i] : rest.items[first + i - prefix.count];
    return all;
}

const char *constant_key(const Value *value) {
    const Constant *key = value->constant;
    return key && key->kind == RILL_STRING && strlen(key->text) == key->length ? key->text : NULL;
}

bool may_be_closure(const Specialiser *sp, const Type *type) {
    RillKinds kinds = type->kinds;
    return kinds & RILL_IS(CLOSURE) && (sp->program->closures_escape || kinds == RILL_IS(CLOSURE));
}

void bind_var(Specialiser *sp, const Var *var, Value *value) {
    VEC_PUSH(sp->arena, sp->trail, (Binding){var, sp->values[var->id]});
    sp->values[var->id] = value;
    if (value->local && !value->local->name) value->local->name = var->name;
}

void unbind_to(Specialiser *sp, size_t trail_length) {
    while (sp->trail.count > trail_length) {
        Binding replaced = VEC_POP(sp->trail);
        sp->values[replaced.var->id] = replaced.value;
    }
}
