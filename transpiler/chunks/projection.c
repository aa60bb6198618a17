// Each Var gets the set of paths at which it may hold a row, and the sets grow until they settle.
// Any use of such a Var that has no rule here *exposes* the rows, and ends the search.
#include "chunks/projection.h"

#include <string.h>

enum { LONGEST_PATH = 6, MOST_PATHS = 16 };

// The way from a value to a row within it. The empty path, NULL, is the row itself.
typedef struct Path Path;
struct Path {
    RillKind holder;     // A list, which also stands for a stream; or a dict.
    const Constant *key; // Or NULL, for any element or member.
    const Path *rest;
};

typedef VEC(const Path *) Paths;

typedef struct {
    Arena *arena;
    const Builtin *reader;
    Span call;
    Paths *paths; // By the id of a Var.
    RowKeys keys;
    bool has_changed, is_exposed;
} Search;

static const Constant value_key = {.kind = RILL_STRING, .text = "value", .length = 5};
static const Constant second_place = {.kind = RILL_NUMBER, .number = 1};

// Paths

bool same_step(const Constant *a, const Constant *b) {
    if (a->kind != b->kind) return false;
    if (a->kind == RILL_NUMBER) return a->number == b->number;
    return a->length == b->length && memcmp(a->text, b->text, a->length) == 0;
}

static bool same_key(const Constant *a, const Constant *b) {
    return a && b ? same_step(a, b) : a == b;
}

static bool same_path(const Path *a, const Path *b) {
    for (; a && b; a = a->rest, b = b->rest)
        if (a->holder != b->holder || !same_key(a->key, b->key)) return false;
    return a == b;
}

static const Path *within(Search *search, RillKind holder, const Constant *key, const Path *rest) {
    Path *path = ARENA_NEW(search->arena, Path);
    *path = (Path){holder, key, rest};
    size_t length = 1;
    for (; rest; rest = rest->rest) length++;
    search->is_exposed |= length > LONGEST_PATH;
    return path;
}

static Paths all_within(Search *search, RillKind holder, const Constant *key, Paths paths) {
    Paths longer = {0};
    VEC_EACH (path, paths) VEC_PUSH(search->arena, longer, within(search, holder, key, *path));
    return longer;
}

static Paths in_list(Search *search, Paths paths) {
    return all_within(search, RILL_LIST, NULL, paths);
}

static Paths in_dict(Search *search, Paths paths) {
    return all_within(search, RILL_DICT, NULL, paths);
}

static Paths paths_of(const Search *search, const Var *var) {
    return var && !var->constant ? search->paths[var->id] : (Paths){0};
}

static void add_path(Search *search, const Var *var, const Path *path) {
    Paths *known = &search->paths[var->id];
    VEC_EACH (other, *known) {
        if (same_path(*other, path)) return;
    }
    VEC_PUSH(search->arena, *known, path);
    search->has_changed = true;
    search->is_exposed |= known->count > MOST_PATHS;
}

static void flow(Search *search, Paths paths, const Var *into) {
    if (!into || into->constant) return;
    VEC_EACH (path, paths) add_path(search, into, *path);
}

static void expose(Search *search, Paths paths) { search->is_exposed |= paths.count > 0; }

// Whoever gets a closure may also get its result.
static void expose_from(Search *search, const Instr *instr, size_t first) {
    for (size_t i = first; i < instr->args.count; i++) {
        const Lambda *lambda = known_lambda(instr->args.items[i]);
        expose(search, paths_of(search, lambda ? lambda->body.result : instr->args.items[i]));
    }
}

// Lookups

static void note_key(Search *search, const Constant *key) {
    search->is_exposed |= !key || key->kind != RILL_STRING;
    if (search->is_exposed) return;
    VEC_EACH (known, search->keys) {
        if (same_key(*known, key)) return;
    }
    VEC_PUSH(search->arena, search->keys, key);
}

// A negative index counts from the end, and so may be any.
static bool may_lead_to(const Path *path, const Constant *key) {
    if (!key) return true;
    if ((key->kind == RILL_STRING) != (path->holder == RILL_DICT)) return false;
    return !path->key || key->number < 0 || same_key(path->key, key);
}

// Where the rows are in what the first operand has under the second. Members of a row hold none.
static Paths look_up(Search *search, const Instr *lookup) {
    const Constant *key = lookup->args.items[1]->constant;
    Paths subject = paths_of(search, lookup->args.items[0]), found = {0};
    expose(search, paths_of(search, lookup->args.items[1]));
    VEC_EACH (path, subject) {
        if (!*path)
            note_key(search, key);
        else if (may_lead_to(*path, key))
            VEC_PUSH(search->arena, found, (*path)->rest);
    }
    return found;
}

// Such a lookup is reached only by what is no dict.
static bool is_hidden_by_method(const Instr *lookup) {
    const Method *method = find_method(lookup->args.items[1]->constant->text);
    return method && method->receivers & RILL_IS(DICT);
}

// What an operator gets, one at a time. A dict gives its entries.
static Paths elements_of(Search *search, Paths items) {
    Paths elements = {0};
    VEC_EACH (item, items) {
        const Path *path = *item;
        search->is_exposed |= !path;
        if (!path) continue;
        bool is_entry = path->holder == RILL_DICT;
        VEC_PUSH(search->arena, elements,
                 is_entry ? within(search, RILL_DICT, &value_key, path->rest) : path->rest);
    }
    return elements;
}

// Calls

// Passes `$` to a closure, and gives what comes back. Any other parameter is an accumulator's.
static Paths feed(Search *search, const Var *body, Paths input) {
    const Lambda *lambda = known_lambda(body);
    if (!lambda) {
        expose(search, input);
        expose(search, paths_of(search, body));
        return (Paths){0};
    }
    flow(search, input, lambda->pipe);
    if (lambda->params.count) flow(search, input, lambda->params.items[0].argument);
    return paths_of(search, lambda->body.result);
}

// The same, where the seed and each result may come back as `$@`. Gives both.
static Paths accumulate(Search *search, const Var *seed, const Var *body, Paths elements) {
    Paths results = feed(search, body, elements), seeds = paths_of(search, seed);
    const Lambda *lambda = known_lambda(body);
    if (!lambda) {
        expose(search, seeds);
        return results;
    }
    flow(search, seeds, lambda->accumulator);
    flow(search, results, lambda->accumulator);
    Paths both = paths_of(search, lambda->accumulator);
    for (size_t i = 1; i < lambda->params.count; i++)
        flow(search, both, lambda->params.items[i].argument);
    return both;
}

static Paths invoke(Search *search, const Instr *call) {
    enum { FIRST_ARGUMENT = 2 };
    const Lambda *lambda = known_lambda(call->args.items[0]);
    Paths pipe = paths_of(search, call->args.items[1]);
    if (call->args.count <= FIRST_ARGUMENT) return feed(search, call->args.items[0], pipe);
    if (!lambda || call->args.count - FIRST_ARGUMENT > lambda->params.count) {
        expose_from(search, call, 0);
        return (Paths){0};
    }
    flow(search, pipe, lambda->pipe);
    for (size_t i = FIRST_ARGUMENT; i < call->args.count; i++)
        flow(search, paths_of(search, call->args.items[i]),
             lambda->params.items[i - FIRST_ARGUMENT].argument);
    return paths_of(search, lambda->body.result);
}

// The rules. Each gives the paths of the instruction's result.

static Paths follow_prim(Search *search, const Instr *instr) {
    enum { MEMBER_OPERANDS = 4 }; // Any more are the arguments of a call.
    Var **args = instr->args.items;
    switch (instr->prim) {
    // These look at a kind, at the length of a list, or at whether a dict is empty.
    case PRIM_REQUIRE_VALID:
    case PRIM_REQUIRE_JSON:
    case PRIM_REQUIRE_ACCESSIBLE:
    case PRIM_REQUIRE_SET:
    case PRIM_REQUIRE_KIND:
    case PRIM_REQUIRE_PARAMETER:
    case PRIM_CHECK_RECAPTURE:
    case PRIM_IS:
    case PRIM_VACANT:
    case PRIM_DESTRUCT:
    case PRIM_DRAIN:
    case PRIM_HALT_MEMBER: return (Paths){0};
    // The `$` that these take is only for a closure that they might come across.
    case PRIM_OPERAND: return paths_of(search, args[0]);
    case PRIM_MEMBER: expose_from(search, instr, MEMBER_OPERANDS); __attribute__((fallthrough));
    case PRIM_FIELD: return is_hidden_by_method(instr) ? (Paths){0} : look_up(search, instr);
    case PRIM_STAGE_FIELD:
    case PRIM_INDEX:
    case PRIM_KEY:
    case PRIM_ITEM:
    case PRIM_DESTRUCT_KEY: return look_up(search, instr);
    case PRIM_WARN_OF_KEY: look_up(search, instr); return (Paths){0};
    case PRIM_EXISTS: {
        Paths found = look_up(search, instr);
        if (args[2]->kinds != RILL_IS(UNSET)) expose(search, found); // Its type is tested.
        return (Paths){0};
    }
    case PRIM_SLICE:
        expose_from(search, instr, 1);
        return in_list(search, elements_of(search, paths_of(search, args[0])));
    case PRIM_RECORD:
        for (size_t i = 0; i < instr->args.count; i++) {
            if (!paths_of(search, args[i]).count) continue;
            Constant *key = ARENA_NEW(search->arena, Constant);
            const char *name = instr->keys.keys[i];
            *key = (Constant){.kind = RILL_STRING, .text = name, .length = strlen(name)};
            flow(search, all_within(search, RILL_DICT, key, paths_of(search, args[i])),
                 instr->result);
        }
        return (Paths){0};
    case PRIM_DESCRIBE: expose_from(search, instr, 1); return (Paths){0};
    case PRIM_INVOKE:
    case PRIM_INVOKE_IMPLICIT: return invoke(search, instr);
    case PRIM_PIPE_INTO: return feed(search, args[0], paths_of(search, args[1]));
    default: expose_from(search, instr, 0); return (Paths){0};
    }
}

// What a method gives of one path in its receiver, which is a list or a dict of some rows.
static void follow_method_of_holder(Search *search, const Instr *call, const Path *path) {
    const Path *rest = path->rest;
    switch (call->method->id) {
    case METHOD_len:
    case METHOD_empty:
    case METHOD_keys: return;
    case METHOD_head:
    case METHOD_tail:
    case METHOD_at: break;
    case METHOD_reverse:
    case METHOD_values: rest = within(search, RILL_LIST, NULL, rest); break;
    case METHOD_entries:
        rest = within(search, RILL_LIST, NULL, within(search, RILL_LIST, &second_place, rest));
        break;
    default: search->is_exposed = true; return;
    }
    add_path(search, call->result, rest);
}

// A method halts over a kind that lacks it, and says no more than the kind.
static void follow_method(Search *search, const Instr *call) {
    expose_from(search, call, 1);
    Paths receiver = paths_of(search, call->args.items[0]);
    VEC_EACH (path, receiver) {
        if (!(call->method->receivers & 1U << (*path ? (*path)->holder : RILL_DICT))) continue;
        if (*path)
            follow_method_of_holder(search, call, *path);
        else
            search->is_exposed |= call->method->id != METHOD_empty;
    }
}

static Paths flattened(Search *search, Paths elements) {
    Paths result = {0};
    VEC_EACH (element, elements) {
        const Path *path = *element;
        VEC_PUSH(search->arena, result, path && path->holder == RILL_LIST ? path->rest : path);
    }
    return in_list(search, result);
}

// An operator looks at the whole of a key, a test's result, or an element for which it has no key.
static void use_key(Search *search, const Instr *call, size_t index, Paths elements) {
    bool has_key = index < call->args.count;
    expose(search, has_key ? feed(search, call->args.items[index], elements) : elements);
}

static Paths follow_operator(Search *search, const Instr *call) {
    Var **args = call->args.items;
    Paths items = paths_of(search, args[0]), elements = elements_of(search, items);
    switch (call->builtin->id) {
    case BUILTIN_seq:
    case BUILTIN_fan:
        expose_from(search, call, 2);
        return in_list(search, feed(search, args[1], elements));
    case BUILTIN_sort: // That of a dict is an ordered value, for which there are no rules.
        VEC_EACH (path, items) search->is_exposed |= *path && (*path)->holder == RILL_DICT;
        __attribute__((fallthrough));
    case BUILTIN_filter:
    case BUILTIN_start_when:
    case BUILTIN_stop_when:
    case BUILTIN_col_unique_by:
        expose_from(search, call, 2);
        use_key(search, call, 1, elements);
        return in_list(search, elements);
    case BUILTIN_col_top: use_key(search, call, 2, elements); return in_list(search, elements);
    case BUILTIN_take:
    case BUILTIN_skip: return in_list(search, elements);
    case BUILTIN_batch:
    case BUILTIN_window:
        expose_from(search, call, 1);
        return in_list(search, in_list(search, elements));
    case BUILTIN_col_flatten: return flattened(search, elements);
    case BUILTIN_col_count: return (Paths){0};
    case BUILTIN_col_count_by: use_key(search, call, 1, elements); return (Paths){0};
    case BUILTIN_col_index_by: use_key(search, call, 1, elements); return in_dict(search, elements);
    case BUILTIN_col_group_by:
        use_key(search, call, 1, elements);
        return in_dict(search, in_list(search, elements));
    case BUILTIN_col_fold_by:
        use_key(search, call, 1, elements);
        return in_dict(search, accumulate(search, args[2], args[3], elements));
    case BUILTIN_fold: return accumulate(search, args[1], args[2], elements);
    case BUILTIN_acc: return in_list(search, accumulate(search, args[1], args[2], elements));
    default: expose_from(search, call, 0); return (Paths){0};
    }
}

static Paths follow_builtin(Search *search, const Instr *call) {
    if (call->builtin->effects & RILL_CONSUMES) return follow_operator(search, call);
    expose_from(search, call, 0);
    bool is_there =
        call->span.source == search->call.source && call->span.start == search->call.start;
    if (call->builtin == search->reader && is_there)
        add_path(search, call->result, within(search, RILL_LIST, NULL, NULL));
    return (Paths){0};
}

static void follow(Instr *instr, void *context) {
    Search *search = context;
    Paths first = paths_of(search, instr->args.count ? instr->args.items[0] : NULL);
    switch (instr->kind) {
    case IR_PRIM: flow(search, follow_prim(search, instr), instr->result); break;
    case IR_BUILTIN: flow(search, follow_builtin(search, instr), instr->result); break;
    case IR_METHOD: follow_method(search, instr); break;
    case IR_CLOSURE:
    case IR_CELL: break;
    case IR_LOAD: flow(search, first, instr->result); break;
    case IR_STORE:
        flow(search, paths_of(search, instr->args.items[1]), instr->args.items[0]);
        break;
    case IR_EXIT: flow(search, first, instr->target->result); break;
    case IR_LOOP:
        flow(search, first, instr->state);
        flow(search, paths_of(search, instr->body.result), instr->state);
        break;
    case IR_IF:
    case IR_BLOCK:
        flow(search, paths_of(search, instr->body.result), instr->result);
        flow(search, paths_of(search, instr->otherwise.result), instr->result);
        break;
    }
}

RowKeys keys_read_of_rows(Arena *arena, const Program *program, const Builtin *reader, Span call) {
    // Otherwise every closure is called only where it is known, and no lookup comes across one.
    if (program->closures_escape) return (RowKeys){0};
    Search search = {arena, reader, call, ARENA_ARRAY(arena, Paths, program->var_count),
                     .has_changed = true};
    while (search.has_changed && !search.is_exposed) {
        search.has_changed = false;
        VEC_EACH (lambda, program->lambdas) visit_block(&(*lambda)->body, follow, &search);
        expose(&search, paths_of(&search, program->main->body.result));
    }
    return search.is_exposed ? (RowKeys){0} : search.keys;
}
