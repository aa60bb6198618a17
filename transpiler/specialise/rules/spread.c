#include "specialise/rules/spread.h"

#include "specialise/rules/library.h"
#include "specialise/writing/parts.h"

enum { CALLEE, PIPE, SPREAD_INDEX, SPREAD, OPERAND_COUNT };

// The argument for each parameter, up to the last that has one. None if the call would halt.
static Values arguments_from(Specialiser *sp, const Builtin *builtin, Value *dict) {
    Keys keys = dict->type->shape->keys;
    Values args = {0};
    size_t named = 0;
    for (const RillParam *param = builtin->params; param->name; param++) {
        size_t index = key_index(keys, param->name);
        if (index == keys.count && param->presence == RILL_REQUIRED) return NO_VALUES;
        if (named == keys.count) continue;
        Value *arg = index < keys.count ? field_at(sp, dict, index) : unset_value(sp);
        if (index < keys.count && !type_is(arg->type, param->kinds)) return NO_VALUES;
        named += index < keys.count;
        VEC_PUSH(sp->arena, args, arg);
    }
    return named == keys.count ? args : NO_VALUES;
}

Value *rule_spread(Specialiser *sp, const Instr *instr, Values args) {
    (void)instr;
    const Origin *native = origin_if(args.items[CALLEE], PRIM_NATIVE);
    if (!native) return NULL;
    args.items[PIPE] = unset_value(sp); // No built-in looks at it.
    const Builtin *builtin = native->op.builtin;
    if (builtin->effects != RILL_PURE || args.count != OPERAND_COUNT ||
        !type_dict_shape(args.items[SPREAD]->type))
        return NULL;
    Values positional = arguments_from(sp, builtin, args.items[SPREAD]);
    const Instr call = {.kind = IR_BUILTIN, .builtin = builtin};
    return positional.count ? write_builtin(sp, &call, positional, NULL) : NULL;
}
