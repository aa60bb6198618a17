#include "infer/sketch.h"

#include <string.h>

// Sketches share their parts, so a small script can describe a huge tree. A join looks at no more
// than this many parts, and forgets the details of the rest.
enum { JOIN_BUDGET = 200 };

const Sketch unknown_sketch = {.kinds = RILL_ANY}, never_sketch = {.kinds = 0};

Sketch *new_sketch(Arena *arena, RillKinds kinds) {
    Sketch *sketch = ARENA_NEW(arena, Sketch);
    sketch->kinds = kinds;
    return sketch;
}

const Sketch *plain_sketch(Arena *arena, RillKinds kinds) {
    static const Sketch common[] = {
        {.kinds = RILL_IS(NUMBER)}, {.kinds = RILL_IS(STRING)}, {.kinds = RILL_IS(BOOL)}};
    for (size_t i = 0; i < COUNT_OF(common); i++) {
        if (common[i].kinds == kinds) return &common[i];
    }
    return kinds == RILL_ANY ? &unknown_sketch : new_sketch(arena, kinds);
}

Sketch *copy_sketch(Arena *arena, const Sketch *sketch) {
    Sketch *copy = ARENA_NEW(arena, Sketch);
    *copy = *sketch;
    return copy;
}

Sketch *collection_sketch(Arena *arena, RillKinds kinds, const Sketch *element) {
    Sketch *sketch = new_sketch(arena, kinds);
    sketch->element = element;
    return sketch;
}

void add_field(Arena *arena, Sketch *sketch, Field field) {
    VEC_PUSH(arena, sketch->fields, field);
}

const Sketch *sketch_of_type(Arena *arena, const Node *type) {
    if (type->kind == AST_TYPE_UNION) {
        const Sketch *any_member = &never_sketch;
        VEC_EACH (member, type->items)
            any_member = join_sketches(arena, any_member, sketch_of_type(arena, *member));
        return any_member;
    }
    RillKind kind = type->kind == AST_TYPE ? find_kind(type->name) : RILL_UNSET;
    if (kind == RILL_UNSET) return &unknown_sketch;

    Sketch *sketch = new_sketch(arena, 1U << kind);
    if (kind == RILL_CLOSURE) return sketch;
    VEC_EACH (item, type->items) {
        const Node *field = *item;
        const Sketch *value = sketch_of_type(arena, field->type);
        if (field->name || (kind == RILL_TUPLE && type->items.count > 1)) {
            add_field(arena, sketch, (Field){field->name, value, NULL});
        } else if (!sketch->element) {
            sketch->element = value;
        }
    }
    return sketch;
}

// Searches from the end, since of a key that is written twice the last counts.
const Field *find_field(const Sketch *sketch, const char *name) {
    for (size_t i = sketch->fields.count; i-- > 0;) {
        const Field *field = &sketch->fields.items[i];
        if (field->name && strcmp(field->name, name) == 0) return field;
    }
    return NULL;
}

typedef struct {
    Arena *arena;
    int budget;
} Join;

static const Sketch *join_within(Join *join, const Sketch *a, const Sketch *b);

// The field of `b` that stands for field `index` of `a`; or NULL.
static const Field *counterpart(const Sketch *a, size_t index, const Sketch *b) {
    const char *name = a->fields.items[index].name;
    if (name) return find_field(b, name);
    return a->fields.count == b->fields.count ? &b->fields.items[index] : NULL;
}

static void join_fields(Join *join, Sketch *joined, const Sketch *a, const Sketch *b) {
    if (a->fields.count > JOIN_BUDGET) return;
    for (size_t i = 0; i < a->fields.count; i++) {
        Field field = a->fields.items[i];
        const Field *other = counterpart(a, i, b);
        if (!other) continue;
        field.value = join_within(join, field.value, other->value);
        add_field(join->arena, joined, field);
    }
    size_t count = joined->fields.count;
    joined->is_closed =
        a->is_closed && b->is_closed && count == a->fields.count && count == b->fields.count;
}

static const Sketch *join_within(Join *join, const Sketch *a, const Sketch *b) {
    if (a == b || !b->kinds) return a;
    if (!a->kinds) return b;
    if (a->kinds == RILL_ANY || b->kinds == RILL_ANY) return &unknown_sketch;
    Sketch *joined = new_sketch(join->arena, a->kinds | b->kinds);
    if (a->kinds != b->kinds || join->budget-- <= 0) return joined;

    join_fields(join, joined, a, b);
    bool keeps_fields =
        joined->fields.count == a->fields.count && joined->fields.count == b->fields.count;
    if (a->element && b->element && keeps_fields)
        joined->element = join_within(join, a->element, b->element);
    joined->is_cell = a->is_cell && b->is_cell;
    if (a->routine == b->routine) joined->routine = a->routine;
    return joined;
}

const Sketch *join_sketches(Arena *arena, const Sketch *a, const Sketch *b) {
    return join_within(&(Join){arena, JOIN_BUDGET}, a, b);
}

const Sketch *loosen_sketch(Arena *arena, const Sketch *sketch) {
    if (!sketch->literal && !sketch->is_closed) return sketch;
    Sketch *loose = copy_sketch(arena, sketch);
    loose->literal = NULL;
    loose->is_closed = false;
    return loose;
}

const Sketch *member_sketch(Arena *arena, const Sketch *sketch, const char *name) {
    if (!is_surely(sketch, RILL_IS(DICT) | RILL_IS(ORDERED))) return &unknown_sketch;
    const Field *field = name ? find_field(sketch, name) : NULL;
    if (field) return field->value;
    if (!sketch->element || (!name && sketch->fields.count)) return &unknown_sketch;
    if (!sketch->element->is_cell) return sketch->element;
    Sketch *cell = copy_sketch(arena, sketch->element);
    cell->column = name;
    return cell;
}

static const Sketch *entry_sketch(Arena *arena, const Sketch *dict) {
    Sketch *entry = new_sketch(arena, RILL_IS(DICT));
    add_field(arena, entry, (Field){"key", new_sketch(arena, RILL_IS(STRING)), NULL});
    add_field(arena, entry, (Field){"value", member_sketch(arena, dict, NULL), NULL});
    entry->is_closed = true;
    return entry;
}

const Sketch *element_sketch(Arena *arena, const Sketch *collection) {
    if (is_surely(collection, RILL_IS(STRING))) return new_sketch(arena, RILL_IS(STRING));
    if (is_surely(collection, RILL_IS(DICT))) return entry_sketch(arena, collection);
    bool is_sequence = is_surely(collection, RILL_IS(LIST) | RILL_IS(ITERATOR) | RILL_IS(STREAM));
    bool is_known = is_sequence && collection->element && collection->element->kinds;
    return is_known ? collection->element : &unknown_sketch;
}
