// lint.c: sends each node to the rules for its kind.
#include "lint/linter.h"

#include <string.h>

enum { LONGEST_EXCERPT = 40 };

Diag *warn_at(const Linter *linter, Span span, const char *code, const char *format, ...) {
    va_list args;
    va_start(args, format);
    Diag *diag = diag_vreport(linter->diags, DIAG_WARNING, span, code, format, args);
    va_end(args);
    return diag;
}

Diag *warn_of_halt(const Linter *linter, Span span, RillCode code, const char *format, ...) {
    va_list args;
    va_start(args, format);
    const char *message = arena_vprintf(linter->arena, format, args);
    va_end(args);
    return diag_will_halt(linter->diags, span, code_label(linter->arena, code), message);
}

const char *describe_value(const Linter *linter, const Sketch *sketch) {
    return sketch->is_cell ? "a CSV cell (a string)" : describe_kinds(linter->arena, sketch->kinds);
}

const char *excerpt(const Linter *linter, Span span, const char *stand_in) {
    if (span.end - span.start > LONGEST_EXCERPT) return stand_in;
    const char *text = span_text(linter->arena, span);
    return strchr(text, '\n') ? stand_in : text;
}

const char *conversion_help(const Linter *linter, const Node *string, const Sketch *sketch) {
    const char *help = string ? arena_printf(linter->arena, "convert it: `(%s -> number)`",
                                             excerpt(linter, string->span, "$text"))
                              : "convert it first, with `-> number`";
    if (!sketch->is_cell) return help;
    return arena_printf(linter->arena,
                        "%s; or give `csv::rows` the option `types: dict(%s: number)`", help,
                        sketch->column ? sketch->column : "column");
}

void fix_by_wrapping(Diag *diag, const char *open, Span span, const char *close) {
    diag_fix(diag, span_start(span), open);
    diag_fix(diag, span_end(span), close);
}

const Node *operator_of(const Linter *linter, const Node *closure) {
    const Node *call = parent(linter, closure);
    const Builtin *builtin = call ? facts(linter, call)->builtin : NULL;
    if (!builtin) return NULL;
    if (call->kind == AST_KEYWORD_CALL) return closure == call->body ? call : NULL;
    for (size_t i = 0; i < call->items.count; i++) {
        if (call->items.items[i] != closure) continue;
        return builtin_runs_argument(builtin, i + facts(linter, call)->takes_pipe) ? call : NULL;
    }
    return NULL;
}

static void lint_node(const Linter *linter, const Node *node) {
    if (node->fallback) lint_default(linter, node);
    switch (node->kind) {
    case AST_NUMBER: lint_number(linter, node); break;
    case AST_ATOM: lint_atom(linter, node); break;
    case AST_TEXT: lint_text(linter, node); break;
    case AST_INTERPOLATION: lint_interpolation(linter, node); break;
    case AST_LIST: lint_list(linter, node); break;
    case AST_DICT: lint_dict(linter, node); break;
    case AST_TUPLE: lint_tuple(linter, node); break;
    case AST_BLOCK: lint_statements(linter, node->items); break;
    case AST_CLOSURE:
        lint_body_extent(linter, node);
        lint_dollar(linter, node);
        break;
    case AST_FIELD: lint_member(linter, node); break;
    case AST_INDEX: lint_index(linter, node); break;
    case AST_METHOD:
        lint_member(linter, node);
        lint_comparing_method(linter, node);
        // fallthrough
    case AST_CALL:
    case AST_KEYWORD_CALL:
    case AST_VARIABLE_CALL:
        lint_text_arguments(linter, node);
        // fallthrough
    case AST_VARIABLE: lint_call(linter, node); break;
    case AST_UNARY:
    case AST_BINARY: lint_operator(linter, node); break;
    case AST_CONDITIONAL:
        lint_branch_extent(linter, node);
        // fallthrough
    case AST_WHILE:
    case AST_ASSERT: lint_condition(linter, node); break;
    case AST_BREAK:
    case AST_CONTINUE: lint_jump(linter, node); break;
    case AST_GUARD: lint_retry(linter, node); break;
    default: break;
    }
}

static void lint_script(Linter linter, const Model *model) {
    linter.model = model;
    VEC_EACH (binding, model->bindings) {
        map_put(linter.arena, &linter.variables, (*binding)->name, *binding);
        lint_stream(&linter, *binding);
    }
    lint_statements(&linter, model->script->statements);
    for (uint32_t i = 0; i < model->script->node_count; i++) {
        if (model->facts[i].node) lint_node(&linter, model->facts[i].node);
    }
}

static void collect_keys(Linter *linter, const Model *model) {
    for (const Facts *known = model->facts; known < model->facts + model->script->node_count;
         known++) {
        const Node *node = known->node;
        if (!node) continue;
        if (node->kind == AST_ENTRY && node->left->kind == AST_TEXT)
            map_put(linter->arena, &linter->keys, node->left->name, node->left);
        if (node->is_foreign || (node->kind == AST_USE && !node->name))
            linter->sees_all_closures = false;
    }
}

void lint_program(const Model *main, const char *entry, Diags *diags) {
    Linter linter = {
        .arena = diags->arena, .diags = diags, .entry = entry, .sees_all_closures = true};
    collect_keys(&linter, main);
    VEC_EACH (module, main->modules) collect_keys(&linter, *module);
    VEC_EACH (module, main->modules) lint_script(linter, *module);
    linter.is_main = true;
    lint_script(linter, main);
}
