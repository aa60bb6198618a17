// defaults.c: the three surprises of `??`.
#include "lint/linter.h"

static const Node *first_of_pipeline(const Node *node) {
    return node->kind == AST_CHAIN ? node->operand : node;
}

// `$d.port ?? 80 => $port` is `$d.port ?? (80 => $port)`.
static void check_extent(const Linter *linter, const Node *node) {
    const Node *chain = node->fallback;
    if (chain->kind != AST_CHAIN) return;
    const Node *head = chain->operand, *stage = chain->items.items[0];
    bool captures = stage->kind == AST_CAPTURE;
    bool is_jump =
        stage->kind == AST_ERROR || (stage->kind >= AST_BREAK && stage->kind <= AST_YIELD);
    // Nobody pipes a literal on for the default's sake alone: they would write the result.
    bool is_literal = value(linter, head)->literal == head || head->kind == AST_DICT;
    if (!captures && (!is_literal || is_jump)) return;

    Span whole = span_join(node->span, head->span);
    Diag *diag =
        warn_at(linter, span_join(head->span, stage->span), WARN_DEFAULT_TAKES_PIPELINE,
                "this %s only when the default is used", captures ? "is captured" : "stage runs");
    const Node *up = parent(linter, node);
    if (facts(linter, node)->is_stage) whole.start = up->span.start;
    diag_help(diag, "a default runs to the end of the pipeline; write `(%s) %s ...`",
              excerpt(linter, whole, "... ?? default"), captures ? "=>" : "->");
    // Parentheses are a scope, and would hide what an earlier stage captures.
    if (facts(linter, node)->is_stage && up->items.count > 1) return;
    fix_by_wrapping(diag, "(", whole, ")");
    diag->fix_is_certain = captures;
}

static bool is_empty_literal(const Node *literal) {
    if (!literal) return false;
    return literal->kind == AST_BOOL ? !literal->flag
                                     : literal->kind == AST_NUMBER && literal->number == 0;
}

// After a variable, `??` replaces what is empty as well as what is missing.
static void check_emptiness(const Linter *linter, const Node *node) {
    const Node *fallback = first_of_pipeline(node->fallback);
    const Sketch *read =
        node->items.count ? value(linter, VEC_LAST(node->items)) : facts(linter, node)->input;
    bool is_always_true = fallback->kind == AST_BOOL && fallback->flag;
    if (!is_always_true && (!is_empty_literal(read->literal) || is_empty_literal(fallback))) return;
    Diag *diag = warn_at(linter, span_join(node->span, fallback->span), WARN_DEFAULT_HIDES_VALUE,
                         "`??` also replaces `false` and `0`, so %s",
                         is_always_true ? "this can never be false" : "the value here is lost");
    if (!node->items.count) {
        diag_help(diag, "to replace only a failure, test for one: `$value.! ? default ! $value`");
        return;
    }
    const Node *last = VEC_LAST(node->items);
    Span owner = {node->span.source, node->span.start, last->span.start};
    diag_help(diag, "to replace only what is missing, write `col::get(%s, \"%s\", %s)`",
              excerpt(linter, owner, "$d"), last->kind == AST_FIELD ? last->name : "key",
              excerpt(linter, fallback->span, "default"));
}

static bool may_be_missing(const Linter *linter, const Node *access) {
    const Sketch *owner = facts(linter, access)->input;
    const Node *key = access->operand;
    if (key->kind == AST_TEXT) return !find_field(owner, key->name);
    bool is_last =
        key->kind == AST_UNARY && key->operand->kind == AST_NUMBER && key->operand->number == 1;
    if (key->kind != AST_NUMBER) return !is_last;
    // An empty list takes the default before it is indexed, and any other has a first and a last.
    return key->number > 0 &&
           !(owner->literal && key->number < (double)owner->literal->items.count);
}

static void check_index(const Linter *linter, const Node *node, const Node *access) {
    if (facts(linter, node)->is_guarded || !may_be_missing(linter, access)) return;
    Span owner = {node->span.source, node->span.start, access->span.start};
    const char *key = excerpt(linter, access->operand->span, "key");
    Diag *diag = warn_at(linter, access->span, WARN_DEFAULT_AFTER_INDEX,
                         "`[...]` halts if the member is missing, in spite of the `??`");
    diag_help(diag, "write `col::get(%s, %s, %s)`, or `.(%s)` in place of the brackets",
              excerpt(linter, owner, "$d"), key,
              excerpt(linter, first_of_pipeline(node->fallback)->span, "default"), key);
    Span open = access->span, close = access->span;
    open.end = open.start + 1;
    close.start = close.end - 1;
    diag_fix(diag, open, ".(");
    diag_fix(diag, close, ")");
    diag->fix_is_certain = true;
}

void lint_default(const Linter *linter, const Node *node) {
    if (node->kind == AST_PARAMETER) return;
    check_extent(linter, node);
    if (node->kind != AST_VARIABLE || facts(linter, node)->is_stage) return;
    check_emptiness(linter, node);
    VEC_EACH (access, node->items) {
        if ((*access)->kind == AST_INDEX) check_index(linter, node, *access);
    }
}
