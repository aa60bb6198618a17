#include "chunks/sides.h"

typedef struct {
    Body *body;
    Nodes all;      // In order.
    bool may_leave; // The body has a way out of the loop.
    bool has_changed;
} Chooser;

static Nodes make_nodes(Chooser *chooser, Code code, Node *parent) {
    Arena *arena = chooser->body->arena;
    Nodes nodes = {0};
    VEC_EACH (stmt, code) {
        Node *node = ARENA_NEW(arena, Node);
        *node = (Node){.stmt = *stmt, .parent = parent, .number = chooser->all.count};
        VEC_PUSH(arena, chooser->all, node);
        VEC_PUSH(arena, nodes, node);
        node->body = make_nodes(chooser, (*stmt)->body, node);
        node->otherwise = make_nodes(chooser, (*stmt)->otherwise, node);
        node->last = chooser->all.count - 1;
    }
    return nodes;
}

// The block that a jump leaves; NULL if that is outside the body.
static const Node *target_of(const Node *jump) {
    const Node *block = jump->parent;
    while (block && block->stmt != jump->stmt->target) block = block->parent;
    return block;
}

static bool leaves_loop(const Node *node) {
    return node->stmt->kind == STMT_RETURN || (node->stmt->kind == STMT_GOTO && !target_of(node));
}

// What belongs to the back

static bool names_back(Body *body, Operands operands) {
    VEC_EACH (operand, operands) {
        if (operand->local && facts_of(body, operand->local)->is_back) return true;
    }
    return false;
}

// A front also runs on rows beyond the one at which the loop ends, and must not get stuck there.
static bool may_never_end(const Stmt *stmt) {
    if (stmt->kind == STMT_LOOP) return stmt->operands.count == 0;
    bool runs_closures =
        !stmt->op.builtin || stmt->op.builtin->effects & (RILL_CONSUMES | RILL_DEFERS);
    return stmt_traits(stmt) & TRAIT_CALLS && runs_closures;
}

static bool needs_back(const Chooser *chooser, const Node *node) {
    const Stmt *stmt = node->stmt;
    Body *body = chooser->body;
    return node->is_forced || leaves_loop(node) || is_ordered(body, stmt) ||
           names_back(body, stmt->operands) || names_back(body, stmt->results) ||
           (chooser->may_leave && may_never_end(stmt));
}

static void move_to_back(Chooser *chooser, Operand operand) {
    if (!operand.local || operand.local == chooser->body->chunk.local) return;
    Facts *facts = facts_of(chooser->body, operand.local);
    chooser->has_changed |= !facts->is_back;
    facts->is_back = true;
}

// What the back sets or changes is its own, and so is what it reads but cannot be passed.
static void claim_locals(Chooser *chooser, const Stmt *stmt) {
    VEC_EACH (result, stmt->results) move_to_back(chooser, *result);
    if (stmt_traits(stmt) & TRAIT_MUTATES) move_to_back(chooser, stmt->operands.items[0]);
    VEC_EACH (operand, stmt->operands) {
        if (!is_passable(*operand)) move_to_back(chooser, *operand);
    }
}

// The code after a check or a jump may rely on what that has ruled out, and would be unsafe to run
// first. These halts prove nothing that the code could use.
static bool proves_nothing(const Stmt *stmt) {
    switch (stmt->kind == STMT_PRIM ? stmt->op.prim : PRIM_COUNT) {
    case PRIM_GROUP:
    case PRIM_GROUP_COUNT:
    case PRIM_JOIN_GROUP:
    case PRIM_SET_GROUP_STATE:
    case PRIM_START_GROUP:
    case PRIM_SET_GROUP_PART:
    case PRIM_TOP_ADMITS:
    case PRIM_TOP_ADD:
    case PRIM_SHORTLIST_ADD:
    case PRIM_IF_UNSEEN:
    case PRIM_COUNT_ROUND:
    case PRIM_OUTPUT_LINE: return true;
    default: return !(stmt_traits(stmt) & TRAITS_OBSERVABLE);
    }
}

// Puts a statement in the back with all that it holds. Gives whether what follows depends on it.
static bool put_in_back(Chooser *chooser, const Node *whole) {
    bool is_barrier = false;
    for (size_t i = whole->number; i <= whole->last; i++) {
        Node *node = chooser->all.items[i];
        node->side = SIDE_BACK;
        claim_locals(chooser, node->stmt);
        const Node *target = node->stmt->kind == STMT_GOTO ? target_of(node) : whole;
        is_barrier |=
            !proves_nothing(node->stmt) || leaves_loop(node) || target->number < whole->number;
    }
    return is_barrier;
}

static bool any_in_back(const Chooser *chooser, size_t first, size_t last) {
    for (size_t i = first; i <= last; i++) {
        if (chooser->all.items[i]->side == SIDE_BACK) return true;
    }
    return false;
}

// `is_barred` says that whether the statements run depends on the back. Gives the same for their
// end.
static bool choose_for(Chooser *chooser, Nodes nodes, bool is_barred) {
    VEC_EACH (item, nodes) {
        Node *node = *item;
        if (is_barred || needs_back(chooser, node)) {
            is_barred |= put_in_back(chooser, node);
            continue;
        }
        is_barred = choose_for(chooser, node->body, false);
        is_barred |= choose_for(chooser, node->otherwise, false);
        node->side = any_in_back(chooser, node->number + 1, node->last) ? SIDE_BOTH : SIDE_FRONT;
    }
    return is_barred;
}

// The region

static bool has_back(Nodes nodes) {
    VEC_EACH (node, nodes) {
        if ((*node)->side != SIDE_FRONT) return true;
    }
    return false;
}

static void find_region(Sides *sides, const Nodes *list) {
    size_t first = 0, count = 0;
    for (size_t i = list->count; i-- > 0;) {
        if (list->items[i]->side == SIDE_FRONT) continue;
        first = i;
        count++;
    }
    sides->region = count ? list : NULL;
    sides->region_start = first;
    const Node *only = count == 1 ? list->items[first] : NULL;
    if (!only || only->side == SIDE_BACK || (has_back(only->body) && has_back(only->otherwise)))
        return;
    find_region(sides, has_back(only->body) ? &only->body : &only->otherwise);
}

static void force(Chooser *chooser, Node *loop) {
    chooser->has_changed |= !loop->is_forced;
    loop->is_forced = true;
}

// A note has a fixed size, so a loop within the region cannot be in both. Nor can one around the
// region if the back decides when it ends, since the front would have gone on making notes.
static void force_loops(Chooser *chooser, const Sides *sides) {
    if (!sides->region) return;
    size_t last = VEC_LAST(*sides->region)->last;
    for (size_t i = sides->region->items[sides->region_start]->number; i <= last; i++) {
        Node *node = chooser->all.items[i];
        if (node->stmt->kind == STMT_LOOP && node->side == SIDE_BOTH) force(chooser, node);
        const Node *target = node->stmt->kind == STMT_GOTO ? target_of(node) : NULL;
        if (!target || node->side != SIDE_BACK) continue;
        for (Node *left = node->parent; left != target; left = left->parent) {
            if (left->stmt->kind == STMT_LOOP && left->side == SIDE_BOTH) force(chooser, left);
        }
    }
}

// A jump that the front takes within the region matters to the back only if it skips some of that.
static void share_jumps(Chooser *chooser, const Sides *sides) {
    const Node *first = sides->region->items[sides->region_start];
    for (size_t i = first->number; i <= VEC_LAST(*sides->region)->last; i++) {
        Node *jump = chooser->all.items[i];
        if (jump->stmt->kind != STMT_GOTO || jump->side == SIDE_BACK) continue;
        if (!any_in_back(chooser, i, target_of(jump)->last)) continue;
        for (Node *node = jump; node != first->parent; node = node->parent) {
            node->side = SIDE_BOTH;
            if (node->stmt->kind == STMT_LOOP) force(chooser, node);
        }
    }
}

const Sides *choose_sides(Body *body) {
    Chooser chooser = {.body = body, .has_changed = true};
    Sides *sides = ARENA_NEW(body->arena, Sides);
    sides->nodes = make_nodes(&chooser, body->code, NULL);
    VEC_EACH (node, chooser.all) chooser.may_leave |= leaves_loop(*node);
    while (chooser.has_changed) {
        chooser.has_changed = false;
        choose_for(&chooser, sides->nodes, false);
        if (chooser.has_changed) continue;
        find_region(sides, &sides->nodes);
        force_loops(&chooser, sides);
        if (sides->region && !chooser.has_changed) share_jumps(&chooser, sides);
    }
    return sides;
}
