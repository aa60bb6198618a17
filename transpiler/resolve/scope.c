// scope.c: settles which variable a name means, under rill's late binding.
//
// Only its own scope can capture into a variable, and a scope runs from top to bottom, so the
// value at each point is usually known here. The exception is a closure, which sees the variable
// as it is when called: where that can differ from when it was written, it reads a cell.
#include "resolve/resolver.h"

#include "syntax/habits.h"

#include <string.h>

typedef struct Variable {
    const char *name;
    Var *cell;
    Var *current; // NULL before the first capture.
    size_t captures_left;
    size_t statement;    // The one that first captured it.
    bool is_conditional; // A capture may or may not have run, so only the cell knows.
    const Node *lock;    // The type that its first capture declared, or NULL.
    Var *lock_type;
} Variable;

static Variable *declare(Resolver *r, const char *name) {
    Scope *scope = r->at.scope;
    Variable *variable = map_get(&scope->variables, name);
    if (variable) return variable;
    variable = ARENA_NEW(r->arena, Variable);
    variable->name = name;
    map_put(r->arena, &scope->variables, name, variable);
    VEC_PUSH(r->arena, scope->declared, variable);
    return variable;
}

static void declare_captures(Resolver *r, const Node *node) {
    if (!node) return;
    switch (node->kind) {
    case AST_BLOCK:
    case AST_GROUP:
    case AST_WHILE: return;
    case AST_CONDITIONAL: declare_captures(r, node->operand); return;
    case AST_CAPTURE: {
        Variable *variable = declare(r, node->name);
        variable->captures_left++;
        if (variable->cell) return;
        variable->cell = emit_instr(r, IR_CELL, node->span, RILL_ANY, (Vars){0})->result;
        variable->cell->name = node->name;
        return;
    }
    default: break;
    }
    const Node *children[] = {node->operand, node->left, node->right, node->type, node->fallback};
    for (size_t i = 0; i < COUNT_OF(children); i++) declare_captures(r, children[i]);
    VEC_EACH (item, node->items) declare_captures(r, *item);
}

void begin_scope(Resolver *r, Scope *scope, Nodes code) {
    scope->parent = r->at.scope;
    scope->id = r->scope_count++;
    scope->block = r->at.block;
    r->at.scope = scope;
    VEC_EACH (node, code) declare_captures(r, *node);
}

void end_scope(Resolver *r) {
    VEC_EACH (variable, r->at.scope->declared) {
        if ((*variable)->cell) map_put(r->arena, &r->ended_names, (*variable)->name, *variable);
    }
    r->at.scope = r->at.scope->parent;
}

void declare_parameter(Resolver *r, const char *name, Var *value) {
    declare(r, name)->current = value;
    if (!value->name) value->name = name;
}

static CellFacts *cell_facts(const Variable *variable) { return &variable->cell->definition->cell; }

bool is_only_captured(const Resolver *r, const char *name) {
    const Variable *variable = map_get(&r->at.scope->variables, name);
    return variable && variable->current && variable->current->uses == 1 &&
           !cell_facts(variable)->needed;
}

void note_early_exit(Resolver *r, const Scope *outermost) {
    for (const Scope *scope = r->at.scope; scope != outermost; scope = scope->parent) {
        VEC_EACH (variable, scope->declared) {
            if ((*variable)->captures_left) cell_facts(*variable)->uncertain = true;
        }
    }
}

// A search for a name, from the inside out.
typedef struct {
    const char *name;
    Span span;
    const Scope *scope; // The next one to look in.
    bool is_deferred;   // Whether the code that asks may run later than `scope` stands now.
    bool stays_in_file;
} Search;

// The next value that the name may have, unset if that variable has none yet; NULL at the end.
static Var *next_candidate(Resolver *r, Search *search) {
    while (search->scope) {
        const Scope *scope = search->scope;
        const Variable *variable = map_get(&scope->variables, search->name);
        bool is_deferred = search->is_deferred;
        search->is_deferred |= scope->is_deferred;
        search->scope = search->stays_in_file && scope->is_file ? NULL : scope->parent;
        if (!variable) continue;

        bool may_change = is_deferred && variable->captures_left;
        if (!may_change && !variable->is_conditional) {
            if (variable->current) return variable->current;
            continue;
        }
        cell_facts(variable)->needed = true;
        RillKinds kinds = variable->current ? RILL_ANY : MAYBE_UNSET;
        Var *value = emit_instr(r, IR_LOAD, search->span, kinds, VARS(variable->cell))->result;
        value->name = variable->name;
        return value;
    }
    return NULL;
}

static const char *spelling_help(Resolver *r, const char *name) {
    if (strcmp(name, "@") == 0) return "`$@` is set only in the body of `fold` or `acc`";
    // A script may have thousands of names, and as many mistakes.
    enum { MAX_CANDIDATES = 200 };
    size_t considered = 0;
    const char *best = NULL;
    for (const Scope *scope = r->at.scope; scope; scope = scope->parent) {
        for (size_t i = 0; i < scope->declared.count && considered++ < MAX_CANDIDATES; i++) {
            consider_spelling(name, scope->declared.items[i]->name, &best);
        }
    }
    if (map_get(&r->ended_names, name) && (!best || strcmp(best, name) != 0))
        return "a variable ends with its block or branch: capture the whole, as in `(test ? a ! b) "
               "=> $name`";
    if (!best) return variable_help(name);
    if (strcmp(best, name) == 0) return "capture it before this line";
    return arena_printf(r->arena, "did you mean `$%s`?", best);
}

// The value of the first candidate that is set, from `candidate` on.
static Var *first_set(Resolver *r, Search *search, Var *candidate) {
    if (!(candidate->kinds & RILL_IS(UNSET))) return candidate;
    Var *outer = next_candidate(r, search);
    if (!outer) return candidate;
    Nest choice = begin_if(r, search->span, emit_is(r, search->span, candidate, RILL_ANY));
    begin_else(r, choice, candidate);
    return end_if(r, choice, first_set(r, search, outer));
}

// Whether it is a closure to be called later, and not a body or a block that runs where it stands.
static bool is_kept_for_later(const Lambda *lambda) {
    bool is_block = lambda->params.count && strcmp(lambda->params.items[0].name, "$") == 0;
    return lambda->identity && !lambda->is_used_in_place && !is_block;
}

// Marks the closure being written as recursive if `value` is its own variable. A lambda without a
// name of its own shares that of the one around it.
static void note_recursion(Resolver *r, const Var *value, const char *name) {
    if (!value->definition || value->definition->kind != IR_LOAD) return;
    Lambda *lambda = r->at.lambda;
    for (; lambda->outer && lambda->outer->name == lambda->name; lambda = lambda->outer) {
        if (is_kept_for_later(lambda)) return;
    }
    lambda->is_recursive |= lambda->name && strcmp(lambda->name + 1, name) == 0;
}

Var *read_variable(Resolver *r, Span span, const char *name) {
    Search search = {.name = name, .span = span, .scope = r->at.scope};
    Var *candidate = next_candidate(r, &search);
    if (candidate && !(candidate->kinds & RILL_IS(UNSET))) return candidate;

    const char *message = arena_printf(r->arena, "`$%s` is not defined", name);
    if (!candidate) {
        return emit_mistake(r, span, RILL_R005, CATCHABLE, message, spelling_help(r, name));
    }
    note_recursion(r, candidate, name);
    Var *value = first_set(r, &search, candidate);
    EMIT(r, span, PRIM_REQUIRE_SET, value, text_constant(r, message));
    return value;
}

static void halt_on_shadowing(Resolver *r, const Node *capture, bool is_certain) {
    const char *message = arena_printf(
        r->arena, "`$%s` is already defined, and cannot be captured again here", capture->name);
    const char *help = "choose a new name, or carry the value through `fold` or `while`";
    emit_mistake(r, capture->span, RILL_R001, CATCHABLE, message, help)->definition->is_mistake =
        is_certain;
}

// A module may reuse the names of the script that imports it.
static void forbid_shadowing(Resolver *r, const Node *capture) {
    const Scope *scope = r->at.scope;
    if (scope->is_file) return;
    Search search = {capture->name, capture->span, scope->parent, scope->is_deferred, true};
    for (Var *outer; (outer = next_candidate(r, &search));) {
        if (!(outer->kinds & RILL_IS(UNSET))) {
            halt_on_shadowing(r, capture, true);
            return;
        }
        Nest defined = begin_if(r, capture->span, emit_is(r, capture->span, outer, RILL_ANY));
        halt_on_shadowing(r, capture, false);
        end_when(r, defined);
    }
}

static void check_declared(Resolver *r, const Node *capture, Var *value, const Node *type,
                           Var *lowered) {
    RillKinds kinds = simple_kinds(type);
    if (!kinds) {
        EMIT(r, capture->span, PRIM_CHECK_CAPTURE, text_constant(r, capture->name), value, lowered);
        return;
    }
    const char *what = arena_printf(r->arena, "`$%s`", capture->name);
    require_kind(r, capture->span, value, kinds, RILL_R001, CATCHABLE, what);
}

// The rules for a capture into a variable that holds `previous`.
static void check_recapture(Resolver *r, const Node *capture, const Variable *variable, Var *value,
                            Var *previous) {
    if (!r->at.scope->is_file && variable->statement != r->at.scope->statement) {
        halt_on_shadowing(r, capture, !variable->is_conditional);
    } else if (variable->lock) {
        check_declared(r, capture, value, variable->lock, variable->lock_type);
    } else if (cell_facts(variable)->stored.count) { // A parameter has no lock.
        Var *name = text_constant(r, capture->name);
        EMIT(r, capture->span, PRIM_CHECK_RECAPTURE, name, value, previous);
    }
}

static void check_capture(Resolver *r, const Node *capture, const Variable *variable, Var *value) {
    if (!variable->current) forbid_shadowing(r, capture);
    if (!variable->is_conditional) {
        if (variable->current) check_recapture(r, capture, variable, value, variable->current);
        return;
    }
    Search search = {.name = capture->name, .span = capture->span, .scope = r->at.scope};
    Var *previous = next_candidate(r, &search);
    Nest captured = begin_if(r, capture->span, emit_is(r, capture->span, previous, RILL_ANY));
    check_recapture(r, capture, variable, value, previous);
    end_when(r, captured);
}

static void store(Resolver *r, Span span, const Variable *variable, Var *value) {
    emit_instr(r, IR_STORE, span, RILL_ANY, VARS(variable->cell, value));
    VEC_PUSH(r->arena, cell_facts(variable)->stored, value);
}

void lower_capture(Resolver *r, const Node *capture, Var *value) {
    Variable *variable = declare(r, capture->name);
    bool is_first = !cell_facts(variable)->stored.count;
    bool is_conditional = r->at.block != r->at.scope->block;
    Var *type = NULL;
    if (capture->type) {
        type = lower_type(r, capture->type, pipe_of(value));
        check_declared(r, capture, value, capture->type, type);
    }
    check_capture(r, capture, variable, value);

    if (is_first) variable->statement = r->at.scope->statement;
    if (is_first && !is_conditional) {
        variable->lock = capture->type;
        variable->lock_type = type;
    }
    if (!value->name) value->name = capture->name;
    store(r, capture->span, variable, value);
    variable->captures_left--;
    variable->is_conditional = is_conditional;
    if (is_conditional) {
        cell_facts(variable)->uncertain = true;
    } else {
        variable->current = value;
    }
}
