// control.c: jumps, retries, streams and `$`, where what happens is not what it looks like.
#include "lint/linter.h"

#include <string.h>

static bool is_closure(const Linter *linter, const Node *node) {
    const Routine *routine = facts(linter, node)->routine;
    return routine && routine->node == node;
}

// The closure that a node is written in; NULL at the top level.
static const Node *enclosing_closure(const Linter *linter, const Node *node) {
    do {
        node = parent(linter, node);
    } while (node && !is_closure(linter, node));
    return node;
}

// Where a jump leads, as far as the tree shows.
typedef struct {
    const Node *crossed; // The first operator on the way that does not take the jump; or NULL.
    bool is_taken;       // By a loop or an operator further out.
    bool is_unknown;     // It leaves a closure that is called from elsewhere.
} Route;

static Route follow_jump(const Linter *linter, const Node *jump) {
    Route route = {0};
    for (const Node *node = parent(linter, jump); node; node = parent(linter, node)) {
        route.is_taken = node->kind == AST_WHILE && jump->kind == AST_BREAK;
        if (is_closure(linter, node) && !facts(linter, node)->is_stage) {
            const Node *call = operator_of(linter, node);
            const char *name = call ? facts(linter, call)->builtin->name : "";
            route.is_unknown = !call || word_is(name, "chain");
            route.is_taken = word_is(name, "seq acc mapeach");
            if (!route.is_unknown && !route.is_taken && !route.crossed) route.crossed = call;
        }
        if (route.is_taken || route.is_unknown) break;
    }
    route.is_unknown |= !route.is_taken && !linter->is_main;
    return route;
}

void lint_jump(const Linter *linter, const Node *node) {
    Route route = follow_jump(linter, node);
    bool breaks = node->kind == AST_BREAK;
    const char *keyword = breaks ? "break" : "continue";
    if (!route.crossed) {
        if (route.is_taken || route.is_unknown) return;
        Diag *diag =
            warn_of_halt(linter, node->span, RILL_R002, "`%s` has no %s", keyword,
                         breaks ? "loop to leave" : "round of `seq`, `acc` or `mapeach` to skip");
        diag->help = breaks ? "end a block or the script with `return`"
                            : "in a `while`, end the round with the next state, in a branch of `?`";
        return;
    }
    const char *name = route.crossed->name;
    bool leaves =
        breaks && route.crossed->kind != AST_KEYWORD_CALL && (route.is_taken || route.is_unknown);
    Diag *diag = leaves ? warn_at(linter, node->span, WARN_FAR_BREAK,
                                  "`%s` does not take `break`, so this leaves a loop around it, or "
                                  "halts if there is none",
                                  name)
                        : warn_of_halt(linter, node->span, RILL_R002, "`%s` does not take `%s`",
                                       name, keyword);
    diag_help(diag, "use `seq`, or `acc` for an accumulator; `stop_when` ends a chain early");
}

void lint_retry(const Linter *linter, const Node *node) {
    if (node->number != 1) return;
    Span keyword = {node->span.source, node->span.start, node->span.start + strlen("retry")};
    Diag *diag = warn_at(linter, keyword, WARN_SINGLE_ATTEMPT,
                         "with a limit of 1 the body runs once, and its halt is not caught");
    diag_help(diag, "the limit counts the first attempt: write `limit: 2` to try again, or `guard` "
                    "to catch the halt");
}

// Whether each use of the closure's variable is a call that has no `$` to give it.
static bool is_never_given_dollar(const Linter *linter, const Node *closure) {
    const Node *chain = parent(linter, closure);
    if (!chain || chain->kind != AST_CHAIN || chain->items.items[0]->kind != AST_CAPTURE)
        return false;
    const Binding *binding = facts(linter, chain->items.items[0])->binding;
    VEC_EACH (mention, binding->mentions) {
        if ((*mention)->kind != AST_CAPTURE && facts(linter, *mention)->pipe) return false;
    }
    return binding->mentions.count > 1;
}

static bool is_in_dict(const Linter *linter, const Node *closure) {
    const Node *up = parent(linter, closure);
    while (up && (up->kind == AST_ANNOTATED || up->kind == AST_GROUP)) up = parent(linter, up);
    return up && up->kind == AST_ENTRY;
}

// A closure with bars does not keep the `$` of the place where it is written.
void lint_dollar(const Linter *linter, const Node *closure) {
    const Facts *known = facts(linter, closure);
    const Routine *routine = known->routine;
    const Node *read = routine->pipe_read;
    if (!read || is_in_dict(linter, closure) || facts(linter, read)->is_guarded) return;
    Span span = span_start(read->span);
    span.end++;
    if (closure->items.count) {
        if (routine->escapes) return; // In a dict, `$` would be that dict.
        Diag *diag = warn_of_halt(linter, span, RILL_R005,
                                  "`$` has no value in a closure with named parameters");
        diag_help(diag, "write `$%s`, or capture the outer `$` in a variable first",
                  closure->items.items[0]->name);
        return;
    }
    if (known->is_stage || operator_of(linter, closure)) return;
    Diag *diag = NULL;
    if (!routine->escapes && is_never_given_dollar(linter, closure)) {
        diag =
            warn_of_halt(linter, span, RILL_R005,
                         "this `$` comes from the closure's caller, and no call has one to give");
    } else if (routine->escapes && known->pipe && known->pipe->kinds != RILL_ANY) {
        diag = warn_at(linter, span, WARN_LOST_DOLLAR,
                       "this `$` is whatever the closure's caller has, not the value piped here");
    }
    if (diag)
        diag_help(diag,
                  "capture `$` in a variable before the closure, or give the closure a parameter");
}

// Whether this mention of a stream runs it to its end: `$s()`, or `$s -> seq(…)`.
static bool consumes(const Linter *linter, const Node *mention) {
    if (mention->kind == AST_VARIABLE_CALL) return !mention->path.count;
    const Node *up = parent(linter, mention);
    if (!up || (mention->kind != AST_VARIABLE) || mention->items.count) return false;
    bool is_head = up->kind == AST_CHAIN && up->operand == mention;
    const Facts *call = facts(linter, is_head ? up->items.items[0] : up);
    if (!call->builtin || !(call->builtin->effects & RILL_CONSUMES)) return false;
    return is_head ? call->takes_pipe : !call->takes_pipe && up->items.items[0] == mention;
}

void lint_stream(const Linter *linter, const Binding *binding) {
    if (binding->capture_count > 1 || !is_surely(binding->overall, RILL_IS(STREAM))) return;
    const Node *first = NULL;
    VEC_EACH (item, binding->mentions) {
        const Node *mention = *item;
        if (!consumes(linter, mention)) continue;
        bool reads_again = first && mention->kind != AST_VARIABLE_CALL &&
                           !facts(linter, mention)->is_guarded &&
                           enclosing_closure(linter, first) == enclosing_closure(linter, mention);
        if (reads_again) {
            bool resolved = first->kind == AST_VARIABLE_CALL;
            Diag *diag = warn_of_halt(
                linter, mention->span, RILL_R002,
                "the stream `$%s` was %s on line %u, and can be read only once", binding->name,
                resolved ? "run to its end" : "read", span_position(first->span).line);
            diag->help = resolved ? "read its chunks first, and ask for its resolution after that"
                                  : "keep its chunks in a list: `-> seq({ $ }) => $chunks`";
        }
        if (!first && !facts(linter, mention)->is_conditional) first = mention;
    }
}
