// literal.c: lowers strings, lists, tuples, dicts and ordered values.
#include "resolve/resolver.h"

#include <string.h>

Var *lower_interpolation(Resolver *r, const Node *node, Pipe pipe) {
    Vars parts = {0};
    VEC_EACH (part, node->items) VEC_PUSH(r->arena, parts, lower(r, *part, pipe));
    return emit_prim(r, node->span, PRIM_INTERPOLATE, parts);
}

static Var *lower_spread(Resolver *r, const Node *spread, Pipe pipe) {
    Var *list = lower(r, spread->operand, pipe);
    require_kind(r, spread->span, list, RILL_IS(LIST), RILL_R002, CATCHABLE, "what `...` spreads");
    return list;
}

Var *lower_sequence(Resolver *r, const Node *node, Pipe pipe, bool may_mix) {
    char *layout = arena_alloc(r->arena, node->items.count + 1);
    for (size_t i = 0; i < node->items.count; i++) {
        layout[i] = node->items.items[i]->kind == AST_SPREAD ? 's' : 'e';
    }
    Vars args = {0};
    VEC_PUSH(r->arena, args, text_constant(r, layout));
    if (node->kind == AST_LIST) VEC_PUSH(r->arena, args, bool_constant(r, may_mix));
    VEC_EACH (item, node->items) {
        bool is_spread = (*item)->kind == AST_SPREAD;
        VEC_PUSH(r->arena, args, is_spread ? lower_spread(r, *item, pipe) : lower(r, *item, pipe));
    }
    return emit_prim(r, node->span, node->kind == AST_LIST ? PRIM_LIST : PRIM_TUPLE, args);
}

Var *lower_key(Resolver *r, const Node *key, Pipe pipe) {
    return key->kind == AST_LIST ? lower_sequence(r, key, pipe, true) : lower(r, key, pipe);
}

Var *lower_pairs(Resolver *r, Span span, Prim prim, Nodes entries, Pipe pipe) {
    Vars pairs = {0};
    VEC_EACH (item, entries) {
        const Node *entry = *item;
        bool is_spread = entry->kind == AST_SPREAD;
        Var *key = is_spread ? unset_constant(r) : lower_key(r, entry->left, pipe);
        if (prim == PRIM_DICT &&
            (entry->left->kind == AST_VARIABLE || entry->left->kind == AST_GROUP)) {
            require_kind(r, entry->left->span, key, RILL_IS(STRING), RILL_R002, CATCHABLE,
                         "a computed key");
        }
        VEC_PUSH(r->arena, pairs, key);
        VEC_PUSH(r->arena, pairs, lower(r, is_spread ? entry->operand : entry->right, pipe));
    }
    return emit_prim(r, span, prim, pairs);
}

// Keys that are digits are reordered, and the names of the dict methods are refused.
static bool is_ordinary_key(const Node *key) {
    static const char *const special[] = {"keys", "values", "entries"};
    if (key->kind != AST_TEXT || strlen(key->name) != key->length) return false;
    for (size_t i = 0; i < COUNT_OF(special); i++) {
        if (strcmp(key->name, special[i]) == 0) return false;
    }
    return strspn(key->name, "0123456789") != key->length;
}

// Whether the keys alone settle the shape and kind of the dict.
static bool is_record(Resolver *r, const Node *dict) {
    Map seen = {0};
    VEC_EACH (entry, dict->items) {
        Node *key = (*entry)->left;
        if (!is_ordinary_key(key) || map_get(&seen, key->name)) return false;
        map_put(r->arena, &seen, key->name, key);
    }
    bool may_be_iterator = map_get(&seen, "done") && map_get(&seen, "next");
    return !may_be_iterator;
}

Var *lower_dict(Resolver *r, const Node *node, Pipe pipe) {
    if (!is_record(r, node)) return lower_pairs(r, node->span, PRIM_DICT, node->items, pipe);
    Names keys = {0};
    Vars values = {0};
    VEC_EACH (entry, node->items) {
        VEC_PUSH(r->arena, keys, (*entry)->left->name);
        VEC_PUSH(r->arena, values, lower(r, (*entry)->right, pipe));
    }
    Var *record = emit_prim(r, node->span, PRIM_RECORD, values);
    record->definition->keys = (Keys){keys.items, keys.count};
    return record;
}
