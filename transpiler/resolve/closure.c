// closure.c: lowers closures and blocks to lambdas.
//
// A lambda binds its own parameters: it fills in defaults and checks types before its body runs.
// So a direct call or an inlined one needs no rules of its own.
#include "resolve/resolver.h"

#include <inttypes.h>
#include <string.h>

static uint64_t hash_node(uint64_t hash, const Node *node) {
    if (!node) return hash_bytes(hash, "", 1);
    double scalars[] = {node->kind, node->op, node->flag, node->number, (double)node->items.count};
    hash = hash_bytes(hash, scalars, sizeof scalars);
    if (node->name) hash = hash_bytes(hash, node->name, strlen(node->name) + 1);
    const Node *children[] = {node->operand, node->left, node->right,
                              node->body,    node->type, node->fallback};
    for (size_t i = 0; i < COUNT_OF(children); i++) hash = hash_node(hash, children[i]);
    VEC_EACH (item, node->items) hash = hash_node(hash, *item);
    VEC_EACH (field, node->path) hash = hash_node(hash, *field);
    return hash;
}

// Closures are equal only if written in one scope, and each statement of a block counts as one.
static uint64_t identity_of(const Scope *scope, const Node *body) {
    size_t place[] = {scope->id, scope->is_file ? 0 : scope->statement};
    return hash_node(hash_bytes(HASH_SEED, place, sizeof place), body);
}

// A scope other than a file's may run many times, and closures from different runs differ. So each
// is equal only to itself, unless its statement has a twin of it: those two compare their captures.
static void note_identity(Resolver *r, Lambda *lambda) {
    const char *key = arena_printf(r->arena, "%" PRIx64, lambda->identity);
    Lambda *twin = map_get(&r->identities, key);
    lambda->is_unique = !twin && !r->at.scope->is_file;
    if (twin) twin->is_unique = false;
    map_put(r->arena, &r->identities, key, lambda);
}

// What is known of a parameter where the closure is written; each Var may be unset.
typedef struct {
    const char *name;
    Span span;
    Var *type, *fallback, *annotations;
    RillKinds kinds; // 0 when the kind does not settle whether an argument fits.
} Declaration;

typedef struct {
    VEC(Declaration) params;
    Var *annotations, *result;
    bool has_details;
} Signature;

static Declaration lower_declaration(Resolver *r, const Node *param, Pipe pipe) {
    Declaration declared = {.name = param->name, .span = param->span, .kinds = RILL_ANY};
    declared.fallback = lower_optional(r, param->fallback, pipe);
    declared.type = declared.annotations = unset_constant(r);
    RillKinds scalars = RILL_IS(STRING) | RILL_IS(NUMBER) | RILL_IS(BOOL);
    if (param->type) {
        declared.type = lower_type(r, param->type, pipe);
        declared.kinds = simple_kinds(param->type);
    } else if (!(declared.fallback->kinds & ~scalars)) { // A scalar default gives the type.
        declared.kinds = declared.fallback->kinds;
        Var *kind = number_constant(r, __builtin_ctz(declared.kinds));
        declared.type = EMIT(r, param->span, PRIM_TYPE_PLAIN, kind);
    }
    if (param->items.count) {
        declared.annotations = lower_pairs(r, param->span, PRIM_ANNOTATIONS, param->items, pipe);
    }
    return declared;
}

static Signature lower_signature(Resolver *r, const Node *node, Pipe pipe) {
    Var *unset = unset_constant(r);
    Var *annotations = r->at.scope->annotations;
    r->at.scope->annotations = NULL;
    Signature signature = {.annotations = annotations ? annotations : unset, .result = unset};
    signature.has_details = annotations || node->type;
    if (node->kind == AST_BLOCK) {
        VEC_PUSH(r->arena, signature.params,
                 (Declaration){"$", node->span, unset, unset, unset, RILL_ANY});
        return signature;
    }
    VEC_EACH (param, node->items) {
        VEC_PUSH(r->arena, signature.params, lower_declaration(r, *param, pipe));
        signature.has_details |= (*param)->type || (*param)->fallback || (*param)->items.count;
    }
    if (node->type) signature.result = lower_type(r, node->type, pipe);
    return signature;
}

static Var *describe(Resolver *r, Span span, Var *closure, const Signature *signature) {
    Vars args = {0};
    VEC_PUSH(r->arena, args, closure);
    VEC_PUSH(r->arena, args, signature->annotations);
    VEC_PUSH(r->arena, args, signature->result);
    VEC_EACH (param, signature->params) {
        VEC_PUSH(r->arena, args, param->type);
        VEC_PUSH(r->arena, args, param->fallback);
        VEC_PUSH(r->arena, args, param->annotations);
    }
    return emit_prim(r, span, PRIM_DESCRIBE, args);
}

static Var *bind_parameter(Resolver *r, const Declaration *declared) {
    Lambda *lambda = r->at.lambda;
    Span span = declared->span;
    Var *value = new_var(r, MAYBE_UNSET);
    value->name = declared->name;
    bool has_default = declared->fallback->kinds != RILL_IS(UNSET);
    Var *index = number_constant(r, (double)lambda->params.count);
    VEC_PUSH(r->arena, lambda->params,
             (Parameter){declared->name, value, has_default ? declared->fallback->constant : NULL,
                         has_default || !declared->kinds});
    if (!declared->kinds) return EMIT(r, span, PRIM_BIND_PARAMETER, lambda->self, index, value);

    if (has_default) {
        Nest choice = begin_if(r, span, emit_is(r, span, value, RILL_ANY));
        begin_else(r, choice, value);
        value = end_if(r, choice, declared->fallback);
    }
    EMIT(r, span, PRIM_REQUIRE_PARAMETER, value, number_constant(r, declared->kinds),
         text_constant(r, declared->name));
    value->kinds = declared->kinds; // Nothing reads it before that check.
    return value;
}

// Declares the parameters, and gives what `$` is in the body.
static Pipe bind_parameters(Resolver *r, const Signature *signature, BodyUse use) {
    Lambda *lambda = r->at.lambda;
    // Where it may be unset, `$@` falls back on that of each enclosing body.
    bool has_accumulator = use == BODY_ACCUMULATING || use == BODY_SCANNING;
    if (has_accumulator) lambda->accumulator->kinds = RILL_ANY;
    if (has_accumulator || use == BODY_STORED) declare_parameter(r, "@", lambda->accumulator);
    Pipe pipe = pipe_of(lambda->pipe);
    VEC_EACH (declared, signature->params) {
        Var *value = bind_parameter(r, declared);
        declare_parameter(r, declared->name, value);
        if (strcmp(declared->name, "$") == 0) pipe = pipe_of(value);
    }
    return pipe;
}

static Var *lower_returning(Resolver *r, const Node *body, Pipe pipe) {
    if (body->kind == AST_BLOCK && !body->items.count) {
        return emit_mistake(r, body->span, RILL_R043, FATAL, "the closure's body is empty", NULL);
    }
    Returnable returnable;
    begin_returnable(r, &returnable, body->span);
    return end_returnable(r, &returnable, lower_scoped(r, body, pipe));
}

static bool makes_stream(const Node *closure) {
    const Node *type = closure->type;
    return type && type->kind == AST_TYPE && strcmp(type->name, "stream") == 0;
}

static Var *lower_result(Resolver *r, const Node *node, const Signature *signature, Pipe pipe) {
    const Node *body = node->kind == AST_BLOCK ? node : node->body;
    if (makes_stream(node)) {
        Context outer = begin_thunk(r, body->span);
        Var *thunk = end_lambda(r, outer, lower_returning(r, body, pipe));
        return EMIT(r, node->span, PRIM_STREAM, thunk, signature->result);
    }
    Var *result = lower_returning(r, body, pipe);
    if (node->type) assert_type(r, node->type->span, result, node->type, signature->result);
    return result;
}

Var *lower_closure(Resolver *r, const Node *node, Pipe pipe, BodyUse use) {
    const char *name = r->next_name;
    r->next_name = NULL;
    if (makes_stream(node)) use = BODY_STORED;
    Signature signature = lower_signature(r, node, pipe);

    Lambda *lambda = new_lambda(r, node->span);
    if (name) lambda->name = arena_printf(r->arena, "$%s", name);
    lambda->identity = identity_of(r->at.scope, node->kind == AST_BLOCK ? node : node->body);
    note_identity(r, lambda);
    lambda->classic = r->file->script->classic;
    lambda->is_used_in_place = use != BODY_STORED;

    Context outer = begin_lambda(r, lambda);
    r->at.collects = use == BODY_COLLECTING || use == BODY_SCANNING;
    Scope parameters = {.is_deferred = use == BODY_STORED};
    begin_scope(r, &parameters, (Nodes){0});
    Pipe inner = bind_parameters(r, &signature, use);
    Var *closure = end_lambda(r, outer, lower_result(r, node, &signature, inner));
    return signature.has_details ? describe(r, node->span, closure, &signature) : closure;
}
