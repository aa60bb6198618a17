#include "chunks/patterns.h"

typedef enum { UNKNOWN, IS_FALSE, IS_TRUE } Truth;

typedef struct {
    Body *body;
    Truth *truths; // By the id of a local.
    Code tests;
    const Stmt *leaving; // The block that a jump is on its way out of; or NULL.
} Run;

static bool is_method(const Stmt *stmt, MethodId id) {
    return stmt->op.method && stmt->op.method->id == id;
}

// Each of these ends with two operands: a string, and what it needs to hold for the test to be
// true.
static bool is_search(const Stmt *stmt) {
    enum { METHOD_OPERANDS = 3 }; // The first is its name.
    if (stmt_is(stmt, PRIM_STARTS_WITH) || stmt_is(stmt, PRIM_ENDS_WITH) ||
        stmt_is(stmt, PRIM_HAS_CHARACTER))
        return true;
    return stmt->operands.count == METHOD_OPERANDS &&
           (is_method(stmt, METHOD_contains) || is_method(stmt, METHOD_is_match) ||
            is_method(stmt, METHOD_starts_with) || is_method(stmt, METHOD_ends_with));
}

static bool is_line_test(Run *run, const Stmt *stmt) {
    if (!is_search(stmt) || !stmt->results.count) return false;
    const Operand *pattern = &VEC_LAST(stmt->operands), *subject = pattern - 1;
    const Facts *facts = pattern->local ? facts_of(run->body, pattern->local) : &(Facts){0};
    return subject->local == run->body->element.local && !facts->is_inner && !facts->is_state;
}

static Truth truth_of(const Run *run, Operand operand) {
    if (operand.local) return run->truths[operand.local->id];
    if (operand.constant->kind != RILL_BOOL) return UNKNOWN;
    return operand.constant->number ? IS_TRUE : IS_FALSE;
}

static Truth result_of(const Run *run, const Stmt *stmt) {
    Truth first = stmt->operands.count > 0 ? truth_of(run, stmt->operands.items[0]) : UNKNOWN;
    Truth second = stmt->operands.count > 1 ? truth_of(run, stmt->operands.items[1]) : UNKNOWN;
    if (stmt->kind == STMT_ASSIGN || stmt_is(stmt, PRIM_COPY)) return first;
    if (stmt_is(stmt, PRIM_AND))
        return first == IS_FALSE || second == IS_FALSE ? IS_FALSE : UNKNOWN;
    if (stmt_is(stmt, PRIM_OR)) return first == second ? first : UNKNOWN;
    if (first == UNKNOWN) return UNKNOWN;
    if (stmt_is(stmt, PRIM_SELECT))
        return first == IS_TRUE ? second : truth_of(run, stmt->operands.items[2]);
    return !stmt_is(stmt, PRIM_NOT) ? UNKNOWN : first == IS_TRUE ? IS_FALSE : IS_TRUE;
}

static bool does_nothing(Run *run, Code code);

static bool stmt_does_nothing(Run *run, Stmt *stmt) {
    if (is_line_test(run, stmt)) {
        VEC_PUSH(run->body->arena, run->tests, stmt);
        run->truths[stmt_local(stmt)->id] = IS_FALSE;
        return true;
    }
    if (stmt->is_observable || is_ordered(run->body, stmt)) return false;
    switch (stmt->kind) {
    case STMT_IF: {
        Truth truth = truth_of(run, stmt->operands.items[0]);
        return truth != UNKNOWN &&
               does_nothing(run, truth == IS_TRUE ? stmt->body : stmt->otherwise);
    }
    case STMT_BLOCK: {
        bool is_idle = does_nothing(run, stmt->body);
        if (run->leaving == stmt) run->leaving = NULL;
        return is_idle;
    }
    case STMT_GOTO: run->leaving = stmt->target; return true;
    case STMT_LOOP: return false;
    default:
        VEC_EACH (result, stmt->results) run->truths[result->local->id] = result_of(run, stmt);
        return true;
    }
}

static bool does_nothing(Run *run, Code code) {
    for (size_t i = 0; i < code.count && !run->leaving; i++) {
        if (!stmt_does_nothing(run, code.items[i])) return false;
    }
    return true;
}

void add_patterns(Body *body, Operand scan, Code *out) {
    Run run = {.body = body, .truths = ARENA_ARRAY(body->arena, Truth, body->unit->local_count)};
    if (body->element.type->kinds != RILL_IS(STRING)) return;
    if (!does_nothing(&run, body->code) || run.leaving) return;
    VEC_EACH (test, run.tests) {
        Prim prim = is_method(*test, METHOD_is_match) ? PRIM_SCAN_FOR_MATCH : PRIM_SCAN_FOR_TEXT;
        add_prim(body, out, *test, prim, NULL, OPERANDS(scan, VEC_LAST((*test)->operands)));
    }
}
