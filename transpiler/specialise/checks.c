// checks.c: drops the checks and tests whose outcome the types decide, and learns from the rest.
#include "specialise/specialiser.h"

static RillKinds accepted_kinds(const Instr *check, Values args) {
    switch (check->prim) {
    case PRIM_REQUIRE_VALID:
    case PRIM_REQUIRE_JSON: return ~RILL_IS(INVALID);
    case PRIM_REQUIRE_ACCESSIBLE: return ~(RILL_IS(INVALID) | RILL_IS(NOTHING));
    case PRIM_REQUIRE_OPERAND: return RILL_IS(NUMBER);
    case PRIM_REQUIRE_SET: return RILL_ANY;
    default: return (RillKinds)args.items[1]->constant->number;
    }
}

static void write_check(Specialiser *sp, Prim prim, Values args, RillKinds accepted) {
    write_prim(sp, prim, NULL, args);
    if (!(args.items[0]->type->kinds & accepted))
        write_prim(sp, PRIM_UNREACHABLE, NULL, (Values){0});
}

Value *rule_check(Specialiser *sp, const Instr *instr, Values args) {
    RillKinds accepted = accepted_kinds(instr, args);
    if (type_is(args.items[0]->type, accepted)) return args.items[0];
    if (instr->prim == PRIM_REQUIRE_JSON) return NULL; // Some invalid values pass it.
    write_check(sp, instr->prim, args, accepted);
    narrow(sp, instr->args.items[0], accepted);
    return args.items[0];
}

Value *require_bool(Specialiser *sp, Value *value, RillCode code, bool fatal) {
    if (type_is(value->type, RILL_IS(BOOL))) return value;
    Values args = VALUES(value, number_value(sp, RILL_IS(BOOL)), scalar_value(sp, RILL_ATOM, code),
                         bool_value(sp, fatal), text_value(sp, "the predicate's result"));
    write_check(sp, PRIM_REQUIRE_KIND, args, RILL_IS(BOOL));
    return retype(sp, value, &type_bool);
}

Value *rule_divisor(Specialiser *sp, const Instr *instr, Values args) {
    Value *divisor = args.items[0];
    const Type *type = divisor->type;
    if (type_is_integer(type) && (type->low > 0 || type->high < 0)) return divisor;
    if (divisor->constant && divisor->constant->number != 0) return divisor;
    if (!divisor->constant) return NULL;
    write_check(sp, instr->prim, args, 0);
    return divisor;
}

Value *rule_recapture(Specialiser *sp, const Instr *instr, Values args) {
    (void)sp, (void)instr;
    RillKinds kinds = args.items[1]->type->kinds | args.items[2]->type->kinds;
    return __builtin_popcount(kinds) == 1 ? args.items[1] : NULL;
}

Value *rule_is(Specialiser *sp, const Instr *instr, Values args) {
    (void)instr;
    const Type *type = args.items[0]->type;
    RillKinds kinds = (RillKinds)args.items[1]->constant->number;
    if (type_is(type, kinds)) return bool_value(sp, true);
    return type->kinds & kinds ? NULL : bool_value(sp, false);
}

Value *negation(Specialiser *sp, Value *truth) {
    if (truth->constant) return bool_value(sp, truth->constant->number == 0);
    const Stmt *negated = origin_if(truth, PRIM_NOT);
    return negated ? negated->operands.items[0] : WRITE(sp, PRIM_NOT, truth);
}

Value *rule_not(Specialiser *sp, const Instr *instr, Values args) {
    (void)instr;
    return negation(sp, args.items[0]);
}

// For the kinds whose empty value is both vacant and false; else NULL.
static Value *is_empty(Specialiser *sp, Value *value) {
    const Type *type = value->type;
    if (type->kinds == RILL_IS(BOOL)) return negation(sp, value);
    if (type_is(type, RILL_IS(STRING) | RILL_IS(LIST))) {
        return equality(sp, length_of(sp, value), number_value(sp, 0));
    }
    if (type->kinds == RILL_IS(NUMBER)) return equality(sp, value, number_value(sp, 0));
    return type_dict_shape(type) ? bool_value(sp, type->shape->keys.count == 0) : NULL;
}

Value *rule_truthy(Specialiser *sp, const Instr *instr, Values args) {
    (void)instr;
    Value *empty = is_empty(sp, args.items[0]);
    return empty ? negation(sp, empty) : NULL;
}

Value *rule_vacant(Specialiser *sp, const Instr *instr, Values args) {
    (void)instr;
    return is_empty(sp, args.items[0]);
}
