// statements.c: statements that end sooner than they seem to, and those that do nothing.
//
// Statements need no separator, so much that another language reads as one is two in rill: `$1`,
// `1e5`, `"a" "b"`, `f()[0]`, `a | b | c`, `return x`.
#include "lint/linter.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

// Two statements on one line.
typedef struct {
    const Linter *linter;
    const Node *first, *second;
    const Node *before, *after; // The innermost nodes that meet at the boundary.
    bool touch;
} Pair;

static const Node *last_part(const Node *node) {
    switch (node->kind) {
    case AST_CHAIN: return last_part(VEC_LAST(node->items));
    case AST_BINARY: return last_part(node->right);
    case AST_UNARY: return last_part(node->operand);
    case AST_CONDITIONAL: return last_part(node->right ? node->right : node->left);
    case AST_CLOSURE: return node->type ? node : last_part(node->body);
    default: return node->fallback ? last_part(node->fallback) : node;
    }
}

static const Node *first_part(const Node *node) {
    const Node *inner = node->kind == AST_BINARY ? node->left : node->operand;
    return inner && inner->span.start == node->span.start ? first_part(inner) : node;
}

static Diag *warn_of_boundary(const Pair *pair, Span span, const char *message) {
    Diag *diag = warn_at(pair->linter, span, WARN_STATEMENT_BOUNDARY, "%s", message);
    diag->explains = pair->second->span;
    return diag;
}

static bool warn_of_numbered_argument(const Pair *pair) {
    if (!pair->touch || !span_is(pair->before->span, "$") || pair->after->kind != AST_NUMBER)
        return false;
    Diag *diag = warn_of_boundary(pair, span_join(pair->before->span, pair->after->span),
                                  "this is two statements: `$`, which is not used, and a number");
    double number = pair->after->number;
    diag_help(
        diag,
        "count the elements of `$` from 0: `$[%.0f]`; a line's fields come from `text::fields`",
        number >= 1 ? number - 1 : 0);
    return true;
}

// Whether the character goes on a numeral of another language.
static bool continues_numeral(const char *at) {
    bool is_inner_mark = *at == '.' || ((*at == '+' || *at == '-') && tolower(at[-1]) == 'e');
    return is_word_character(*at) || (is_inner_mark && isdigit((unsigned char)at[1]));
}

// The shortest numeral without an exponent that reads as `number`; NULL if it is a long one.
static const char *plain_decimal(Arena *arena, double number) {
    enum { MOST_DIGITS = 24 };
    for (int decimals = 0; decimals < MOST_DIGITS && number < 1e21; decimals++) {
        const char *text = arena_printf(arena, "%.*f", decimals, number);
        if (strtod(text, NULL) == number) return text;
    }
    return NULL;
}

// `1e5`, `0xFF` and `1_000` are a number and then a name.
static bool warn_of_number_suffix(const Pair *pair) {
    Span span = pair->before->span;
    const char *text = span.source->text;
    if (!pair->touch || pair->before->kind != AST_NUMBER || !is_word_character(text[span.end]))
        return false;
    span.start += text[span.start] == '-';
    Buffer digits = {0};
    for (span.end = span.start; continues_numeral(text + span.end); span.end++) {
        if (text[span.end] != '_') buffer_putc(&digits, text[span.end]);
    }
    Diag *diag = warn_of_boundary(
        pair, span, "the number ends at its last decimal digit; the rest is a new statement");
    char *rest = NULL;
    double number = strtod(buffer_text(&digits), &rest);
    const char *plain = *rest ? NULL : plain_decimal(pair->linter->arena, number);
    buffer_free(&digits);
    diag_help(diag, "write a number in plain decimal digits: `%s`", plain ? plain : "100000");
    if (plain) diag_fix(diag, span, plain);
    diag->fix_is_certain = plain != NULL;
    return true;
}

static bool is_string(const Node *node) {
    return node->kind == AST_TEXT || node->kind == AST_INTERPOLATION;
}

static bool warn_of_adjacent_strings(const Pair *pair) {
    bool joins = (is_string(pair->before) || pair->before->kind == AST_VARIABLE) &&
                 (is_string(pair->after) || pair->after->kind == AST_VARIABLE);
    if (!joins || (pair->first != pair->before && pair->first->kind != AST_BINARY)) return false;
    Diag *diag = warn_of_boundary(pair, span_join(pair->before->span, pair->after->span),
                                  "these are two statements, and the first is not used");
    diag_help(diag, "join values by interpolation: \"{$a} and {$b}\"");
    return true;
}

static bool warn_of_late_index(const Pair *pair) {
    const Node *list = pair->after;
    if (list->kind != AST_LIST || list->span.source->text[list->span.start] != '[') return false;
    Diag *diag = warn_of_boundary(
        pair, list->span, "only a variable can be indexed, so this is a new statement, a list");
    const Node *index = list->items.count == 1 ? list->items.items[0] : NULL;
    const char *text = index ? excerpt(pair->linter, index->span, "index") : "0";
    if (!list->items.count) {
        diag_help(diag, "go through the elements with `-> fan({ ... })`");
        return true;
    }
    if (index && is_surely(value(pair->linter, index), RILL_IS(STRING))) {
        diag_help(diag, "write `-> ($[%s])`, or capture the value first", text);
        return true;
    }
    // A call that is a stage takes no method directly.
    bool needs_arrow =
        facts(pair->linter, pair->before)->is_stage && pair->before->kind != AST_METHOD;
    diag_help(diag, "write `%s.at(%s)`", needs_arrow ? "-> " : "", text);
    if (!index || !pair->touch || pair->before->kind == AST_CAPTURE) return true;
    diag_fix(diag, span_join(span_start(list->span), span_start(index->span)),
             needs_arrow ? " -> .at(" : ".at(");
    diag_fix(diag, span_join(span_end(index->span), span_end(list->span)), ")");
    diag->fix_is_certain = index->kind == AST_NUMBER;
    return true;
}

// `.split(",")[1:3]` ends in a dict, whose key is 1.
static bool warn_of_late_slice(const Pair *pair) {
    const Node *dict = pair->after;
    if (dict->kind != AST_DICT || first_character(dict->span) != '[' || dict->items.count != 1)
        return false;
    Diag *diag = warn_of_boundary(pair, dict->span, "this is no slice but a new statement, a dict");
    diag_help(diag, "write `-> slice<%s>`",
              excerpt(pair->linter, dict->items.items[0]->span, "start:stop"));
    return true;
}

// `$xs | sort | log` is `$xs`, and then the closure `|sort| log`.
static bool warn_of_shell_pipe(const Pair *pair) {
    const Node *closure = pair->after;
    if (closure->kind != AST_CLOSURE || closure->items.count != 1) return false;
    const Node *name = closure->items.items[0];
    const char *text = closure->span.source->text;
    if (text[closure->span.start + 1] != ' ' && !find_builtin(name->name)) return false;
    Span open = span_start(closure->span), close = span_end(name->span);
    close.start += (uint32_t)strspn(text + close.start, " \t");
    open.end++;
    close.end = close.start + 1;
    Diag *diag = warn_at(pair->linter, span_join(open, close), WARN_SHELL_PIPE,
                         "these bars make a closure, which is never called");
    diag_help(diag, "pipe with `->`");
    diag->explains = pair->second->span;
    if (text[close.start] != '|') return true;
    diag_fix(diag, open, "->");
    diag_fix(diag, close, "->");
    diag->fix_is_certain = find_builtin(name->name) && closure->body->kind == AST_CALL;
    return true;
}

static bool is_conditional(const Node *node) { return node->kind == AST_CONDITIONAL; }

// `return $x` returns `$`.
static bool warn_of_value_after_jump(const Pair *pair) {
    const Node *jump = pair->before;
    bool is_jump = jump->kind == AST_RETURN || jump->kind == AST_BREAK || jump->kind == AST_YIELD;
    if (!is_jump || facts(pair->linter, jump)->is_stage) return false;
    const char *keyword = span_text(pair->linter->arena, jump->span);
    Diag *diag = warn_at(pair->linter, span_join(jump->span, pair->second->span), WARN_UNREACHABLE,
                         "`%s` takes `$`, not the value after it", keyword);
    diag_help(diag, "pipe the value in: `%s -> %s`",
              excerpt(pair->linter, pair->second->span, "value"), keyword);
    diag->explains = diag->span;
    const Node *result = pair->second;
    bool is_branch = pair->first != jump,
         is_open = last_part(result) != result && result->kind != AST_BINARY;
    is_open |= result->kind == AST_BINARY && any_node(result, is_conditional);
    diag_fix(diag, span_join(jump->span, span_start(result->span)),
             arena_printf(pair->linter->arena, "%s%s", is_branch ? "(" : "", is_open ? "(" : ""));
    diag_fix(diag, span_end(result->span),
             arena_printf(pair->linter->arena, "%s -> %s%s", is_open ? ")" : "", keyword,
                          is_branch ? ")" : ""));
    diag->fix_is_certain = !is_branch;
    return true;
}

static bool warn_of_run_on(const Pair *pair) {
    Span place = span_start(pair->second->span);
    char first = place.source->text[place.end++];
    if (!strchr(".(-!|", first)) return false;
    Diag *diag = warn_of_boundary(
        pair, place,
        arena_printf(pair->linter->arena,
                     "this `%c` begins a new statement; it does not continue the last", first));
    diag->is_minor = true;
    if (first == '.') {
        diag->help = "put `->` before it";
    } else if (strchr("|-", first) && facts(pair->linter, pair->before)->is_stage) {
        diag->help = "a stage with an operator needs parentheses, and so does a condition: `-> (.a "
                     "|| .b) ? x ! y`, `-> (.len - 1)`";
    } else {
        diag->help = "put what comes before it in parentheses, or capture that in a variable";
    }
    return true;
}

static bool lint_pair(const Linter *linter, const Node *first, const Node *second) {
    const char *between = first->span.source->text + first->span.end;
    if (first->span.end + strspn(between, " \t") != second->span.start) return false;
    Pair pair = {linter,
                 first,
                 second,
                 last_part(first),
                 first_part(second),
                 first->span.end == second->span.start};
    return warn_of_value_after_jump(&pair) || warn_of_numbered_argument(&pair) ||
           warn_of_number_suffix(&pair) || warn_of_adjacent_strings(&pair) ||
           warn_of_late_index(&pair) || warn_of_late_slice(&pair) || warn_of_shell_pipe(&pair) ||
           warn_of_run_on(&pair);
}

void lint_statements(const Linter *linter, Nodes statements) {
    for (size_t i = 0; i + 1 < statements.count; i++) {
        const Node *statement = statements.items[i];
        if (!lint_pair(linter, statement, statements.items[i + 1])) lint_unused(linter, statement);
    }
}
