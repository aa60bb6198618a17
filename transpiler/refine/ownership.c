// ownership.c: lets updates of lists and dicts work in place.
//
// An update, such as that of `col::set`, looks at a mark in the storage of its list or dict
// (rill/updates.h). If the mark says *sole*, it changes the storage; if not, it makes a sole copy.
// So all is well as long as the mark is taken away, with `rill_share`, before a second reference
// can be used. This pass adds those calls, for each local whose value may reach an update:
//
// - After it is set by code that this pass cannot see into, which may have kept it.
// - Before it is passed on, stored or updated, if it will be read again afterwards.
//
// In `fold($xs, { col::set($@, $, 0) })` the first update copies, and the rest find the mark. Just
// to read a list, or to lend it to a function that only reads it, leaves the mark alone.
#include "refine/liveness.h"
#include "refine/refine.h"
#include "refine/sources.h"
#include "support/assert.h"

enum { UPDATABLE = RILL_IS(LIST) | RILL_IS(DICT) | RILL_IS(ITERATOR) };

typedef struct {
    bool is_owner; // Its value may reach an update.
    bool is_kept;  // Its value may outlive the local.
    bool is_passed;
    const Stmt *store;    // Of the slot of a group: what sets its next state.
    bool outlasts_update; // It is a part of something that is updated while it is live.
} Holder;

// What has to be done to an operand before a statement.
typedef struct {
    Stmt *stmt;
    Prim prim; // PRIM_SHARE or PRIM_TIDY.
    Operand operand;
} Preparation;

typedef struct {
    Arena *arena;
    const Sources *sources;
    Holder *holders; // By local.
    VEC(size_t) due;
    const Function *function;
    bool has_removals;             // If not, no dict ever has a hole.
    bool has_deep_updates;         // If not, no element of a list or a dict is ever sole.
    VEC(Preparation) preparations; // Of one function, from its last statement to its first.
} Owners;

static bool may_be_updated(Operand operand) {
    return operand.local && operand.local->rep == REP_VALUE && operand.type->kinds & UPDATABLE;
}

// How a statement uses an operand

static bool updates(const Stmt *stmt, size_t index) {
    unsigned traits = stmt_traits(stmt);
    return traits & TRAIT_UPDATES &&
           (index == 0 || (index == 1 && stmt_is(stmt, PRIM_CONCATENATE)));
}

static bool reads_storage(const Stmt *stmt, size_t index) {
    return may_be_updated(stmt->operands.items[index]) && !(stmt_traits(stmt) & TRAIT_MEASURES);
}

static bool passes(const Stmt *stmt) {
    return stmt->kind == STMT_ASSIGN || stmt_is(stmt, PRIM_COPY) || stmt_is(stmt, PRIM_CALL);
}

// Which locals matter

static void make_owner(Owners *owners, Operand operand) {
    if (!may_be_updated(operand) || owners->holders[operand.local->id].is_owner) return;
    owners->holders[operand.local->id].is_owner = true;
    VEC_PUSH(owners->arena, owners->due, operand.local->id);
}

static void find_updated(Stmt *stmt, void *context) {
    Owners *owners = context;
    owners->has_deep_updates |= (stmt_traits(stmt) & TRAIT_DEEP) != 0;
    owners->has_removals |= stmt_is(stmt, PRIM_REMOVE_PATH);
    if (stmt_is(stmt, PRIM_SET_GROUP_STATE))
        owners->holders[stmt->operands.items[0].local->id].store = stmt;
    for (size_t i = 0; i < stmt->operands.count; i++) {
        if (updates(stmt, i)) make_owner(owners, stmt->operands.items[i]);
    }
}

// A list that is made to be updated need not be copied first.
static void make_sole(Owners *owners, Stmt *filled) {
    bool has_containers = type_element(filled->results.items[0].type)->kinds & UPDATABLE;
    filled->op.prim = PRIM_FILLED_SOLE;
    VEC_PUSH(owners->arena, filled->operands,
             constant_operand(owners->arena, RILL_BOOL, has_containers));
}

// The state of a group in `col::fold_by` is passed from one round to the next, as that of a loop
// is.
static void own_group_state(Owners *owners, const Stmt *load) {
    const Stmt *store = owners->holders[load->operands.items[0].local->id].store;
    make_owner(owners, load->operands.items[1]);
    if (store) make_owner(owners, store->operands.items[1]);
}

// A slice that goes on to be updated, as a stack is popped and then pushed, is an update itself.
static void find_owners(Owners *owners, const Unit *unit) {
    visit_unit(unit, find_updated, owners);
    while (owners->due.count) {
        const Sources *sources = &owners->sources[VEC_POP(owners->due)];
        VEC_EACH (passing, sources->passings) make_owner(owners, passing->from);
        if (sources->maker && stmt_is(sources->maker, PRIM_FILLED))
            make_sole(owners, sources->maker);
        if (sources->maker && stmt_is(sources->maker, PRIM_GROUP_STATE))
            own_group_state(owners, sources->maker);
        if (!sources->maker || !stmt_is(sources->maker, PRIM_SUBLIST)) continue;
        sources->maker->op.prim = PRIM_CUT;
        make_owner(owners, sources->maker->operands.items[0]);
    }
}

static void make_kept(Owners *owners, Operand operand) {
    if (!may_be_updated(operand) || owners->holders[operand.local->id].is_kept) return;
    owners->holders[operand.local->id].is_kept = true;
    VEC_PUSH(owners->arena, owners->due, operand.local->id);
}

static void find_kept_by(Stmt *stmt, void *context) {
    Owners *owners = context;
    for (size_t i = 0; i < stmt->operands.count; i++) {
        Operand operand = stmt->operands.items[i];
        if (!passes(stmt) && !only_looks_at(stmt, i)) make_kept(owners, operand);
        if (passes(stmt) && !stmt_is(stmt, PRIM_CALL) && operand.local)
            owners->holders[operand.local->id].is_passed = true;
    }
}

static void find_kept(Owners *owners, const Unit *unit) {
    visit_unit(unit, find_kept_by, owners);
    while (owners->due.count) {
        const Sources *sources = &owners->sources[VEC_POP(owners->due)];
        VEC_EACH (passing, sources->passings) make_kept(owners, passing->from);
    }
}

// An element or a member, which may be sole if updates reach into lists and dicts.
static bool is_picked(const Owners *owners, const Local *local) {
    const Stmt *maker = owners->sources[local->id].maker;
    return owners->has_deep_updates && maker && stmt_traits(maker) & TRAIT_PICKS &&
           may_be_updated(maker->results.items[0]);
}

// Where to share

static bool is_watched(void *context, const Local *local) {
    const Owners *owners = context;
    return owners->holders[local->id].is_owner || is_picked(owners, local);
}

static bool only_borrows(const Owners *owners, const Stmt *stmt, size_t index) {
    if (!stmt_is(stmt, PRIM_CALL)) return only_looks_at(stmt, index);
    return !owners->holders[stmt->op.callee->inputs.items[index].local->id].is_kept;
}

static bool is_needed_beside(const Stmt *stmt, size_t index, const Liveness *after) {
    const Local *local = stmt->operands.items[index].local;
    for (size_t i = 0; i < stmt->operands.count; i++) {
        if (i != index && stmt->operands.items[i].local == local) return true;
    }
    return is_live(after, local);
}

static bool may_update_deeply(const Owners *owners, const Stmt *stmt) {
    if (!stmt_is(stmt, PRIM_CALL)) return stmt_traits(stmt) & TRAIT_DEEP;
    VEC_EACH (input, stmt->op.callee->inputs) {
        if (owners->holders[input->local->id].is_owner) return true;
    }
    return false;
}

static void note_outlasting(void *context, const Local *local) {
    ((Owners *)context)->holders[local->id].outlasts_update = true;
}

static bool is_owner(const Owners *owners, Operand operand) {
    return owners->holders[operand.local->id].is_owner;
}

static bool may_have_holes(const Owners *owners, Operand operand) {
    return owners->has_removals && operand.type->kinds & RILL_IS(DICT);
}

// Whether the statement can take a dict from which keys have been removed, as it is.
static bool allows_holes(const Owners *owners, const Stmt *stmt, size_t index) {
    if (stmt->kind == STMT_RETURN) return is_owner(owners, owners->function->results.items[index]);
    if (stmt_is(stmt, PRIM_CALL)) return is_owner(owners, stmt->op.callee->inputs.items[index]);
    if (passes(stmt)) return is_owner(owners, stmt->results.items[0]);
    if (index > 0 || stmt->kind != STMT_PRIM) return false;
    switch (stmt->op.prim) {
    case PRIM_IS:
    case PRIM_REQUIRE_VALID:
    case PRIM_REQUIRE_JSON:
    case PRIM_REQUIRE_ACCESSIBLE:
    case PRIM_REQUIRE_KIND:
    case PRIM_WARN_OF_KEY:
    case PRIM_FIND_MEMBER:
    case PRIM_CACHED_MEMBER:
    case PRIM_LIVE_KEY_COUNT:
    case PRIM_FOLLOW_PATH:
    case PRIM_REQUIRE_PATH:
    case PRIM_REQUIRE_REMOVABLE: return true;
    default: return stmt_traits(stmt) & TRAIT_UPDATES;
    }
}

static void find_sharings(void *context, Stmt *stmt, const Liveness *after) {
    Owners *owners = context;
    if (stmt_is(stmt, PRIM_KEY_COUNT) && owners->has_removals) stmt->op.prim = PRIM_LIVE_KEY_COUNT;
    bool is_deep = may_update_deeply(owners, stmt);
    if (is_deep) for_each_live(after, note_outlasting);
    for (size_t i = 0; i < stmt->operands.count; i++) {
        Operand operand = stmt->operands.items[i];
        if (!may_be_updated(operand)) continue;
        if (is_deep) note_outlasting(owners, operand.local);
        if (!is_owner(owners, operand)) continue;
        bool is_shared = !only_borrows(owners, stmt, i) && is_needed_beside(stmt, i, after);
        if (is_shared)
            VEC_PUSH(owners->arena, owners->preparations, (Preparation){stmt, PRIM_SHARE, operand});
        if (may_have_holes(owners, operand) && (is_shared || !allows_holes(owners, stmt, i)))
            VEC_PUSH(owners->arena, owners->preparations, (Preparation){stmt, PRIM_TIDY, operand});
    }
}

static bool is_shared_once_made(const Owners *owners, const Stmt *stmt) {
    if (stmt->kind != STMT_PRIM || passes(stmt) || !stmt->results.count) return false;
    bool is_new = stmt->op.shape || stmt_is(stmt, PRIM_BUILT) || stmt_is(stmt, PRIM_FILLED_SOLE) ||
                  stmt_is(stmt, PRIM_GROUP_STATE) || stmt_traits(stmt) & TRAIT_UPDATES;
    if (is_new || !may_be_updated(stmt->results.items[0])) return false;
    const Holder *holder = &owners->holders[stmt_local(stmt)->id];
    if (holder->is_owner) return true;
    return is_picked(owners, stmt_local(stmt)) &&
           (holder->is_kept || holder->is_passed || holder->outlasts_update);
}

// Only an owner may hold a dict with holes.
static bool is_tidied_once_made(const Owners *owners, const Stmt *stmt, size_t index) {
    Operand result = stmt->results.items[index];
    if (!may_be_updated(result) || !may_have_holes(owners, result) || is_owner(owners, result))
        return false;
    return stmt_is(stmt, PRIM_CALL) || stmt_traits(stmt) & TRAIT_UPDATES;
}

// The liveness walk took the second branch of an `if` after the first, so this takes it before.
static void add_sharings(Owners *owners, Code *code) {
    Arena *arena = owners->arena;
    Code shared = {0};
    VEC_EACH (item, *code) {
        Stmt *stmt = *item;
        add_sharings(owners, &stmt->otherwise);
        add_sharings(owners, &stmt->body);
        while (owners->preparations.count && VEC_LAST(owners->preparations).stmt == stmt) {
            Preparation due = VEC_POP(owners->preparations);
            VEC_PUSH(arena, shared, new_prim_stmt(arena, stmt, due.prim, due.operand));
        }
        VEC_PUSH(arena, shared, stmt);
        for (size_t i = 0; i < stmt->results.count; i++) {
            if (is_tidied_once_made(owners, stmt, i))
                VEC_PUSH(arena, shared,
                         new_prim_stmt(arena, stmt, PRIM_TIDY, stmt->results.items[i]));
        }
        if (is_shared_once_made(owners, stmt))
            VEC_PUSH(arena, shared, new_prim_stmt(arena, stmt, PRIM_SHARE, stmt->results.items[0]));
    }
    *code = shared;
}

void mark_sharing(Arena *arena, Unit *unit) {
    Owners owners = {.arena = arena,
                     .sources = find_sources(arena, unit),
                     .holders = ARENA_ARRAY(arena, Holder, unit->local_count)};
    find_owners(&owners, unit);
    find_kept(&owners, unit);
    size_t *numbers = ARENA_ARRAY(arena, size_t, unit->local_count);
    LivenessClient client = {&owners, is_watched, reads_storage, find_sharings};
    VEC_EACH (function, unit->functions) {
        owners.function = *function;
        walk_liveness(arena, *function, numbers, client);
        add_sharings(&owners, &(*function)->body);
        ASSERT(!owners.preparations.count);
    }
}
