// closures.c: closures, and calls of them.
//
// A parameter without a type takes the sketch of its arguments, if every call has been seen. In
// `|row| ($row.qty == 1) => $is_single`, one call with a CSV row makes `$row.qty` a string.
#include "infer/walker.h"

#include <string.h>

void let_escape(const Sketch *value) {
    if (value->routine) value->routine->escapes = value->routine->is_used = true;
}

// A routine outlives each walk, in the facts of its node.
static Routine *routine_of(Walker *walker, const Node *node) {
    Facts *facts = note(walker, node);
    if (facts->routine) return facts->routine;
    Routine *routine = facts->routine = ARENA_NEW(walker->arena, Routine);
    *routine = (Routine){.node = node, .result = &unknown_sketch};
    size_t count = node->kind == AST_BLOCK ? 1 : node->items.count;
    for (size_t i = 0; i < count; i++) {
        const char *name = node->kind == AST_BLOCK ? "$" : node->items.items[i]->name;
        bool is_named = !strchr("$@", name[0]);
        VEC_PUSH(walker->arena, routine->params,
                 (RoutineParam){name, is_named, &unknown_sketch, &never_sketch, &never_sketch});
    }
    return routine;
}

static const Sketch *assumed_argument(Walker *walker, const Routine *routine, size_t index) {
    const Sketch *given = routine->params.items[index].given;
    bool is_known = !routine->escapes && given->kinds;
    return is_known ? loosen_sketch(walker->arena, given) : &unknown_sketch;
}

static const Sketch *infer_parameter(Walker *walker, const Node *param, const Sketch *assumed,
                                     Place at) {
    at = enter_node(walker, param, at);
    VEC_EACH (annotation, param->items) infer(walker, *annotation, at);
    const Sketch *declared = infer_type(walker, param->type, at);
    const Sketch *fallback = infer(walker, param->fallback, at);
    if (param->type) return declared;
    if (!param->fallback) return assumed;
    RillKinds scalars = RILL_IS(STRING) | RILL_IS(NUMBER) | RILL_IS(BOOL);
    return is_surely(fallback, scalars) ? loosen_sketch(walker->arena, fallback) : &unknown_sketch;
}

// Gives the place of the body, whose scope holds the parameters.
static Place bind_parameters(Walker *walker, Routine *routine, const Sketch *argument, Place at,
                             NameScope *scope) {
    Place body = piping(at, &unknown_sketch);
    body.pipe_owner = routine;
    body.scope = scope;
    for (size_t i = 0; i < routine->params.count; i++) {
        RoutineParam *param = &routine->params.items[i];
        param->value = assumed_argument(walker, routine, i);
        if (argument) param->value = routine->params.count == 1 ? argument : &unknown_sketch;
        if (routine->node->kind == AST_CLOSURE) {
            const Node *node = routine->node->items.items[i];
            param->value = infer_parameter(walker, node, param->value, at);
            if (param->is_named) bind_parameter(walker, node, param->value, body);
        }
        if (param->name[0] == '$') body = piping(body, param->value);
        if (param->name[0] == '@') body.accumulator = param->value;
    }
    return body;
}

const Sketch *infer_closure(Walker *walker, const Node *node, const Sketch *argument, Place at) {
    Routine *routine = routine_of(walker, node);
    routine->is_used |= argument != NULL;
    NameScope *scope = next_scope(walker, at.scope, node->span, &(bool){false});
    scope->is_deferred = !argument;
    const Sketch *returned = &never_sketch;
    Place body = bind_parameters(walker, routine, argument, at, scope);
    body.returned = &returned;
    if (!argument) {
        body.accumulator = NULL;
        body.broken = NULL;
    }
    Node *only = node->body;
    const Sketch *last =
        node->kind == AST_BLOCK   ? infer_scope(walker, node->items, node->span, body)
        : only->kind == AST_BLOCK ? infer_body(walker, only, body)
                                  : infer_scope(walker, (Nodes){&only, 1, 0}, only->span, body);
    const Sketch *declared = infer_type(walker, node->type, at);
    routine->result = node->type ? declared : join_sketches(walker->arena, last, returned);

    Sketch *closure = new_sketch(walker->arena, RILL_IS(CLOSURE));
    closure->routine = routine;
    return closure;
}

Sketches infer_arguments(Walker *walker, const Node *call, Place at) {
    Sketches args = {0};
    VEC_EACH (arg, call->items) {
        VEC_PUSH(walker->arena, args, infer(walker, *arg, at));
        let_escape(VEC_LAST(args));
    }
    return args;
}

static bool has_spread(const Node *call) {
    VEC_EACH (arg, call->items) {
        if ((*arg)->kind == AST_SPREAD) return true;
    }
    return false;
}

const Sketch *call_closure(Walker *walker, const Node *call, const Sketch *callee,
                           const Sketches *args) {
    Routine *routine = note(walker, call)->routine = callee->routine;
    if (!routine) return &unknown_sketch;
    routine->is_used = true;
    if (!args || has_spread(call)) routine->escapes = true;
    for (size_t i = 0; args && i < args->count && i < routine->params.count; i++) {
        RoutineParam *param = &routine->params.items[i];
        param->seen = join_sketches(walker->arena, param->seen, args->items[i]);
    }
    return routine->result->kinds ? routine->result : &unknown_sketch;
}

const Sketch *infer_variable_call(Walker *walker, const Node *node, Place at) {
    const Sketch *callee = note(walker, node)->input = read_name(walker, node, at);
    VEC_EACH (item, node->path) {
        const Node *field = *item;
        enter_node(walker, field, at);
        note(walker, field)->input = callee;
        const Builtin *builtin = module_function(walker->arena, callee, field->name);
        if (builtin) return infer_builtin_call(walker, node, builtin, at);
        callee = note(walker, field)->value = member_sketch(walker->arena, callee, field->name);
    }
    Sketches args = infer_arguments(walker, node, at);
    if (!args.count && at.pipe_is_implicit) VEC_PUSH(walker->arena, args, at.pipe);
    return call_closure(walker, node, callee, &args);
}
