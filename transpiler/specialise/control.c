// control.c: branches, blocks that may be left early, and loops.
#include "specialise/specialiser.h"

static Opened open_stmt(Specialiser *sp, StmtKind kind, Values operands) {
    Opened opened = {write_stmt(sp, kind, operands), sp->at.code, sp->at.is_reachable};
    sp->at.code = &opened.stmt->body;
    sp->at.nesting += kind != STMT_BLOCK;
    sp->at.loops += kind == STMT_LOOP;
    return opened;
}

void close_stmt(Specialiser *sp, Opened opened) {
    sp->at.code = opened.outer;
    sp->at.is_reachable = opened.was_reachable;
    sp->at.nesting -= opened.stmt->kind != STMT_BLOCK;
    sp->at.loops -= opened.stmt->kind == STMT_LOOP;
}

Opened open_when(Specialiser *sp, Value *condition) {
    return open_stmt(sp, STMT_IF, VALUES(condition));
}

void leave_when(Specialiser *sp, Value *condition, Stmt *block) {
    Opened when = open_when(sp, condition);
    write_goto(sp, block);
    close_stmt(sp, when);
}

Opened open_block(Specialiser *sp) { return open_stmt(sp, STMT_BLOCK, (Values){0}); }

Opened open_loop(Specialiser *sp, Value *rounds, Value **round) {
    int64_t most = RILL_NO_CEILING;
    if (rounds && type_is_integer(rounds->type) && rounds->type->high <= most) {
        most = rounds->type->high > 0 ? rounds->type->high - 1 : 0;
    }
    *round = local_value(sp, type_integer(sp->arena, 0, (double)most), REP_INT);
    Opened loop = open_stmt(sp, STMT_LOOP, rounds ? VALUES(rounds) : (Values){0});
    loop.stmt->local = (*round)->local;
    return loop;
}

Join begin_join(Specialiser *sp) {
    return (Join){.declarations = write_gap(sp), .nesting = sp->at.nesting};
}

void add_edge(Specialiser *sp, Join *join, Value *value) {
    if (!sp->at.is_reachable) return;
    Edge edge = {write_gap(sp), value, sp->at.trial, sp->at.nesting > join->nesting};
    VEC_PUSH(sp->arena, join->edges, edge);
}

static bool is_void(const Trial *trial) {
    return trial && (trial->is_void || is_void(trial->outer));
}

static void drop_void_edges(Join *join) {
    size_t kept = 0;
    VEC_EACH (edge, join->edges) {
        if (!is_void(edge->trial)) join->edges.items[kept++] = *edge;
    }
    join->edges.count = kept;
}

Value *end_join(Specialiser *sp, Join *join) {
    drop_void_edges(join);
    sp->at.is_reachable = join->edges.count > 0;
    if (!join->edges.count) return never_value(sp);
    const Edge *first = &join->edges.items[0];
    bool is_in_scope = first->value->constant || !first->is_nested;
    if (join->edges.count == 1 && is_in_scope) return first->value;

    const Type *type = &type_never;
    bool split = false;
    VEC_EACH (edge, join->edges) {
        type = type_join(sp->arena, type, edge->value->type);
        split |= has_parts(edge->value);
    }
    if (type->kinds == RILL_IS(UNSET)) return unset_value(sp);
    Code *after = sp->at.code;
    sp->at.code = join->declarations;
    Slots slots = declare_slots(sp, type, split, NULL);
    VEC_EACH (edge, join->edges) {
        sp->at.code = edge->code;
        assign_slots(sp, &slots, edge->value);
    }
    sp->at.code = after;
    return read_slots(sp, &slots, false);
}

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
static void flatten(Specialiser *sp, const Instr *instr, Stmt *choice, bool survivor) {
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
    sp->at.code = &choice.stmt->otherwise;
    sp->at.is_reachable = true;
    add_edge(sp, &join, walk_branch(sp, instr, false));
    close_stmt(sp, choice);
    if (join.edges.count != 1) return end_join(sp, &join);
    flatten(sp, instr, choice.stmt, first_returns);
    return join.edges.items[0].value;
}

Value *walk_exitable(Specialiser *sp, const Instr *instr) {
    Join join = begin_join(sp);
    Opened block = open_block(sp);
    join.instr = instr;
    join.block = block.stmt;
    join.outer = sp->at.joins;
    sp->at.joins = &join;
    add_edge(sp, &join, walk_block(sp, &instr->body));
    sp->at.joins = join.outer;
    close_stmt(sp, block);
    return end_join(sp, &join);
}

Value *walk_exit(Specialiser *sp, const Instr *instr, Value *result) {
    Join *join = sp->at.joins;
    while (join->instr != instr->target) join = join->outer;
    add_edge(sp, join, result);
    write_goto(sp, join->block);
    return never_value(sp);
}

static void try_loop(Specialiser *sp, const Instr *instr, Carried *state, Value *first) {
    size_t trail_length = sp->trail.count;
    carry_begin(sp, state, first, "state");
    Value *round;
    Opened loop = open_loop(sp, NULL, &round);
    bind_var(sp, instr->rounds, round);
    bind_var(sp, instr->state, read_slots(sp, &state->slots, !state->slots.local));
    carry_on(sp, state, walk_block(sp, &instr->body));
    close_stmt(sp, loop);
    unbind_to(sp, trail_length);
}

Trial *begin_trial(Specialiser *sp) {
    Trial *trial = ARENA_NEW(sp->arena, Trial);
    trial->outer = sp->at.trial;
    return sp->at.trial = trial;
}

void write_while(Specialiser *sp, const Instr *instr, Value *first) {
    Carried state = {0};
    // Each level of nesting multiplies the tries.
    if (sp->at.loops >= MAX_LOOP_DEPTH) state.type = &type_any_or_unset;
    Code *code = write_gap(sp);
    sp->at.tally.lengthy++;
    const Frame before = sp->at;
    do {
        sp->at = before;
        *code = (Code){0};
        sp->at.code = code;
        Trial *trial = begin_trial(sp);
        try_loop(sp, instr, &state, first);
        trial->is_void = state.has_widened;
    } while (state.has_widened);
    sp->at.code = before.code;
    sp->at.trial = before.trial;
    sp->at.is_reachable = false;
}

Value *rule_signal(Specialiser *sp, const Instr *instr, Values args) {
    if (!instr->is_direct || !sp->at.jumps) return NULL;
    bool is_break = args.items[0]->constant->number == RILL_SIGNAL_BREAK;
    write_goto(sp, is_break ? sp->at.jumps->loop : sp->at.jumps->round);
    return never_value(sp);
}
