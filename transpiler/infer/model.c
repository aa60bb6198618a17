#include "infer/walker.h"

// The first walk meets every closure, the second sees every call, the third uses their arguments,
// and the fourth what those pass on.
enum { WALK_COUNT = 4 };

// A call in a closure's own body, or in an earlier closure, comes before the walk has met the
// callee. So the first walk misses some calls, and the arguments that it saw are not trusted.
static void settle_arguments(Model *model, bool are_complete) {
    for (Facts *facts = model->facts; facts < model->facts + model->script->node_count; facts++) {
        if (!facts->routine || facts->routine->node != facts->node) continue;
        VEC_EACH (param, facts->routine->params) {
            if (are_complete) param->given = param->seen;
            param->seen = &never_sketch;
        }
    }
}

static void infer_script(Walker *walker, const Sketch *pipe) {
    Model *model = walker->model;
    const Script *script = model->script;
    walker->next_scope = 0;
    VEC_EACH (binding, model->bindings) {
        (*binding)->mentions.count = 0;
        (*binding)->current = (*binding)->so_far = NULL;
    }
    const Sketch *returned = &never_sketch;
    Place at = {.pipe = pipe, .returned = &returned};
    Span whole = {script->source, 0, script->source->length};
    const Sketch *last = infer_scope(walker, script->statements, whole, at);
    model->result = join_sketches(walker->arena, last, returned);
    VEC_EACH (binding, model->bindings) {
        const Sketch *so_far = (*binding)->so_far;
        (*binding)->overall = so_far ? so_far : &unknown_sketch;
    }
}

static Model *model_script(Arena *arena, const Script *script, Model *main, const Sketch *pipe) {
    Model *model = ARENA_NEW(arena, Model);
    model->script = script;
    model->facts = ARENA_ARRAY(arena, Facts, script->node_count);
    model->result = &unknown_sketch;
    if (main) VEC_PUSH(arena, main->modules, model);

    Walker walker = {arena, model, .main = main ? main : model};
    for (int walk = 0; walk < WALK_COUNT; walk++) {
        infer_script(&walker, pipe);
        settle_arguments(model, walk > 0);
    }
    return model;
}

const Model *infer_model(Arena *arena, const Script *script, bool takes_arguments) {
    const Sketch *arguments =
        collection_sketch(arena, RILL_IS(LIST), new_sketch(arena, RILL_IS(STRING)));
    return model_script(arena, script, NULL, takes_arguments ? arguments : &unknown_sketch);
}

const Sketch *module_result(Walker *walker, const Script *module) {
    const Model *model = model_of(walker->main, module->source);
    // A module's `$` is that of the place where it is used.
    if (!model) model = model_script(walker->arena, module, walker->main, &unknown_sketch);
    return model->result;
}

const Model *model_of(const Model *main, const Source *source) {
    if (main->script->source == source) return main;
    VEC_EACH (module, main->modules) {
        if ((*module)->script->source == source) return *module;
    }
    return NULL;
}

const Sketch *value_of(const Model *model, const Node *node) {
    const Sketch *value = facts_of(model, node)->value;
    return value ? value : &unknown_sketch;
}

static bool covers(const Node *node, uint32_t offset) {
    return node && node->span.start <= offset && offset < node->span.end;
}

static const Node *innermost(const Model *model, const Node *node, uint32_t offset) {
    if (!covers(node, offset)) return NULL;
    const Node *found = NULL;
    // The texts of an interpolation each have the span of the whole string, and so come last.
    VEC_EACH (item, node->items) {
        if (!found || found->kind == AST_TEXT) {
            const Node *inner = innermost(model, *item, offset);
            if (inner) found = inner;
        }
    }
    VEC_EACH (field, node->path) {
        if (!found) found = innermost(model, *field, offset);
    }
    const Node *children[] = {node->operand, node->left, node->right,
                              node->body,    node->type, node->fallback};
    for (size_t i = 0; i < COUNT_OF(children) && !found; i++)
        found = innermost(model, children[i], offset);
    return found ? found : facts_of(model, node)->node;
}

const Node *node_at(const Model *model, uint32_t offset) {
    Nodes statements = model->script->statements;
    size_t low = 0, high = statements.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (statements.items[middle]->span.end <= offset) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < statements.count ? innermost(model, statements.items[low], offset) : NULL;
}
