#include "specialise/control/join.h"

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

// The bool that every way brings, as in `$ok && false`; or NULL.
static Value *common_truth(const Join *join) {
    Value *first = join->edges.items[0].value;
    VEC_EACH (edge, join->edges) {
        const Constant *truth = edge->value->constant;
        if (!truth || truth->kind != RILL_BOOL || truth->number != first->constant->number)
            return NULL;
    }
    return first;
}

Value *end_join(Specialiser *sp, Join *join) {
    drop_void_edges(join);
    sp->at.is_reachable = join->edges.count > 0;
    if (!join->edges.count) return never_value(sp);
    const Edge *first = &join->edges.items[0];
    bool is_in_scope = first->value->constant || !first->is_nested;
    if ((join->edges.count == 1 && is_in_scope) || common_truth(join)) return first->value;

    const Type *type = &type_never;
    VEC_EACH (edge, join->edges) type = type_join(sp->arena, type, edge->value->type);
    Code *after = sp->at.code;
    sp->at.code = join->declarations;
    Slots slots = declare_slots(sp, type, NULL);
    VEC_EACH (edge, join->edges) {
        sp->at.code = edge->gap;
        sp->at.is_reachable = true;
        assign_slots(sp, &slots, edge->value);
    }
    sp->at.code = after;
    sp->at.is_reachable = true;
    return read_slots(sp, &slots);
}

Join begin_exitable(Specialiser *sp) {
    Join join = begin_join(sp);
    join.block = open_block(sp);
    return join;
}

void exit_with(Specialiser *sp, Join *join, Value *value) {
    add_edge(sp, join, value);
    write_goto(sp, join->block.stmt);
}

void exit_when(Specialiser *sp, Value *condition, Join *join, Value *value) {
    if (condition->constant) {
        if (condition->constant->number) exit_with(sp, join, value);
        return;
    }
    Opened when = open_when(sp, condition);
    exit_with(sp, join, value);
    close_stmt(sp, when);
}

Value *end_exitable(Specialiser *sp, Join *join, Value *last) {
    add_edge(sp, join, last);
    close_stmt(sp, join->block);
    return end_join(sp, join);
}

Value *choose(Specialiser *sp, Value *condition, Value *a, Value *b) {
    if (condition->constant) return condition->constant->number ? a : b;
    Join join = begin_join(sp);
    Opened choice = open_when(sp, condition);
    add_edge(sp, &join, a);
    open_otherwise(sp, choice);
    add_edge(sp, &join, b);
    close_stmt(sp, choice);
    return end_join(sp, &join);
}
