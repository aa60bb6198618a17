#include "specialise/rules/checks.h"

#include "specialise/control/guard.h"
#include "specialise/control/join.h"
#include "specialise/rules/comparisons.h"

// Tests

Value *negation(Specialiser *sp, Value *truth) {
    if (truth->constant) return bool_value(sp, truth->constant->number == 0);
    const Origin *negated = origin_if(truth, PRIM_NOT);
    return negated ? negated->operands.items[0] : WRITE(sp, PRIM_NOT, truth);
}

Value *either(Specialiser *sp, Value *a, Value *b) {
    if (a->constant) return a->constant->number ? a : b;
    return b->constant ? either(sp, b, a) : WRITE(sp, PRIM_OR, a, b);
}

Value *both(Specialiser *sp, Value *a, Value *b) {
    if (a->constant) return a->constant->number ? b : a;
    return b->constant ? both(sp, b, a) : WRITE(sp, PRIM_AND, a, b);
}

// A test of a guard's value that does without the invalid value, for which it gives `if_failed`.
static Value *test_outcome(Specialiser *sp, const Outcome *outcome, bool if_failed,
                           Value *(*test)(Specialiser *sp, Value *value, RillKinds kinds),
                           RillKinds kinds) {
    Join join = begin_join(sp);
    Opened choice = open_when(sp, outcome->failed);
    add_edge(sp, &join, bool_value(sp, if_failed));
    open_otherwise(sp, choice);
    add_edge(sp, &join, test(sp, outcome->result, kinds));
    close_stmt(sp, choice);
    return end_join(sp, &join);
}

Value *is_of_kinds(Specialiser *sp, Value *value, RillKinds kinds) {
    if (type_is(value->type, kinds)) return bool_value(sp, true);
    if (!(value->type->kinds & kinds)) return bool_value(sp, false);
    const Outcome *outcome = value->outcome;
    if (!outcome)
        return WRITE(sp, PRIM_IS, value, number_value(sp, kinds & type_any_or_unset.kinds));
    RillKinds of_result = outcome->result->type->kinds;
    if (!(of_result & kinds)) return outcome->failed;
    if (!(of_result & ~kinds)) return negation(sp, outcome->failed);
    return test_outcome(sp, outcome, kinds & RILL_IS(INVALID), is_of_kinds, kinds);
}

Value *rule_is(Specialiser *sp, const Instr *instr, Values args) {
    (void)instr;
    return is_of_kinds(sp, args.items[0], (RillKinds)args.items[1]->constant->number);
}

Value *rule_not(Specialiser *sp, const Instr *instr, Values args) {
    (void)instr;
    return negation(sp, args.items[0]);
}

// For the kinds whose empty value is both vacant and false; else NULL.
static Value *is_empty(Specialiser *sp, Value *value) {
    const Type *type = value->type;
    if (type_is(type, RILL_IS(NOTHING) | RILL_IS(INVALID))) return bool_value(sp, true);
    if (has_kind(value, RILL_BOOL)) return negation(sp, value);
    if (has_kind(value, RILL_NUMBER)) return equality(sp, value, number_value(sp, 0));
    if (type_is(type, RILL_IS(STRING) | RILL_IS(LIST)))
        return equality(sp, length_of(sp, value), number_value(sp, 0));
    if (type_dict_shape(type)) return bool_value(sp, type->shape->keys.count == 0);
    if (!has_kind(value, RILL_DICT)) return NULL;
    return equality(sp, WRITE(sp, PRIM_KEY_COUNT, value), number_value(sp, 0));
}

Value *rule_truthy(Specialiser *sp, const Instr *instr, Values args) {
    (void)instr;
    Value *empty = is_empty(sp, args.items[0]);
    return empty ? negation(sp, empty) : NULL;
}

static Value *is_vacant(Specialiser *sp, Value *value, RillKinds unused) {
    if (value->outcome) return test_outcome(sp, value->outcome, true, is_vacant, unused);
    Value *empty = is_empty(sp, value);
    return empty ? empty : WRITE(sp, PRIM_VACANT, value);
}

Value *rule_vacant(Specialiser *sp, const Instr *instr, Values args) {
    (void)instr;
    return is_vacant(sp, args.items[0], 0);
}

// Checks

typedef struct {
    RillKinds accepted;
    RillCode code; // Of the halt, for a value that is not invalid.
    bool is_fatal;
} Demand;

static Demand demand_of(Prim prim, Values args) {
    switch (prim) {
    case PRIM_REQUIRE_VALID:
    case PRIM_REQUIRE_JSON: return (Demand){~RILL_IS(INVALID), UNKNOWN_CODE, false};
    case PRIM_REQUIRE_ACCESSIBLE:
        return (Demand){~(RILL_IS(INVALID) | RILL_IS(NOTHING)), RILL_R009, false};
    case PRIM_REQUIRE_OPERAND: return (Demand){RILL_IS(NUMBER), RILL_R002, false};
    case PRIM_REQUIRE_SET: return (Demand){RILL_ANY, RILL_R005, false};
    case PRIM_REQUIRE_KIND:
        return (Demand){(RillKinds)args.items[1]->constant->number,
                        (RillCode)args.items[2]->constant->number, args.items[3]->constant->number};
    default: return (Demand){(RillKinds)args.items[1]->constant->number, RILL_R001, true};
    }
}

static void write_check(Specialiser *sp, Prim prim, Values args) {
    Demand demand = demand_of(prim, args);
    Value *value = args.items[0];
    RillKinds refused = value->type->kinds & ~demand.accepted;
    RillCode code = refused & RILL_IS(INVALID) ? UNKNOWN_CODE : demand.code;
    if (!demand.is_fatal && is_caught(sp, code)) {
        halt_when(sp, is_of_kinds(sp, value, refused), code);
        return;
    }
    write_prim(sp, prim, NULL, args);
    if (refused == value->type->kinds) write_unreachable(sp);
}

// Of the invalid values, only JSON's null passes.
static Value *require_data(Specialiser *sp, Value *value) {
    if (!is_caught(sp, UNKNOWN_CODE)) return NULL;
    Value *is_invalid = is_of_kinds(sp, value, RILL_IS(INVALID));
    halt_when(sp, both(sp, is_invalid, negation(sp, WRITE(sp, PRIM_IS_NULL, value))), UNKNOWN_CODE);
    return value;
}

Value *rule_check(Specialiser *sp, const Instr *instr, Values args) {
    RillKinds accepted = demand_of(instr->prim, args).accepted;
    if (type_is(args.items[0]->type, accepted)) return args.items[0];
    if (instr->prim == PRIM_REQUIRE_JSON) return require_data(sp, args.items[0]);
    write_check(sp, instr->prim, args);
    narrow(sp, instr->args.items[0], accepted);
    return args.items[0];
}

Value *require_bool(Specialiser *sp, Value *value, RillCode code, bool fatal) {
    if (type_is(value->type, RILL_IS(BOOL))) return value;
    write_check(sp, PRIM_REQUIRE_KIND,
                VALUES(value, number_value(sp, RILL_IS(BOOL)), scalar_value(sp, RILL_ATOM, code),
                       bool_value(sp, fatal), text_value(sp, "the predicate's result")));
    return retype(sp, value, &type_bool);
}

Value *rule_divisor(Specialiser *sp, const Instr *instr, Values args) {
    Value *divisor = args.items[0];
    Value *is_zero = equality(sp, divisor, number_value(sp, 0));
    if (!is_zero->constant && !is_caught(sp, RILL_R002)) return NULL;
    fail_when(sp, is_zero, RILL_R002, instr, args);
    return divisor;
}

Value *rule_recapture(Specialiser *sp, const Instr *instr, Values args) {
    (void)sp, (void)instr;
    RillKinds kinds = args.items[1]->type->kinds | args.items[2]->type->kinds;
    bool is_one_type = __builtin_popcount(kinds) == 1 && kinds != RILL_IS(INVALID);
    return is_one_type ? args.items[1] : NULL;
}
