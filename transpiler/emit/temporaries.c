// temporaries.c: puts single-use temporaries back into expressions, so that the C reads like C.
#include "emit/emitter.h"

// Keeps an expression to about a line.
enum { MAX_FOLDED = 8 };

static bool is_folded(Emitter *e, const Stmt *stmt) {
    return stmt->kind == STMT_PRIM && stmt_local(stmt) && local_state(e, stmt_local(stmt))->folded;
}

static bool is_foldable(Emitter *e, const Stmt *stmt) {
    if (stmt->kind != STMT_PRIM || stmt_is(stmt, PRIM_COPY)) return false;
    const Local *local = stmt_local(stmt);
    return !(stmt_traits(stmt) & ~TRAITS_DESCRIPTIVE) && local && !local->name &&
           e->uses[local->id] == 1 && local->rep == given_rep(stmt);
}

// How many operations an operand is written as.
static size_t weight_of(Emitter *e, Operand operand) {
    const Stmt *folded = operand.local ? local_state(e, operand.local)->folded : NULL;
    size_t weight = folded != NULL;
    if (folded)
        VEC_EACH (inner, folded->operands) weight += weight_of(e, *inner);
    return weight;
}

// Folds in the statements just before `code[position]` that compute its operands. Only pure ones
// lie between, so nothing that they read can have changed.
static void fold_operands(Emitter *e, const Code *code, size_t position) {
    const Stmt *user = code->items[position];
    size_t weight = 0;
    VEC_EACH (operand, user->operands) weight += weight_of(e, *operand);
    for (size_t i = position; user->kind != STMT_LOOP && i-- > 0;) {
        const Stmt *earlier = code->items[i];
        if (earlier->kind == STMT_DECLARE || is_folded(e, earlier)) continue;
        if (!is_foldable(e, earlier)) return;
        bool is_operand = false;
        VEC_EACH (operand, user->operands) is_operand |= operand->local == stmt_local(earlier);
        size_t added = 1;
        VEC_EACH (operand, earlier->operands) added += weight_of(e, *operand);
        if (!is_operand || (weight += added) > MAX_FOLDED) return;
        local_state(e, stmt_local(earlier))->folded = earlier;
    }
}

// The value, if all that a branch does is to assign one expression to that local; else NULL.
static const Operand *assigned_by(Emitter *e, const Code *branch, const Local *local) {
    const Stmt *last = branch->count ? VEC_LAST(*branch) : NULL;
    if (!last || last->kind != STMT_ASSIGN || stmt_local(last) != local) return NULL;
    for (size_t i = 0; i + 1 < branch->count; i++) {
        if (!is_folded(e, branch->items[i])) return NULL;
    }
    return last->operands.items;
}

static bool is_truth(const Operand *operand, bool truth) {
    const Constant *constant = operand->constant;
    return constant && constant->kind == RILL_BOOL && constant->number == truth;
}

// `T x; if (c) x = a; else x = b;` as `T x = c ? a : b`, `c && a` or `c || b`; or NULL.
static Stmt *as_conditional(Emitter *e, const Stmt *declaration, const Stmt *choice) {
    if (declaration->kind != STMT_DECLARE || choice->kind != STMT_IF) return NULL;
    const Local *local = stmt_local(declaration);
    const Operand *a = assigned_by(e, &choice->body, local);
    const Operand *b = assigned_by(e, &choice->otherwise, local);
    if (!a || !b || local_state(e, local)->assignments != 2) return NULL;
    if (weight_of(e, *a) + weight_of(e, *b) > MAX_FOLDED) return NULL;
    Prim prim = PRIM_SELECT;
    if (local->rep == REP_BOOL)
        prim = is_truth(b, false) ? PRIM_AND : is_truth(a, true) ? PRIM_OR : prim;
    Stmt *conditional = new_prim_stmt(e->arena, choice, prim, choice->operands.items[0]);
    if (prim != PRIM_OR) VEC_PUSH(e->arena, conditional->operands, *a);
    if (prim != PRIM_AND) VEC_PUSH(e->arena, conditional->operands, *b);
    conditional->results = declaration->results;
    return conditional;
}

static void fold_code(Emitter *e, Code *code) {
    Code result = {0};
    for (size_t i = 0; i < code->count; i++) {
        Stmt *stmt = code->items[i];
        fold_code(e, &stmt->body);
        fold_code(e, &stmt->otherwise);
        Stmt *conditional = result.count ? as_conditional(e, VEC_LAST(result), stmt) : NULL;
        result.count -= conditional != NULL;
        VEC_PUSH(e->arena, result, conditional ? conditional : stmt);
        fold_operands(e, &result, result.count - 1);
    }
    // From here on, a folded statement is reached through its local.
    code->count = 0;
    VEC_EACH (stmt, result) {
        if (!is_folded(e, *stmt)) code->items[code->count++] = *stmt;
    }
}

static void count_assignment(Stmt *stmt, void *e) {
    if (stmt->kind == STMT_ASSIGN) local_state(e, stmt_local(stmt))->assignments++;
}

void fold_temporaries(Emitter *e) {
    visit_unit(e->unit, count_assignment, e);
    VEC_EACH (function, e->unit->functions) fold_code(e, &(*function)->body);
}
