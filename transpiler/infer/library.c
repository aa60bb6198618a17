// library.c: what built-in functions and methods give.
//
// The kind of a result comes from the tables that the runtime shares, so a new function needs
// nothing here. These rules add what the tables leave out: the elements of a collection.
#include "infer/walker.h"

#include "syntax/words.h"

#include <string.h>

// The arguments of one call, the piped one included.
typedef struct {
    Arena *arena;
    const Builtin *builtin;
    Sketches args;
    const Sketch *element; // Of the first argument.
    const Sketch *body;    // What the last closure that it runs gives.
    const Sketch *init;    // The first value of `$@`; or NULL.
} Call;

// How a function's result relates to its arguments.
typedef enum {
    RULE_UNKNOWN, // Not looked up yet.
    RULE_KIND_ONLY,
    RULE_NUMBERS,
    RULE_STRINGS,
    RULE_LINES,
    RULE_CSV_ROWS,
    RULE_PROCESS,
    RULE_RESPONSE,
    RULE_NEVER,
    RULE_MAPS,    // A collection of what the body gives.
    RULE_SELECTS, // A collection of some of the elements.
    RULE_GROUPS,  // A collection of lists of them.
    RULE_SORTS,
    RULE_PICKS, // One element.
    RULE_PASSES,
    RULE_FOLDS,
    RULE_FOLDS_EACH,
    RULE_COUNT
} Rule;

static const char *const followers[RULE_COUNT] = {
    [RULE_NUMBERS] = "range time::ticks math::random col::count_by",
    [RULE_STRINGS] = "io::list csv::lines text::fields text::split",
    [RULE_LINES] = "io::lines exec::lines http::lines",
    [RULE_CSV_ROWS] = "csv::rows",
    [RULE_PROCESS] = "exec::run",
    [RULE_RESPONSE] = "http::get http::post http::request",
    [RULE_NEVER] = "io::exit",
    [RULE_MAPS] = "seq fan acc mapeach",
    [RULE_SELECTS] =
        ("filter take skip cycle start_when stop_when debounce throttle sample col::unique "
         "col::unique_by col::top col::index_by"),
    [RULE_GROUPS] = "batch window col::group_by",
    [RULE_SORTS] = "sort",
    [RULE_PICKS] = "col::min col::max",
    [RULE_PASSES] = "log identity io::print io::eprint io::put",
    [RULE_FOLDS] = "fold",
    [RULE_FOLDS_EACH] = "col::fold_by",
};

static Rule rule_of(const Builtin *builtin) {
    static Rule known[BUILTIN_COUNT];
    if (known[builtin->id]) return known[builtin->id];
    Rule rule = RULE_COUNT - 1;
    while (rule > RULE_KIND_ONLY && !word_is(builtin->name, followers[rule])) rule--;
    return known[builtin->id] = rule;
}

// A table is an iterator if its keys happen to include `done` and `next`, which is rare enough to
// omit.
static RillKinds result_kinds(const Call *call) {
    RillKinds kinds = call->builtin->result;
    bool is_table =
        kinds == (RILL_IS(DICT) | RILL_IS(ITERATOR)) && call->builtin->effects & RILL_CONSUMES;
    return is_table ? RILL_IS(DICT) : kinds;
}

static const Sketch *holding(const Call *call, const Sketch *element) {
    return collection_sketch(call->arena, result_kinds(call), element);
}

static const Sketch *of_kind(const Call *call, RillKinds kinds) {
    return plain_sketch(call->arena, kinds);
}

// `types: dict(qty: number)` converts some columns, under names that match loosely.
static const Sketch *csv_row(const Call *call) {
    Sketch *cell = new_sketch(call->arena, RILL_IS(STRING));
    cell->is_cell = true;
    if (call->args.count < 2) return collection_sketch(call->arena, RILL_IS(DICT), cell);
    const Sketch *options = call->args.items[1];
    if (!options->is_closed || find_field(options, "header")) return &unknown_sketch;
    return collection_sketch(call->arena, RILL_IS(DICT),
                             find_field(options, "types") ? NULL : cell);
}

static const Sketch *record(const Call *call, size_t count, const char *const names[],
                            const RillKinds kinds[]) {
    Sketch *dict = new_sketch(call->arena, RILL_IS(DICT));
    for (size_t i = 0; i < count; i++)
        add_field(call->arena, dict, (Field){names[i], of_kind(call, kinds[i]), NULL});
    return dict;
}

static const Sketch *kind_only(const Call *call) { return of_kind(call, result_kinds(call)); }

static const Sketch *sorted(const Call *call) {
    if (!is_surely_not(call->args.items[0], RILL_IS(DICT))) return &unknown_sketch;
    return collection_sketch(call->arena, RILL_IS(LIST), call->element);
}

static const Sketch *call_result(const Call *call) {
    static const Sketch line = {.kinds = RILL_IS(STRING), .is_line = true};
    Arena *arena = call->arena;
    const Sketch *state =
        call->init ? join_sketches(arena, call->init, call->body) : &unknown_sketch;
    switch (rule_of(call->builtin)) {
    case RULE_NUMBERS: return holding(call, of_kind(call, RILL_IS(NUMBER)));
    case RULE_STRINGS: return holding(call, of_kind(call, RILL_IS(STRING)));
    case RULE_LINES: // An option may name another separator.
        return holding(call, call->args.count < 2 ? &line : of_kind(call, RILL_IS(STRING)));
    case RULE_CSV_ROWS: return holding(call, csv_row(call));
    case RULE_PROCESS:
        return record(call, 3, (const char *[]){"code", "stdout", "stderr"},
                      (RillKinds[]){RILL_IS(NUMBER), RILL_IS(STRING), RILL_IS(STRING)});
    case RULE_RESPONSE:
        return record(call, 3, (const char *[]){"status", "headers", "body"},
                      (RillKinds[]){RILL_IS(NUMBER), RILL_IS(DICT), RILL_IS(STRING)});
    case RULE_NEVER: return &never_sketch;
    case RULE_MAPS: return holding(call, call->body);
    case RULE_SELECTS: return holding(call, call->element);
    case RULE_GROUPS: return holding(call, collection_sketch(arena, RILL_IS(LIST), call->element));
    case RULE_SORTS: return call->args.count ? sorted(call) : &unknown_sketch;
    case RULE_PICKS: return call->element;
    case RULE_PASSES: return call->args.count ? call->args.items[0] : &unknown_sketch;
    case RULE_FOLDS: return state;
    case RULE_FOLDS_EACH: return holding(call, state);
    default: return kind_only(call);
    }
}

static bool is_closure_literal(const Node *node) {
    return node->kind == AST_BLOCK || node->kind == AST_CLOSURE;
}

// What the closure that an operator runs gives.
static const Sketch *infer_operator_body(Walker *walker, const Call *call, const Node *body,
                                         Place at) {
    const Sketch *argument =
        call->builtin->effects & RILL_CONSUMES ? call->element : &unknown_sketch;
    if (body->kind == AST_VARIABLE && body->name && !body->items.count && !body->fallback) {
        enter_node(walker, body, at);
        const Sketch *callee = note(walker, body)->value = read_name(walker, body, at);
        bool takes_one = callee->routine && callee->routine->params.count == 1;
        return call_closure(walker, body, callee, takes_one ? &(Sketches){&argument, 1, 0} : NULL);
    }
    if (!is_closure_literal(body)) {
        at.pipe_is_implicit &= body->kind != AST_CALL || body->flag; // As in `seq(log)`.
        let_escape(infer(walker, body, at));
        return &unknown_sketch;
    }
    const Routine *earlier = facts_of(walker->model, body)->routine;
    if (call->init)
        at.accumulator = earlier ? join_sketches(walker->arena, call->init, earlier->result) : NULL;
    const Sketch *closure = infer_closure(walker, body, argument, enter_node(walker, body, at));
    note(walker, body)->value = closure;
    return closure->routine->result;
}

static void add_argument(Call *call, const Sketch *value) {
    size_t index = call->args.count;
    VEC_PUSH(call->arena, call->args, value);
    if (index == 0) call->element = element_sketch(call->arena, value);
    bool is_init = index < builtin_max_args(call->builtin) &&
                   strcmp(builtin_param(call->builtin, index)->name, "init") == 0;
    if (is_init) call->init = value;
}

static Call begin_call(Walker *walker, const Node *node, const Builtin *builtin) {
    note(walker, node)->builtin = builtin;
    return (Call){walker->arena, builtin, .element = &unknown_sketch, .body = &unknown_sketch};
}

static bool takes_pipe(Walker *walker, const Node *node, const Builtin *builtin, Place at) {
    if (!at.pipe_is_implicit || builtin_max_args(builtin) == 0) return false;
    if (!node->items.count) return true;
    if (node->items.count == 1 && (builtin->id == BUILTIN_chain || builtin->id == BUILTIN_iterate))
        return true;
    return node->kind == AST_CALL && note(walker, node)->is_stage && !places_dollar(node->items);
}

const Sketch *infer_builtin_call(Walker *walker, const Node *node, const Builtin *builtin,
                                 Place at) {
    Call call = begin_call(walker, node, builtin);
    if (node->kind == AST_CALL && !node->flag && (!at.pipe_is_implicit || at.pipe_owner))
        return &unknown_sketch; // Without a `$`, a bare name is the function itself.
    Facts *facts = note(walker, node);
    facts->takes_pipe = takes_pipe(walker, node, builtin, at);
    if (facts->takes_pipe) add_argument(&call, at.pipe);

    bool has_spread = false;
    VEC_EACH (arg, node->items) {
        has_spread |= (*arg)->kind == AST_SPREAD;
        if (builtin_runs_argument(builtin, call.args.count)) {
            call.body = infer_operator_body(walker, &call, *arg, at);
        } else {
            let_escape(infer(walker, *arg, at));
        }
        add_argument(&call, value_of(walker->model, *arg));
    }
    facts->input = call.args.count ? call.args.items[0] : NULL;
    if (!has_spread) return call_result(&call);
    facts->takes_pipe = false;
    facts->input = NULL;
    return kind_only(&call);
}

const Sketch *infer_call(Walker *walker, const Node *node, Place at) {
    const Builtin *builtin = note(walker, node)->builtin;
    if (!builtin && !node->is_foreign) builtin = find_builtin(node->name);
    if (builtin) return infer_builtin_call(walker, node, builtin, at);
    infer_arguments(walker, node, at);
    return &unknown_sketch;
}

// A closure's last parameter may be the accumulator here, so little is told of `each` and `fold`.
const Sketch *infer_keyword_call(Walker *walker, const Node *node, Place at) {
    const char *name = strcmp(node->name, "each") == 0  ? "seq"
                       : strcmp(node->name, "map") == 0 ? "fan"
                                                        : node->name;
    Call call = begin_call(walker, node, find_builtin(name));
    note(walker, node)->takes_pipe = true;
    add_argument(&call, note(walker, node)->input = at.pipe);
    call.init = node->operand ? infer(walker, node->operand, at) : NULL;
    at.accumulator = NULL;
    call.body = infer_operator_body(walker, &call, node->body, at);
    return call_result(&call);
}

const Sketch *method_result(Arena *arena, const Method *method, const Sketch *receiver) {
    // On a dict, such a name is a key like any other.
    bool may_be_key = receiver->kinds & RILL_IS(DICT) && !(method->receivers & RILL_IS(DICT));
    const Sketch *string = plain_sketch(arena, RILL_IS(STRING));
    if (may_be_key) return &unknown_sketch;
    switch (method->id) {
    case METHOD_head:
    case METHOD_tail:
    case METHOD_at: return element_sketch(arena, receiver);
    case METHOD_reverse: return loosen_sketch(arena, receiver);
    case METHOD_trim: return receiver->is_cell || receiver->is_line ? receiver : string;
    case METHOD_split:
    case METHOD_lines:
    case METHOD_keys: return collection_sketch(arena, RILL_IS(LIST), string);
    case METHOD_values:
        return collection_sketch(arena, RILL_IS(LIST), member_sketch(arena, receiver, NULL));
    case METHOD_empty:
        if (receiver->kinds & (RILL_IS(DATETIME) | RILL_IS(DURATION))) return &unknown_sketch;
        return new_sketch(arena, RILL_IS(BOOL));
    default: return plain_sketch(arena, method->result);
    }
}

const Builtin *module_function(Arena *arena, const Sketch *module, const char *name) {
    return module->module ? find_builtin(arena_printf(arena, "%s::%s", module->module, name))
                          : NULL;
}
