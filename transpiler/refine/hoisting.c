// hoisting.c: moves out of a loop what is the same in each of its rounds.
//
// The C compiler does so for arithmetic. But it cannot tell that a list never changes, so it loads
// `$item.weight` or `$grid[$y]` again in each round, and it moves nothing that allocates or that
// has a slow path. The loop may not get that far, so whatever is moved must be harmless to run in
// vain. An index is therefore only looked up ahead; the halt for one that is missing stays in its
// place.
#include "refine/refine.h"

typedef struct {
    const Type *type;    // What it is sure to have wherever it is in scope; or NULL.
    const Stmt *loop;    // The last loop that was found to set it.
    bool may_be_missing; // It is a position that was looked up ahead, and so may be -1.
    bool is_table;       // It is made of constants alone.
} Known;

typedef struct {
    Arena *arena;
    Known *locals; // By id.
    const Stmt *loop;
    Code hoisted;
} Hoister;

// A declared local is sure of its type only if it is assigned at once, as a loop's state is.
static void note_types(Hoister *h, const Code *code) {
    for (size_t i = 0; i < code->count; i++) {
        const Stmt *stmt = code->items[i], *next = code->items[i + 1 < code->count ? i + 1 : i];
        bool is_assigned = next->kind == STMT_ASSIGN && stmt_local(next) == stmt_local(stmt);
        VEC_EACH (result, stmt->results) {
            bool is_scalar = result->local->rep != REP_VALUE;
            if (stmt->kind == STMT_ASSIGN) continue;
            if (stmt->kind != STMT_DECLARE || is_assigned || is_scalar)
                h->locals[result->local->id].type = result->type;
        }
        note_types(h, &stmt->body);
        note_types(h, &stmt->otherwise);
    }
}

static void note_set(Stmt *stmt, void *context) {
    Hoister *h = context;
    VEC_EACH (result, stmt->results) h->locals[result->local->id].loop = h->loop;
}

// Whether it has the same value before the loop, and its type there owes nothing to a later check.
static bool is_ready(const Hoister *h, Operand operand) {
    if (!operand.local) return true;
    const Known *known = &h->locals[operand.local->id];
    return known->loop != h->loop && known->type && known->type->kinds == operand.type->kinds &&
           known->type->shape == operand.type->shape &&
           known->type->is_integer == operand.type->is_integer &&
           type_same(known->type->element, operand.type->element);
}

static bool all_are_ready(const Hoister *h, Operands operands) {
    VEC_EACH (operand, operands) {
        if (!is_ready(h, *operand)) return false;
    }
    return true;
}

static bool makes_table(Hoister *h, const Stmt *stmt) {
    VEC_EACH (operand, stmt->operands) {
        if (operand->local && !h->locals[operand->local->id].is_table) return false;
    }
    return h->locals[stmt_local(stmt)->id].is_table = true;
}

static void hoist(Hoister *h, Stmt *stmt) {
    VEC_PUSH(h->arena, h->hoisted, stmt);
    h->locals[stmt_local(stmt)->id].loop = NULL;
}

// Gives the check that stays in the loop.
static Stmt *look_up_ahead(Hoister *h, Stmt *position) {
    Stmt *check = ARENA_NEW(h->arena, Stmt);
    *check = *position;
    check->op.prim =
        stmt_is(position, PRIM_METHOD_POSITION) ? PRIM_METHOD_REQUIRE_FOUND : PRIM_REQUIRE_FOUND;
    check->results = check->operands = (Operands){0};
    VEC_EACH (operand, position->operands) VEC_PUSH(h->arena, check->operands, *operand);
    VEC_PUSH(h->arena, check->operands, position->results.items[0]);
    position->op.prim = PRIM_FIND_POSITION;
    position->operands.count = 2;
    position->is_observable = false;
    h->locals[stmt_local(position)->id].may_be_missing = true;
    hoist(h, position);
    return check;
}

// An element that was not there is unset, which has no length, but no fields to load either.
static bool hoist_element(Hoister *h, Stmt *load, Prim if_found) {
    Operand position = load->operands.items[1];
    if (position.constant) {
        if (!load->operands.items[0].type->shape) return false;
    } else if (h->locals[position.local->id].may_be_missing) {
        Known *known = &h->locals[stmt_local(load)->id];
        // Its type is NULL already if it has been moved out of an inner loop before.
        const Type *type = known->type;
        if (type && (type->shape || type->kinds == RILL_IS(DICT))) known->type = NULL;
        load->op.prim = if_found;
    } else {
        return false;
    }
    hoist(h, load);
    return true;
}

// Gives what is to stay in its place, which may be itself or NULL.
static Stmt *try_hoisting(Hoister *h, Stmt *stmt, bool is_in_branch) {
    if (stmt->kind != STMT_PRIM || stmt->results.count != 1 || !all_are_ready(h, stmt->operands))
        return stmt;
    switch (stmt->op.prim) {
    case PRIM_POSITION:
    case PRIM_NATURAL_POSITION:
    case PRIM_METHOD_POSITION: return look_up_ahead(h, stmt);
    case PRIM_PACKED_ITEM:
    case PRIM_FOUND_PACKED_ITEM:
        return hoist_element(h, stmt, PRIM_FOUND_PACKED_ITEM) ? NULL : stmt;
    case PRIM_BOXED_ITEM:
    case PRIM_FOUND_BOXED_ITEM: return hoist_element(h, stmt, PRIM_FOUND_BOXED_ITEM) ? NULL : stmt;
    case PRIM_SLOT:
        if (!stmt->operands.items[0].type->shape || stmt->operands.items[1].local) return stmt;
        hoist(h, stmt);
        return NULL;
    case PRIM_FIND_POSITION: h->locals[stmt_local(stmt)->id].may_be_missing = true; break;
    case PRIM_SAFE_METHOD:
        if (!makes_table(h, stmt)) return stmt;
        break;
    case PRIM_SAFE_LIST:
    case PRIM_SAFE_TUPLE:
    case PRIM_SAFE_RECORD:
    case PRIM_STATIC_LIST:
        // What a branch allocates may be rare, and would then cost more ahead of the loop.
        if (!makes_table(h, stmt) && is_in_branch) return stmt;
        break;
    case PRIM_LENGTH:
    case PRIM_ADD:
    case PRIM_SUBTRACT:
    case PRIM_MULTIPLY:
    case PRIM_ADD_INT:
    case PRIM_SUBTRACT_INT:
    case PRIM_MULTIPLY_INT: break;
    default:
        if (prims[stmt->op.prim].rep != REP_TAGGED) return stmt;
    }
    hoist(h, stmt);
    return NULL;
}

// The loops inside have had their turn, and what they gave up stands just before them.
static void hoist_from(Hoister *h, Code *code, bool is_in_branch) {
    size_t kept = 0;
    VEC_EACH (item, *code) {
        Stmt *stmt = try_hoisting(h, *item, is_in_branch);
        if (!stmt) continue;
        code->items[kept++] = stmt;
        if (stmt->kind == STMT_LOOP) continue;
        hoist_from(h, &stmt->body, is_in_branch || stmt->kind == STMT_IF);
        hoist_from(h, &stmt->otherwise, true);
    }
    code->count = kept;
}

static void hoist_in(Hoister *h, Code *code) {
    Code result = {0};
    VEC_EACH (item, *code) {
        Stmt *stmt = *item;
        hoist_in(h, &stmt->body);
        hoist_in(h, &stmt->otherwise);
        if (stmt->kind == STMT_LOOP) {
            h->loop = stmt;
            h->hoisted = result;
            visit_code(&(Code){item, 1, 0}, note_set, h);
            hoist_from(h, &stmt->body, false);
            result = h->hoisted;
        }
        VEC_PUSH(h->arena, result, stmt);
    }
    *code = result;
}

void hoist_invariants(Arena *arena, Unit *unit) {
    Hoister h = {.arena = arena, .locals = ARENA_ARRAY(arena, Known, unit->local_count)};
    VEC_EACH (item, unit->functions) {
        Function *function = *item;
        if (!function->is_optimised) continue;
        VEC_EACH (input, function->inputs) h.locals[input->local->id].type = input->type;
        note_types(&h, &function->body);
        hoist_in(&h, &function->body);
    }
}
