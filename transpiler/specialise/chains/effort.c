#include "specialise/chains/effort.h"

// Effort is counted in statements run.
enum {
    USUAL_ROUNDS = 64,    // Of a loop with no lower limit in sight.
    UNKNOWN_CALL = 256,   // Of a closure that is chosen at run time, or an operator of the runtime.
    RECURSION = 1 << 16,  // Of a recursive call.
    LEAST_EFFORT = 512,   // For each element,
    LEAST_FOR_A_WORD = 24 // and for each word of it and of its result.
};

// The limit in a test such as `$.attempt < 4`, or 0.
static int64_t limit_tested(const Stmt *stmt) {
    if (!stmt_is(stmt, PRIM_LESS_INT) && !stmt_is(stmt, PRIM_LESS_EQUAL_INT)) return 0;
    const Operand *limit = &stmt->operands.items[1];
    return limit->constant ? limit->type->high : 0;
}

static bool is_goto(const Stmt *stmt, const void *unused) {
    (void)unused;
    return stmt->kind == STMT_GOTO;
}

// Lowers `*rounds` to each limit that is tested before the first way out. False from there on.
static bool find_limits(const Code *code, int64_t *rounds) {
    VEC_EACH (item, *code) {
        const Stmt *stmt = *item;
        int64_t limit = limit_tested(stmt);
        if (limit > 1 && limit < *rounds) *rounds = limit;
        if (stmt->kind == STMT_IF && any_stmt(&stmt->body, is_goto, NULL)) return false;
        if (!find_limits(&stmt->body, rounds)) return false;
    }
    return true;
}

static double rounds_of(const Stmt *loop) {
    int64_t rounds = USUAL_ROUNDS;
    if (!loop->operands.count) {
        find_limits(&loop->body, &rounds);
        return (double)rounds;
    }
    const Type *count = loop->operands.items[0].type;
    bool is_known = count->is_integer && count->high < INT32_MAX;
    return (double)(is_known ? count->high : rounds);
}

static double effort_of_code(const Code *code);

static double effort_of(const Stmt *stmt) {
    if (stmt->kind == STMT_LOOP) return rounds_of(stmt) * effort_of_code(&stmt->body);
    if (stmt_is(stmt, PRIM_CALL)) {
        const Function *callee = stmt->op.callee;
        return callee->is_recursive ? RECURSION : has_loop(&callee->body) ? 8 * UNKNOWN_CALL : 64;
    }
    if (stmt_traits(stmt) & TRAIT_CALLS) return UNKNOWN_CALL;
    bool is_free = stmt->kind != STMT_PRIM || stmt_is(stmt, PRIM_COPY);
    return !is_free + effort_of_code(&stmt->body) + effort_of_code(&stmt->otherwise);
}

static double effort_of_code(const Code *code) {
    double effort = 0;
    VEC_EACH (stmt, *code) effort += effort_of(*stmt);
    return effort;
}

static double words_in(const Type *type) {
    const Shape *shape = type_sole_shape(type);
    if (!shape)
        return type->kinds == RILL_IS(LIST) ? USUAL_ROUNDS * words_in(type_element(type)) : 1;
    double words = 0;
    for (size_t i = 0; i < shape->keys.count; i++) words += words_in(type->fields[i]);
    return words;
}

bool repays_threads(const Code *body, const Type *element, const Type *result) {
    double effort = effort_of_code(body);
    return effort >= LEAST_EFFORT &&
           effort >= LEAST_FOR_A_WORD * (words_in(element) + words_in(result));
}
