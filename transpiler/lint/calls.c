// calls.c: functions that do not exist, and arguments that do not fit.
#include "lint/linter.h"

#include "syntax/habits.h"

#include <string.h>

static bool column_mentions(const Sketch *cell, const char *const *parts, size_t count) {
    for (size_t i = 0; cell->column && i < count; i++) {
        if (strcasestr(cell->column, parts[i])) return true;
    }
    return false;
}

// Dates and names are rightly ordered as text, and only the column's name can tell them apart.
static bool holds_text(const Sketch *cell) {
    static const char *const parts[] = {"date", "day",     "month",  "stamp", "_at",
                                        "_on",  "name",    "title",  "city",  "country",
                                        "code", "created", "updated"};
    return column_mentions(cell, parts, COUNT_OF(parts)) ||
           (cell->column && word_is(cell->column, "time ts at when"));
}

bool holds_numbers(const Sketch *cell) {
    static const char *const parts[] = {"qty",     "quantity", "price",     "amount", "count",
                                        "total",   "score",    "salary",    "cost",   "revenue",
                                        "weight",  "size",     "bytes",     "units",  "_ms",
                                        "balance", "latency",  "population"};
    if (holds_text(cell)) return false;
    return column_mentions(cell, parts, COUNT_OF(parts)) ||
           (cell->column && word_is(cell->column, "age n ms"));
}

static bool is_list_of_numerals(const Sketch *sketch) {
    const Node *list = sketch->literal;
    if (!list || list->kind != AST_LIST) return false;
    bool differ = false;
    VEC_EACH (item, list->items) {
        const Node *text = *item;
        if (text->kind != AST_TEXT || !text->length ||
            strspn(text->name, "0123456789.") != text->length)
            return false;
        differ |= text->length != list->items.items[0]->length;
    }
    return differ;
}

// What the last argument gives, if it is a closure; else NULL.
static const Sketch *body_result(const Linter *linter, const Node *call) {
    const Node *body = call->kind == AST_KEYWORD_CALL ? call->body
                       : call->items.count            ? VEC_LAST(call->items)
                                                      : NULL;
    const Routine *routine = body ? value(linter, body)->routine : NULL;
    return routine ? routine->result : NULL;
}

static void check_ordering(const Linter *linter, const Node *call, const Facts *known) {
    const char *name = known->builtin->name;
    if (!known->input || !word_is(name, "col::min col::max col::top sort")) return;
    const Sketch *key = body_result(linter, call);
    bool is_numeric = !key && is_list_of_numerals(known->input);
    if (!key) key = element_sketch(linter->arena, known->input);
    if (key->is_cell) is_numeric = word_is(name, "sort") ? holds_numbers(key) : !holds_text(key);
    if (!is_numeric) return;
    Diag *diag = warn_at(linter, call->span, WARN_NUMERALS_AS_TEXT,
                         "`%s` compares these strings as text, so \"9\" is above \"10\"", name);
    diag_help(diag, "convert each with `-> number`");
    if (key->is_cell) {
        diag_help(diag, "%s, or give `csv::rows` the option `types: dict(%s: number)`", diag->help,
                  key->column ? key->column : "column");
    }
}

static void check_elements(const Linter *linter, const Node *call, const Facts *known) {
    const char *name = known->builtin->name;
    const Sketch *element =
        known->input ? element_sketch(linter->arena, known->input) : &unknown_sketch;
    if (word_is(name, "col::sum col::mean") && is_surely(element, RILL_IS(STRING))) {
        Diag *diag = warn_of_halt(linter, call->span, RILL_TYPE_MISMATCH,
                                  "`%s` needs numbers, but each element is %s", name,
                                  describe_value(linter, element));
        diag_help(diag, "convert them first: `-> fan({ $ -> number })`");
    }
    const Sketch *result = body_result(linter, call);
    if (word_is(name, "filter") && result && is_surely_not(result, RILL_IS(BOOL))) {
        Diag *diag = warn_of_halt(linter, call->span, RILL_R001,
                                  "the body of `filter` must give a bool, but gives %s",
                                  describe_value(linter, result));
        diag_help(diag, "compare the value, or test it with `.empty`");
    }
}

// `log` takes any number of arguments, as in the reference, but prints only the first.
static void check_surplus(const Linter *linter, const Node *call, const Facts *known) {
    size_t first_surplus = known->takes_pipe ? 0 : 1;
    if (call->items.count <= first_surplus || !known->input) return;
    if (known->builtin->id == BUILTIN_log) {
        Diag *diag = warn_at(linter, call->items.items[first_surplus]->span, WARN_UNUSED_VALUE,
                             "`log` prints only %s, and not this",
                             known->takes_pipe ? "the piped value" : "its first argument");
        diag_help(diag, "print several values as one string: `log(\"%s\")`",
                  known->takes_pipe ? "total: {$}" : "{$a} {$b}");
    } else if (known->builtin->id == BUILTIN_math_round) {
        Diag *diag =
            warn_of_halt(linter, call->span, RILL_R045, "too many arguments to `math::round`");
        diag_help(diag, "for a number of decimals, use `math::fixed(x, digits)`");
    }
}

// `5 -> $x`, where nothing is captured as `$x`.
static void check_undefined_stage(const Linter *linter, const Node *stage) {
    const Binding *binding = map_get(&linter->variables, stage->name);
    if (binding || !linter->is_main || stage->items.count || strcmp(stage->name, "@") == 0) return;
    const char *best = NULL;
    VEC_EACH (other, linter->model->bindings) {
        if ((*other)->overall->routine) consider_spelling(stage->name, (*other)->name, &best);
    }
    if (best) return;
    Diag *diag = warn_of_halt(linter, stage->span, RILL_R005, "`$%s` is not defined", stage->name);
    diag_help(diag,
              find_builtin(stage->name)
                  ? "a built-in function has no `$`: write `%s`"
                  : "`->` calls a closure; to capture the value, write `=> $%s`",
              stage->name);
}

static const char *argument_help(const Linter *linter, const Node *arg, const Sketch *given,
                                 RillKinds wanted) {
    if (wanted == RILL_IS(NUMBER) && is_surely(given, RILL_IS(STRING)))
        return conversion_help(linter, arg, given);
    if (wanted & RILL_IS(STRING) && is_surely(given, RILL_IS(NUMBER) | RILL_IS(BOOL)))
        return "convert it first, with `-> string`";
    if (wanted == RILL_IS(DURATION)) return "write a duration as `duration(...dict[seconds: 1])`";
    return NULL;
}

static void check_builtin_arguments(const Linter *linter, const Node *call, const Facts *known) {
    const Builtin *builtin = known->builtin;
    size_t count = call->items.count + known->takes_pipe;
    if (!known->input || count > builtin_max_args(builtin)) return;
    for (size_t i = 0; i < count; i++) {
        const Node *arg = i < known->takes_pipe ? NULL : call->items.items[i - known->takes_pipe];
        const Sketch *given = arg ? value(linter, arg) : known->input;
        const RillParam *param = builtin_param(builtin, i);
        if (!is_surely_not(given, param->kinds)) continue;
        Diag *diag =
            warn_of_halt(linter, call->span, RILL_R001, "`%s` of `%s` must be %s, but is %s",
                         param->name, builtin->name, describe_kinds(linter->arena, param->kinds),
                         describe_value(linter, given));
        diag->help = argument_help(linter, arg, given, param->kinds);
        if (!diag->help) {
            diag_help(diag, "call it as `%s`%s", builtin_usage(linter->arena, builtin),
                      known->takes_pipe ? ", where the piped value comes first" : "");
        }
        return;
    }
}

static void check_closure_arguments(const Linter *linter, const Node *call, const Routine *callee) {
    if (callee->node->kind != AST_CLOSURE) return;
    for (size_t i = 0; i < call->items.count && i < callee->params.count; i++) {
        const Node *arg = call->items.items[i], *param = callee->node->items.items[i];
        const Sketch *given = value(linter, arg), *wanted = callee->params.items[i].value;
        if (arg->kind == AST_SPREAD) return;
        bool is_scalar = is_surely(wanted, RILL_IS(STRING) | RILL_IS(NUMBER) | RILL_IS(BOOL));
        if (!(param->type || param->fallback) || !is_scalar || !is_surely_not(given, wanted->kinds))
            continue;
        Diag *diag = warn_of_halt(linter, arg->span, RILL_R001,
                                  "the parameter `%s` takes %s, but this is %s", param->name,
                                  describe_value(linter, wanted), describe_value(linter, given));
        diag->help = argument_help(linter, arg, given, wanted->kinds);
    }
}

// The resolver has reported it too, but here the variables are known and a fix can be offered.
static void check_unknown_function(const Linter *linter, const Node *call) {
    if (strstr(call->name, "::")) return; // Resolving stopped short of it.
    Span name = name_span(call);
    Diag *diag = warn_of_halt(linter, name, RILL_R006, "there is no function `%s`", call->name);
    const char *text = name.source->text;
    const Node *up = parent(linter, call);
    if (map_get(&linter->variables, call->name)) {
        // As in JavaScript's "${name}".
        bool has_dollar = up && up->kind == AST_INTERPOLATION && name.start >= 2 &&
                          strncmp(text + name.start - 2, "${", 2) == 0;
        diag_help(diag,
                  has_dollar ? "interpolate a variable as `{$%s}`" : "a variable is written `$%s`",
                  call->name);
        diag_fix(diag, (Span){name.source, name.start - 2 * has_dollar, name.start},
                 has_dollar ? "{$" : "$");
        diag->fix_is_certain = !has_dollar && !keyword_help(call->name);
        return;
    }
    Suggestion suggestion = suggest_function(linter->arena, call->name);
    diag->help = suggestion.help;
    if (suggestion.replacement) diag_fix(diag, name, suggestion.replacement);
    diag->fix_is_certain = suggestion.is_certain;
    if (word_is(call->name, "f r") && text[name.end] == '"') {
        diag->help = *call->name == 'f'
                         ? "drop the `f`, since every string interpolates: \"hello {$name}\""
                         : "there are no raw strings: drop the `r`, and double each backslash";
        diag->fix.count = 0;
    }
    if (call->flag) diag->explains = call->span;
    // The rest of a line in another language is as foreign as this word.
    if (keyword_help(call->name) && !suggestion.is_certain)
        diag->explains = source_line(name.source, span_position(name).line);
}

void lint_call(const Linter *linter, const Node *node) {
    const Facts *known = facts(linter, node);
    if (node->kind == AST_CALL && !known->builtin && !node->is_foreign)
        check_unknown_function(linter, node);
    if (node->kind == AST_VARIABLE && node->name && known->is_stage)
        check_undefined_stage(linter, node);
    if (known->is_guarded) return;
    if (known->routine && node->kind != AST_VARIABLE)
        check_closure_arguments(linter, node, known->routine);
    if (!known->builtin || warn_of_wrong_body(linter, node)) return;
    if (node->kind != AST_KEYWORD_CALL) check_builtin_arguments(linter, node, known);
    check_surplus(linter, node, known);
    check_elements(linter, node, known);
    check_ordering(linter, node, known);
}
