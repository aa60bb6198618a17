#include "specialise/walk.h"

#include "specialise/calls/calls.h"
#include "specialise/calls/closures.h"
#include "specialise/chains/chain.h"
#include "specialise/chains/generator.h"
#include "specialise/control/branches.h"
#include "specialise/control/guard.h"
#include "specialise/rules/access.h"
#include "specialise/rules/checks.h"
#include "specialise/rules/comparisons.h"
#include "specialise/rules/declared.h"
#include "specialise/rules/dispatch.h"
#include "specialise/rules/library.h"
#include "specialise/rules/literals.h"
#include "specialise/rules/methods.h"
#include "specialise/rules/numbers.h"
#include "specialise/rules/objects.h"
#include "specialise/rules/slices.h"
#include "specialise/rules/spread.h"
#include "specialise/rules/strings.h"
#include "specialise/writing/parts.h"

static Rule *const rules[PRIM_COUNT] = {
    [PRIM_REQUIRE_VALID] = rule_check,
    [PRIM_REQUIRE_JSON] = rule_check,
    [PRIM_REQUIRE_ACCESSIBLE] = rule_check,
    [PRIM_REQUIRE_OPERAND] = rule_check,
    [PRIM_REQUIRE_SET] = rule_check,
    [PRIM_REQUIRE_KIND] = rule_check,
    [PRIM_REQUIRE_PARAMETER] = rule_check,
    [PRIM_REQUIRE_DIVISOR] = rule_divisor,
    [PRIM_CHECK_RECAPTURE] = rule_recapture,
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
    [PRIM_REMAINDER] = rule_arithmetic,
    [PRIM_NEGATE] = rule_arithmetic,

    [PRIM_INTERPOLATE] = rule_interpolate,
    [PRIM_CONVERT] = rule_convert,
    [PRIM_LIST] = rule_list,
    [PRIM_TUPLE] = rule_tuple,
    [PRIM_RECORD] = rule_record,
    [PRIM_DICT] = rule_dict,

    [PRIM_DESCRIBE] = rule_describe,
    [PRIM_INVOKE] = rule_invoke,
    [PRIM_INVOKE_SPREAD] = rule_spread,
    [PRIM_INVOKE_IMPLICIT] = rule_invoke_implicit,
    [PRIM_OPERAND] = rule_operand,
    [PRIM_PIPE_INTO] = rule_pipe_into,
    [PRIM_DISPATCH_LIST] = rule_dispatch_list,
    [PRIM_DISPATCH_RESULT] = rule_dispatch_result,

    [PRIM_FIELD] = rule_field,
    [PRIM_STAGE_FIELD] = rule_field,
    [PRIM_MEMBER] = rule_field,
    [PRIM_CALLEE_FIELD] = rule_object_member,
    [PRIM_WARN_OF_KEY] = rule_warn_of_key,
    [PRIM_KEY] = rule_key,
    [PRIM_INDEX] = rule_index,
    [PRIM_EXISTS] = rule_exists,
    [PRIM_DESTRUCT] = rule_destruct,
    [PRIM_DESTRUCT_KEY] = rule_destruct_key,
    [PRIM_ITEM] = rule_item,
    [PRIM_SLICE] = rule_slice,

    [PRIM_TYPE_PLAIN] = rule_plain_type,
    [PRIM_TYPE_CONSTRUCT] = rule_construct_type,
    [PRIM_TYPE_ASSERT] = rule_type_assert,
    [PRIM_CHECK_CAPTURE] = rule_type_assert,
    [PRIM_TYPE_CHECK] = rule_type_check,
    [PRIM_BIND_PARAMETER] = rule_bind_parameter,

    [PRIM_GUARD] = rule_guard,
    [PRIM_HALT] = rule_halt,
    [PRIM_HALT_DISPATCH] = rule_halt,
    [PRIM_HALT_MEMBER] = rule_halt,
    [PRIM_PROBE] = rule_probe,
    [PRIM_SIGNAL] = rule_signal,
    [PRIM_STREAM] = rule_stream,
    [PRIM_YIELD] = rule_yield,
    [PRIM_FINISH] = rule_consume,
    [PRIM_DRAIN] = rule_consume,
};

Value *write_generic(Specialiser *sp, const Instr *instr, Values args, const Type *type) {
    if (!type && prims[instr->prim].rep == REP_VALUE)
        type = type_of_kinds(sp->arena, instr->result->kinds);
    if (prims[instr->prim].traits & TRAIT_CALLS) {
        hand_over(sp, instr);
        sp->at.tally.lengthy += instr->prim != PRIM_PIPE_INTO;
    }
    Operation op = {.prim = instr->prim, .builtin = instr->builtin};
    if (instr->prim == PRIM_RECORD) op.shape = shape_of(sp, RILL_DICT, instr->keys);
    return write_operation(sp, op, type, args);
}

Value *write_as_it_stands(Specialiser *sp, const Instr *instr, Values args) {
    if (instr->kind == IR_BUILTIN) return write_builtin(sp, instr, args, NULL);
    if (instr->kind == IR_METHOD) return write_method(sp, instr->method, args, NULL);
    return write_generic(sp, instr, args, NULL);
}

static Value *apply(Specialiser *sp, Rule *rule, const Instr *instr, Values args) {
    Value *result = sp->optimise && rule ? rule(sp, instr, args) : NULL;
    return result ? result : write_as_it_stands(sp, instr, args);
}

static Value *walk_instr(Specialiser *sp, const Instr *instr) {
    Values args = {ARENA_ARRAY(sp->arena, Value *, instr->args.count), instr->args.count, 0};
    for (size_t i = 0; i < args.count; i++) {
        args.items[i] = value_of(sp, instr->args.items[i]);
        if (args.items[i]->generator) note_stream_use(args.items[i], instr, i);
    }
    sp->at.site.span = instr->span;
    switch (instr->kind) {
    case IR_PRIM: return apply(sp, rules[instr->prim], instr, args);
    case IR_BUILTIN: return apply(sp, rule_builtin, instr, args);
    case IR_METHOD: return apply(sp, rule_method, instr, args);
    case IR_CLOSURE: return walk_closure(sp, instr->lambda);
    case IR_CELL: return walk_cell(sp, instr);
    case IR_LOAD: return walk_load(sp, args.items[0]);
    case IR_STORE: return walk_store(sp, args.items[0], args.items[1]);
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
        if (!sp->at.is_reachable) abandon_chains(sp, block, i);
    }
    Value *result = sp->at.is_reachable ? value_of(sp, block->result) : never_value(sp);
    if (result->generator) note_stream_reader(result, block->result);
    unbind_to(sp, trail_length);
    return result;
}
