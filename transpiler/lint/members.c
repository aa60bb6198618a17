// members.c: methods, keys and indexes that a value does not have.
//
// `$x.name` is an access, which gives nothing on a value that has no keys. Any other `.name` is a
// method call, which halts there.
#include "lint/linter.h"

#include "syntax/habits.h"

#include <string.h>

enum {
    KEYLESS = RILL_IS(BOOL) | RILL_IS(NUMBER) | RILL_IS(STRING) | RILL_IS(LIST) | RILL_IS(TUPLE) |
              RILL_IS(DATETIME) | RILL_IS(DURATION),
    SEQUENCE = RILL_IS(STREAM) | RILL_IS(ITERATOR),
    MOST_KEYS_LISTED = 12,
};

// Whether a `??` or a `.?` later in the same access takes care of a missing key.
static bool is_forgiven(const Linter *linter, const Node *access) {
    const Node *variable = parent(linter, access);
    if (access->kind == AST_METHOD || variable->kind != AST_VARIABLE) return false;
    return variable->fallback || VEC_LAST(variable->items)->kind == AST_EXISTS;
}

static void offer(Diag *diag, const Node *node, Suggestion suggestion) {
    diag->help = suggestion.help;
    // `.count("a")` and `.strip(",")` are not `.len` and `.trim`, which take no argument.
    if (suggestion.is_certain && node->items.count &&
        word_is(suggestion.replacement, "len trim lines")) {
        diag->help = function_help(word_is(suggestion.replacement, "len") ? "count" : "lstrip");
        return;
    }
    if (!suggestion.replacement) return;
    diag_fix(diag, name_span(node), suggestion.replacement);
    diag->fix_is_certain = suggestion.is_certain;
}

static Suggestion suggest_key(const Linter *linter, const Sketch *dict, const char *name) {
    const char *best = NULL;
    VEC_EACH (field, dict->fields) consider_spelling(name, field->name, &best);
    if (best)
        return (Suggestion){arena_printf(linter->arena, "did you mean `%s`?", best), best, false};
    Buffer keys = {0};
    for (size_t i = 0; i < dict->fields.count && i < MOST_KEYS_LISTED; i++)
        buffer_printf(&keys, "%s%s", i ? ", " : "its keys are ", dict->fields.items[i].name);
    if (dict->fields.count > MOST_KEYS_LISTED) buffer_puts(&keys, ", ...");
    return (Suggestion){.help = keys.length ? buffer_finish(&keys, linter->arena) : NULL};
}

static void check_dict_member(const Linter *linter, const Node *node, const Sketch *dict) {
    const Method *method = find_method(node->name);
    bool is_method = method && method->receivers & RILL_IS(DICT);
    if (find_field(dict, node->name)) {
        if (!is_method || node->flag || parent(linter, node)->kind == AST_VARIABLE_CALL) return;
        Diag *diag = warn_at(linter, name_span(node), WARN_HIDDEN_KEY, HIDDEN_KEY_MESSAGE,
                             node->name, node->name);
        diag_help(diag, HIDDEN_KEY_HELP, node->name, node->name);
        diag->is_repeated_by_run = true;
        return;
    }
    // `.lt` and its kin take any value.
    bool takes_any = node->kind == AST_METHOD && word_is(node->name, "lt le gt ge");
    if (is_method || takes_any || !dict->is_closed || is_forgiven(linter, node)) return;
    bool is_access = node->kind == AST_FIELD;
    RillCode code = is_access ? RILL_R009 : method ? RILL_R003 : RILL_R007;
    Diag *diag = warn_of_halt(linter, node->span, code, "this dict has no %s `%s`",
                              is_access ? "key" : "key or method", node->name);
    Suggestion key = suggest_key(linter, dict, node->name);
    Suggestion other = suggest_method(linter->arena, node->name, dict->kinds);
    bool is_method_meant = node->flag || other.is_certain;
    offer(diag, node, other.help && is_method_meant && !key.replacement ? other : key);
}

// Whether the member's value is used as it is, and not read from or piped into an operator.
static bool is_used_whole(const Linter *linter, const Node *node) {
    const Node *up = parent(linter, node);
    if (up && up->kind == AST_VARIABLE) {
        if (VEC_LAST(up->items) != node) return false;
        node = up;
        up = parent(linter, up);
    }
    if (up && up->kind == AST_CHAIN) return VEC_LAST(up->items) == node;
    return !up || up->kind != AST_METHOD;
}

static void check_first(const Linter *linter, const Node *node) {
    if (node->flag || !is_used_whole(linter, node)) return;
    Diag *diag = warn_at(linter, name_span(node), WARN_NO_SUCH_MEMBER,
                         "`.first` gives an iterator, not the first element");
    diag_help(diag, "write `.head` for the element, or `.first()` for the iterator");
    diag_fix(diag, name_span(node), "head");
}

static void check_keyless_member(const Linter *linter, const Node *node, const Sketch *receiver) {
    const Method *method = find_method(node->name);
    bool is_sequence = receiver->kinds & SEQUENCE, is_access = node->kind == AST_FIELD;
    if (method && method->id == METHOD_first && method->receivers & receiver->kinds)
        check_first(linter, node);
    if (method && method->receivers & receiver->kinds) return;
    if (!is_access && word_is(node->name, "empty eq ne lt le gt ge")) return;
    if (is_sequence && (word_is(node->name, "next done value first keys values entries") ||
                        is_forgiven(linter, node)))
        return;

    const char *what = describe_value(linter, receiver);
    Diag *diag = NULL;
    if (is_access && !is_sequence) {
        diag = warn_at(linter, name_span(node), WARN_NO_SUCH_MEMBER,
                       "%s has no member `%s`, so this gives nothing", what, node->name);
        diag->is_minor = true;
        diag->is_repeated_by_run = is_foreign_property(node->name) && !is_forgiven(linter, node) &&
                                   is_surely(receiver, RILL_IS(STRING) | RILL_IS(LIST));
    } else {
        RillCode code = is_access ? RILL_R009 : method ? RILL_R003 : RILL_R007;
        diag = warn_of_halt(linter, node->span, code, "%s has no method `.%s`", what, node->name);
    }
    offer(diag, node, suggest_method(linter->arena, node->name, receiver->kinds));
    bool has_records = is_surely(receiver, RILL_IS(LIST) | SEQUENCE) &&
                       element_sketch(linter->arena, receiver)->kinds & RILL_IS(DICT);
    if (has_records &&
        (!diag->help || find_field(element_sketch(linter->arena, receiver), node->name))) {
        diag_help(diag, "read it from each element in a block, as in `-> fan({ .%s })`",
                  node->name);
        diag->fix.count = 0;
    }
}

// `json.loads(…)` asks the function `json` for a method.
static bool warn_of_dotted_module(const Linter *linter, const Node *node) {
    const Node *module = node->operand;
    if (node->kind != AST_METHOD || !module || module->kind != AST_CALL || module->flag)
        return false;
    const char *name = arena_printf(linter->arena, "%s::%s", module->name, node->name);
    for (char *c = (char *)name; *c != ':'; c++) *c |= 'a' - 'A';
    if (!find_builtin(name) && !word_is(module->name, "json")) return false;
    if (find_method(node->name) && !find_builtin(name)) return false;

    Span span = span_join(module->span, name_span(node));
    Diag *diag = warn_of_halt(linter, span, find_builtin(module->name) ? RILL_R003 : RILL_R006,
                              "there is no function `%s`", excerpt(linter, span, name));
    if (!find_builtin(name)) {
        diag->help = suggest_function(linter->arena, name).help;
        return true;
    }
    diag_help(diag, "write `%s`", name);
    diag_fix(diag, span, name);
    diag->fix_is_certain = true;
    diag->explains = span;
    return true;
}

// Data has no closures, so a call such as `.push(…)` can only be of a key that the program writes.
static void check_foreign_method(const Linter *linter, const Node *node, const Sketch *receiver) {
    if (!node->flag || find_method(node->name) || map_get(&linter->keys, node->name)) return;
    if (receiver->module || !(method_synonym(node->name) || function_help(node->name))) return;
    if (!linter->sees_all_closures || (node->operand && node->operand->kind == AST_CALL &&
                                       !facts(linter, node->operand)->builtin))
        return;
    Diag *diag =
        warn_of_halt(linter, node->span, RILL_R007, "rill has no method `.%s`", node->name);
    offer(diag, node, suggest_method(linter->arena, node->name, receiver->kinds));
    diag->fix_is_certain = false;
}

void lint_member(const Linter *linter, const Node *node) {
    const Facts *known = facts(linter, node);
    const Sketch *receiver = known->input;
    if (!receiver || known->builtin || known->is_guarded || word_is(node->name, "params")) return;
    if (warn_of_dotted_module(linter, node)) return;
    if (is_surely(receiver, KEYLESS) || is_surely(receiver, SEQUENCE)) {
        check_keyless_member(linter, node, receiver);
    } else if (is_surely(receiver, RILL_IS(DICT)) &&
               (receiver->is_closed || find_field(receiver, node->name))) {
        check_dict_member(linter, node, receiver);
    } else if (node->kind == AST_METHOD) {
        check_foreign_method(linter, node, receiver);
    }
}

static const char *index_help(const Linter *linter, const Sketch *owner, const Node *index) {
    const char *text = excerpt(linter, index->span, "index");
    if (is_surely(owner, RILL_IS(STRING)))
        return arena_printf(linter->arena, "write `.at(%s)` for one character", text);
    if (is_surely(owner, RILL_IS(TUPLE)))
        return arena_printf(linter->arena, "write `-> list -> .at(%s)`", text);
    return is_surely(owner, SEQUENCE) ? "make a list of it first, with `-> seq({ $ })`" : NULL;
}

void lint_index(const Linter *linter, const Node *node) {
    const Sketch *owner = facts(linter, node)->input, *index = value(linter, node->operand);
    if (facts(linter, node)->is_guarded || parent(linter, node)->fallback) return;
    const char *help = index_help(linter, owner, node->operand);
    bool is_text = is_surely(index, RILL_IS(STRING)), is_number = is_surely(index, RILL_IS(NUMBER));
    Diag *diag = NULL;
    if (help && is_number) {
        diag = warn_of_halt(linter, node->span, RILL_R002, "%s cannot be indexed",
                            describe_value(linter, owner));
        diag->help = help;
    } else if (is_surely(owner, RILL_IS(LIST)) && is_text) {
        diag = warn_of_halt(linter, node->span, RILL_R002, "a list's index must be a number");
        diag->help = index->literal
                         ? "read a key of each element with `-> fan({ ... })`"
                         : conversion_help(linter, node->operand, value(linter, node->operand));
    } else if (is_surely(owner, RILL_IS(DICT)) && is_number) {
        diag = warn_of_halt(linter, node->span, RILL_R002, "a dict's key must be a string");
        diag_help(diag, "write `[\"{%s}\"]`", excerpt(linter, node->operand->span, "$n"));
    } else if (is_surely(owner, RILL_IS(DICT)) && owner->is_closed && is_text && index->literal &&
               !find_field(owner, index->literal->name)) {
        diag = warn_of_halt(linter, node->span, RILL_R009, "this dict has no key `%s`",
                            index->literal->name);
        diag->help = suggest_key(linter, owner, index->literal->name).help;
    }
}
