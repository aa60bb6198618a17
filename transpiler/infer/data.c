// data.c: collections, and reading from them.
#include "infer/walker.h"

#include <string.h>

const Sketch *infer_sequence(Walker *walker, const Node *node, Place at) {
    Arena *arena = walker->arena;
    Sketch *sketch = new_sketch(arena, node->kind == AST_LIST ? RILL_IS(LIST) : RILL_IS(TUPLE));
    const Sketch *element = &never_sketch;
    bool has_spread = false;
    VEC_EACH (item, node->items) {
        const Sketch *value = infer(walker, *item, at);
        if ((*item)->kind == AST_SPREAD) {
            has_spread = true;
            value = element_sketch(arena, value_of(walker->model, (*item)->operand));
        }
        let_escape(value);
        element = join_sketches(arena, element, value);
        if (node->kind == AST_TUPLE) add_field(arena, sketch, (Field){NULL, value, NULL});
    }
    if (node->kind == AST_LIST) sketch->element = element;
    if (has_spread) {
        sketch->fields.count = 0;
    } else {
        sketch->literal = node;
    }
    return sketch;
}

const Sketch *infer_dict(Walker *walker, const Node *node, Place at) {
    Arena *arena = walker->arena;
    Sketch *dict = new_sketch(arena, node->kind == AST_DICT ? RILL_IS(DICT) : RILL_IS(ORDERED));
    dict->is_closed = true;
    VEC_EACH (item, node->items) {
        const Node *entry = *item;
        infer(walker, entry, at);
        if (entry->kind == AST_ENTRY && entry->left->kind == AST_TEXT) {
            Field field = {entry->left->name, value_of(walker->model, entry->right), entry->left};
            add_field(arena, dict, field);
            continue;
        }
        // A key that is computed may replace any before it.
        dict->is_closed = false;
        VEC_EACH (field, dict->fields) field->value = &unknown_sketch;
    }
    bool is_iterator = find_field(dict, "done") && find_field(dict, "next");
    return is_iterator ? new_sketch(arena, RILL_IS(DICT) | RILL_IS(ITERATOR)) : dict;
}

// Reading a closure without parameters calls it.
static const Sketch *evaluate_member(const Sketch *member) {
    if (!(member->kinds & RILL_IS(CLOSURE))) return member;
    if (!member->routine) return &unknown_sketch;
    return member->routine->params.count ? member : member->routine->result;
}

// A method hides a key of the same name.
static const Sketch *read_member(Walker *walker, const Sketch *value, const char *name) {
    const Method *method = find_method(name);
    if (method && value->kinds & method->receivers)
        return method_result(walker->arena, method, value);
    return evaluate_member(member_sketch(walker->arena, value, name));
}

static const Sketch *read_index(Walker *walker, const Sketch *value, const Sketch *index) {
    if (is_surely(value, RILL_IS(LIST))) return element_sketch(walker->arena, value);
    bool is_named = index->literal && index->literal->kind == AST_TEXT;
    return member_sketch(walker->arena, value, is_named ? index->literal->name : NULL);
}

static const Sketch *infer_access(Walker *walker, const Node *access, const Sketch *value,
                                  Place at) {
    at = enter_node(walker, access, at);
    note(walker, access)->input = value;
    switch (access->kind) {
    case AST_FIELD: return read_member(walker, value, access->name);
    case AST_INDEX: return read_index(walker, value, infer(walker, access->operand, at));
    case AST_KEY:
        return evaluate_member(read_index(walker, value, infer(walker, access->operand, at)));
    case AST_EXISTS:
        at.is_guarded = true;
        infer_access(walker, access->operand, value, at);
        infer_type(walker, access->type, at);
        return new_sketch(walker->arena, RILL_IS(BOOL));
    case AST_REFLECT: return plain_sketch(walker->arena, reflected_kinds(access));
    case AST_BLOCK: return infer_scope(walker, access->items, access->span, at);
    default: return &unknown_sketch;
    }
}

// `-> $f` calls a closure, and dispatches on anything else.
static const Sketch *pipe_into(Walker *walker, const Node *stage, const Sketch *target, Place at) {
    const Sketch *argument = at.pipe;
    return call_closure(walker, stage, target, &(Sketches){&argument, 1, 0});
}

const Sketch *infer_variable(Walker *walker, const Node *node, Place at) {
    const Sketch *value = node->name ? read_name(walker, node, at) : read_dollar(node, at);
    note(walker, node)->input = value;
    VEC_EACH (item, node->items) {
        value = infer_access(walker, *item, value, at);
        note(walker, *item)->value = value;
    }
    bool reads_input = !node->name && node->items.count;
    if (facts_of(walker->model, node)->is_stage && !reads_input)
        return pipe_into(walker, node, value, at);
    let_escape(value);
    return value;
}

const Sketch *infer_method(Walker *walker, const Node *node, Place at) {
    const Sketch *receiver =
        node->operand ? infer(walker, node->operand, at) : read_dollar(node, at);
    const Builtin *builtin = module_function(walker->arena, receiver, node->name);
    if (builtin && node->flag) return infer_builtin_call(walker, node, builtin, at);

    note(walker, node)->input = receiver;
    Sketches args = infer_arguments(walker, node, at);
    const Method *method = find_method(node->name);
    if (method && receiver->kinds & method->receivers)
        return method_result(walker->arena, method, receiver);
    const Sketch *member = member_sketch(walker->arena, receiver, node->name);
    return member->kinds & RILL_IS(CLOSURE) ? call_closure(walker, node, member, &args) : member;
}

void infer_pattern(Walker *walker, const Node *pattern, const Sketch *input, Place at) {
    VEC_EACH (item, pattern->items) {
        const Node *part = *item;
        const Sketch *value = &unknown_sketch;
        if (part->kind == AST_ENTRY) {
            value = member_sketch(walker->arena, input, part->left->name);
            part = part->right;
        } else if (is_surely(input, RILL_IS(LIST))) {
            value = element_sketch(walker->arena, input);
        }
        if (part->kind == AST_CAPTURE) infer_capture(walker, part, value, at);
        if (part->kind == AST_DESTRUCT) infer_pattern(walker, part, value, at);
    }
}
