// walk.c: goes through a block of IR, and hands each instruction to its rule.
#include "specialise/specialiser.h"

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

void narrow(Specialiser *sp, const Var *var, RillKinds kinds) {
    if (var->constant || !sp->optimise) return;
    const Value *value = value_of(sp, var);
    bind_var(sp, var, retype(sp, value, type_narrow(sp->arena, value->type, kinds)));
}

static const Rule rules[PRIM_COUNT] = {
    [PRIM_REQUIRE_VALID] = rule_check,
    [PRIM_REQUIRE_JSON] = rule_check,
    [PRIM_REQUIRE_ACCESSIBLE] = rule_check,
    [PRIM_REQUIRE_OPERAND] = rule_check,
    [PRIM_REQUIRE_SET] = rule_check,
    [PRIM_REQUIRE_KIND] = rule_check,
    [PRIM_REQUIRE_PARAMETER] = rule_check,
    [PRIM_REQUIRE_DIVISOR] = rule_divisor,
    [PRIM_CHECK_RECAPTURE] = rule_recapture,
    [PRIM_SIGNAL] = rule_signal,
    [PRIM_FINISH] = rule_consume,
    [PRIM_DRAIN] = rule_consume,
    [PRIM_IS] = rule_is,
    [PRIM_VACANT] = rule_vacant,
    [PRIM_TRUTHY] = rule_truthy,
    [PRIM_NOT] = rule_not,
    [PRIM_SAME] = rule_equal,
    [PRIM_EQUAL] = rule_equal,
    [PRIM_LESS] = rule_order,
    [PRIM_LESS_EQUAL] = rule_order,
    [PRIM_GREATER] = rule_order,
    [PRIM_GREATER_EQUAL] = rule_order,
    [PRIM_ADD] = rule_arithmetic,
    [PRIM_SUBTRACT] = rule_arithmetic,
    [PRIM_MULTIPLY] = rule_arithmetic,
    [PRIM_DIVIDE] = rule_divide,
    [PRIM_REMAINDER] = rule_arithmetic,
    [PRIM_NEGATE] = rule_arithmetic,
    [PRIM_INTERPOLATE] = rule_interpolate,
    [PRIM_LIST] = rule_list,
    [PRIM_TUPLE] = rule_tuple,
    [PRIM_RECORD] = rule_record,
    [PRIM_DESCRIBE] = rule_describe,
    [PRIM_INVOKE] = rule_invoke,
    [PRIM_INVOKE_IMPLICIT] = rule_invoke_implicit,
    [PRIM_PIPE_INTO] = rule_invoke_implicit,
    [PRIM_DISPATCH_RESULT] = rule_dispatch_result,
    [PRIM_OPERAND] = rule_operand,
    [PRIM_FIELD] = rule_field,
    [PRIM_STAGE_FIELD] = rule_field,
    [PRIM_MEMBER] = rule_field,
    [PRIM_INDEX] = rule_index,
    [PRIM_DESTRUCT] = rule_destruct,
    [PRIM_DESTRUCT_KEY] = rule_destruct_key,
    [PRIM_ITEM] = rule_item,
    [PRIM_SLICE] = rule_slice,
    [PRIM_CONVERT] = rule_convert,
    [PRIM_TYPE_PLAIN] = rule_plain_type,
    [PRIM_TYPE_CONSTRUCT] = rule_construct_type,
    [PRIM_TYPE_ASSERT] = rule_type_assert,
    [PRIM_CHECK_CAPTURE] = rule_type_assert,
    [PRIM_TYPE_CHECK] = rule_type_check,
    [PRIM_BIND_PARAMETER] = rule_bind_parameter,
};

Value *write_generic(Specialiser *sp, const Instr *instr, Values args, const Type *type) {
    if (!type && prims[instr->prim].rep == REP_VALUE) {
        type = type_of_kinds(sp->arena, instr->result->kinds);
    }
    if (prims[instr->prim].traits & TRAIT_CALLS) {
        hand_over(sp, instr);
        sp->at.tally.lengthy += instr->prim != PRIM_PIPE_INTO;
    }
    Value *result = write_prim(sp, instr->prim, type, args);
    sp->last->builtin = instr->builtin;
    if (instr->prim == PRIM_RECORD) sp->last->shape = shape_of(sp, RILL_DICT, instr->keys);
    return result;
}

static Value *walk_prim(Specialiser *sp, const Instr *instr, Values args) {
    Rule rule = sp->optimise ? rules[instr->prim] : NULL;
    Value *result = rule ? rule(sp, instr, args) : NULL;
    return result ? result : write_generic(sp, instr, args, NULL);
}

static Value *walk_instr(Specialiser *sp, const Instr *instr) {
    Values args = {ARENA_ARRAY(sp->arena, Value *, instr->args.count), instr->args.count, 0};
    for (size_t i = 0; i < args.count; i++) args.items[i] = value_of(sp, instr->args.items[i]);
    sp->at.site.span = instr->span;
    switch (instr->kind) {
    case IR_PRIM: return walk_prim(sp, instr, args);
    case IR_BUILTIN: return walk_builtin(sp, instr, args);
    case IR_METHOD: return walk_method(sp, instr, args);
    case IR_CLOSURE: return walk_closure(sp, instr->lambda);
    case IR_CELL: return walk_cell(sp, instr);
    case IR_LOAD: return walk_load(sp, args.items[0]);
    case IR_STORE: walk_store(sp, args.items[0], args.items[1]); return args.items[1];
    case IR_IF: return walk_if(sp, instr, args.items[0]);
    case IR_BLOCK: return walk_exitable(sp, instr);
    case IR_EXIT: return walk_exit(sp, instr, args.items[0]);
    case IR_LOOP: return walk_loop(sp, instr, args.items[0]);
    }
    return never_value(sp);
}

Value *walk_block(Specialiser *sp, const Block *block) {
    size_t trail_length = sp->trail.count;
    for (size_t i = 0; i < block->instrs.count && sp->at.is_reachable; i++) {
        const Instr *instr = block->instrs.items[i];
        if (is_idle(instr)) continue;
        sp->fuel--;
        bind_var(sp, instr->result, walk_instr(sp, instr));
        if (!sp->at.is_reachable) abandon_flows(sp, block, i);
    }
    Value *result = sp->at.is_reachable ? value_of(sp, block->result) : never_value(sp);
    unbind_to(sp, trail_length);
    return result;
}
