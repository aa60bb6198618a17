#include "specialise/control/branches.h"

#include "specialise/control/join.h"
#include "specialise/rules/declared.h"

// Narrows what the condition tested, given how it came out.
static void assume(Specialiser *sp, const Var *condition, bool holds) {
    const Instr *test = condition->definition;
    // What a captured test looked at may belong to another lambda.
    if (!test || test->kind != IR_PRIM || !test->args.count || condition->is_captured) return;
    const Var *tested = test->args.items[0];
    if (test->prim == PRIM_NOT) {
        assume(sp, tested, !holds);
    } else if (test->prim == PRIM_IS) {
        RillKinds kinds = (RillKinds)test->args.items[1]->constant->number;
        narrow(sp, tested, holds ? kinds : ~kinds);
    } else if (test->prim == PRIM_TYPE_CHECK && kinds_of_type(value_of(sp, test->args.items[1]))) {
        RillKinds kinds = kinds_of_type(value_of(sp, test->args.items[1]));
        narrow(sp, tested, holds ? kinds : ~kinds);
    } else if (test->prim == PRIM_VACANT && !holds) {
        narrow(sp, tested, ~(RILL_IS(NOTHING) | RILL_IS(INVALID)));
    }
}

static Value *walk_branch(Specialiser *sp, const Instr *instr, bool holds) {
    size_t trail_length = sp->trail.count;
    assume(sp, instr->args.items[0], holds);
    Value *result = walk_block(sp, holds ? &instr->body : &instr->otherwise);
    unbind_to(sp, trail_length);
    return result;
}

// When one branch never comes back, the other is simply the code that follows.
static void move_out(Specialiser *sp, const Instr *instr, Stmt *choice, bool survivor) {
    Code *branch = survivor ? &choice->body : &choice->otherwise;
    sp->at.is_reachable = true;
    *write_gap(sp) = *branch;
    *branch = (Code){0};
    assume(sp, instr->args.items[0], survivor);
}

Value *walk_if(Specialiser *sp, const Instr *instr, Value *condition) {
    if (sp->optimise && condition->constant)
        return walk_branch(sp, instr, condition->constant->number);

    Join join = begin_join(sp);
    Opened choice = open_when(sp, condition);
    add_edge(sp, &join, walk_branch(sp, instr, true));
    bool first_returns = sp->at.is_reachable;
    open_otherwise(sp, choice);
    add_edge(sp, &join, walk_branch(sp, instr, false));
    close_stmt(sp, choice);
    if (join.edges.count != 1) return end_join(sp, &join);
    move_out(sp, instr, choice.stmt, first_returns);
    return join.edges.items[0].value;
}

Value *walk_exitable(Specialiser *sp, const Instr *instr) {
    Join join = begin_exitable(sp);
    join.instr = instr;
    join.outer = sp->at.joins;
    sp->at.joins = &join;
    Value *last = walk_block(sp, &instr->body);
    sp->at.joins = join.outer;
    return end_exitable(sp, &join, last);
}

Value *walk_exit(Specialiser *sp, const Instr *instr, Value *result) {
    Join *join = sp->at.joins;
    while (join->instr != instr->target) join = join->outer;
    exit_with(sp, join, result);
    return never_value(sp);
}

static void try_loop(Specialiser *sp, const Instr *instr, Carried *state, Value *first) {
    size_t trail_length = sp->trail.count;
    carry_begin(sp, state, instr, first, "state");
    Value *round;
    Opened loop = open_loop(sp, NULL, NULL, &round);
    bind_var(sp, instr->rounds, round);
    bind_var(sp, instr->state, carried_state(sp, state));
    carry_on(sp, state, walk_block(sp, &instr->body));
    close_stmt(sp, loop);
    unbind_to(sp, trail_length);
}

Value *walk_loop(Specialiser *sp, const Instr *instr, Value *first) {
    Carried state = {0};
    if (sp->at.loops > 2 * MAX_LOOP_DEPTH) state.settling.type = &type_any_or_unset;
    Code *code = write_gap(sp);
    sp->at.tally.lengthy++;
    const Frame before = sp->at;
    do {
        Trial *trial = ARENA_NEW(sp->arena, Trial);
        trial->outer = before.trial;
        *code = (Code){0};
        sp->at = before;
        sp->at.code = code;
        sp->at.trial = trial;
        try_loop(sp, instr, &state, first);
        trial->is_void = state.settling.has_widened;
    } while (state.settling.has_widened);
    sp->at.code = before.code;
    sp->at.trial = before.trial;
    sp->at.is_reachable = false;
    return never_value(sp);
}
