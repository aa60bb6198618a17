// unused.c: statements that do nothing, as `$names -> sort` does on a line of its own.
#include "lint/linter.h"

#include <string.h>

static bool is_inert_builtin(const Facts *call) {
    const Builtin *builtin = call->builtin;
    if (builtin->effects & ~(unsigned)RILL_STAGE) return false;
    // `chain` calls closures, and a text may be parsed only to see that it can be.
    if (word_is(builtin->name, "chain datetime json::parse time::parse")) return false;
    // Reading a stream or an iterator runs its code.
    return !(builtin->effects & RILL_STAGE) ||
           (call->input && !(call->input->kinds & (RILL_IS(STREAM) | RILL_IS(ITERATOR))));
}

// Reading a key calls the closure that it holds, if that has no parameters.
static bool is_inert_member(const Linter *linter, const Node *node) {
    const Sketch *receiver = facts(linter, node)->input;
    if (node->kind == AST_CALL || !receiver) return false;
    const Sketch *member = member_sketch(linter->arena, receiver, node->name);
    if (find_method(node->name)) return !member->routine && !receiver->module;
    return is_surely_not(member, RILL_IS(CLOSURE));
}

// Whether evaluating the node can do nothing but give a value, or halt by accident.
static bool is_inert(const Linter *linter, const Node *node) {
    if (!node) return true;
    const Facts *known = facts(linter, node);
    switch (node->kind) {
    case AST_NUMBER:
    case AST_BOOL:
    case AST_TEXT:
    case AST_INTERPOLATION:
    case AST_LIST:
    case AST_TUPLE:
    case AST_DICT:
    case AST_ENTRY:
    case AST_SPREAD:
    case AST_BLOCK:
    case AST_GROUP:
    case AST_INDEX:
    case AST_UNARY:
    case AST_BINARY:
    case AST_CHAIN:
    case AST_CONDITIONAL:
    case AST_SLICE: break;
    case AST_VARIABLE: // A closure may be called by being piped into, compared or run as a body.
        if (known->is_stage || value(linter, node)->routine || operator_of(linter, node))
            return false;
        break;
    case AST_FIELD:
    case AST_METHOD:
    case AST_CALL:
        if (known->builtin ? !is_inert_builtin(known) : !is_inert_member(linter, node))
            return false;
        break;
    default: return false;
    }
    VEC_EACH (item, node->items) {
        if (!is_inert(linter, *item)) return false;
    }
    return is_inert(linter, node->operand) && is_inert(linter, node->left) &&
           is_inert(linter, node->right) && is_inert(linter, node->fallback);
}

void lint_unused(const Linter *linter, const Node *statement) {
    const Node *last = statement->kind == AST_CHAIN ? VEC_LAST(statement->items) : statement;
    if (facts(linter, statement)->is_guarded) return;
    bool is_closure = statement->kind == AST_CLOSURE || statement->kind == AST_BLOCK;
    if (!is_closure && !is_inert(linter, statement)) return;
    // A string by itself serves as a comment in other languages, and does no harm.
    if (statement->kind == AST_TEXT && strchr(statement->name, '\n')) return;
    Diag *diag = warn_at(linter, last->span, WARN_UNUSED_VALUE,
                         is_closure ? "this closure is never called"
                                    : "the value of this statement is not used");
    diag->is_minor = true;
    if (statement->kind == AST_CONDITIONAL) {
        diag->help = statement->right ? "capture the result with `=> $name`"
                                      : "begin the next line with `!` to make it the other branch, "
                                        "or leave early with `(value -> return)`";
        return;
    }
    diag->help = is_closure ? "capture it with `=> $name`; to run a block, pipe a value into it"
                 : is_comparison(without_groups(statement))
                     ? "to check it, write `assert` before it"
                     : "values never change in place: capture the result with `=> $name`, or print "
                       "it with `-> log`";
}
