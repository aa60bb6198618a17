#include "refine/layout/rows.h"

static Operand load_column(const Composer *c, const Column *column, Operand row) {
    bool is_coded = column->encoding >= AS_TAGGED;
    Operand stored = compose(c, (Operation){.prim = PRIM_COLUMN, .column = column},
                             is_coded ? &type_number : column->type, OPERANDS(row));
    stored.local->rep = column_rep(column);
    switch (column->encoding) {
    case AS_TAGGED: return COMPOSE(c, PRIM_TAGGED_FROM_ROW, column->type, stored);
    case AS_NAME: return COMPOSE(c, PRIM_NAME_AT, column->type, stored);
    default: return stored;
    }
}

static Operand encode(const Composer *c, const Column *column, Operand part) {
    switch (column->encoding) {
    case AS_TAGGED: return COMPOSE(c, PRIM_TAGGED_FOR_ROW, &type_number, part);
    case AS_NAME: return COMPOSE(c, PRIM_NAME_INDEX, &type_number, part);
    default:
        if (part.local && part.type->kinds & (RILL_IS(LIST) | RILL_IS(DICT) | RILL_IS(ITERATOR)))
            COMPOSE(c, PRIM_SHARE, NULL, part);
        return part;
    }
}

Operands load_parts(const Composer *c, const Layout *layout, Operand row) {
    Operands parts = {0};
    VEC_EACH (column, layout->columns) VEC_PUSH(c->arena, parts, load_column(c, column, row));
    return parts;
}

void store_parts(const Composer *c, const Layout *layout, Operand row, Operands parts) {
    for (size_t i = 0; i < parts.count; i++) {
        const Column *column = &layout->columns.items[i];
        Operand stored = encode(c, column, parts.items[i]);
        compose(c, (Operation){.prim = PRIM_SET_COLUMN, .column = column}, NULL,
                OPERANDS(row, stored));
    }
}

Operands take_element_apart(const Composer *c, const Layout *layout, Operand element) {
    if (!layout->shape) return copy_operands(c->arena, OPERANDS(element));
    Prim prim = layout->shape->kind == RILL_DICT ? PRIM_SLOT : PRIM_ITEM;
    Operands parts = {0};
    for (size_t i = 0; i < layout->columns.count; i++) {
        VEC_PUSH(c->arena, parts,
                 COMPOSE(c, prim, layout->columns.items[i].type, element,
                         number_operand(c->arena, (double)i)));
    }
    return parts;
}

Operand build_element(const Composer *c, const Layout *layout, Operands parts) {
    const Shape *shape = layout->shape;
    if (!shape) return parts.items[0];
    Prim prim = shape->kind == RILL_DICT    ? PRIM_SAFE_RECORD
                : shape->kind == RILL_TUPLE ? PRIM_SAFE_TUPLE
                                            : PRIM_SAFE_LIST;
    return compose(c, (Operation){.prim = prim, .shape = shape}, layout->element, parts);
}

// Copies

bool has_rows(const Web *web) {
    for (; web && !web->is_refused; web = inner_web(web)) {
        if (web->layout) return true;
    }
    return web && !web->is_opaque && has_rows(inner_web(web));
}

typedef struct {
    Operand filler, position;
    Composer body;
} Copying;

static Copying begin_copy(const Composer *c, Operand list, const Type *type, const Layout *layout) {
    Operand length = COMPOSE(c, PRIM_LENGTH, type_integer(c->arena, 0, MAX_LENGTH), list);
    Copying copying = {.filler = COMPOSE_ROWS(c, PRIM_FILLER, layout, type, length,
                                              constant_operand(c->arena, RILL_BOOL, false))};
    copying.body = compose_loop(c, length, &copying.position);
    return copying;
}

static Operand end_copy(const Composer *c, Copying copying, Operand list, const Layout *layout) {
    COMPOSE(c, PRIM_KEEP_ALIVE, NULL, list);
    return COMPOSE_ROWS(c, PRIM_FILLED, layout, list.type, copying.filler);
}

Operand copy_from_rows(const Composer *c, const Web *web, Operand list) {
    const Type *type = type_element(list.type);
    if (!has_rows(web) || (!web->layout && type->kinds != RILL_IS(LIST))) return list;
    bool is_packed = type_is_plain_number(type);
    // The filler's type says only whether it is packed.
    const Type *ordinary = type_list(c->arena, is_packed ? &type_number : &type_never);
    Copying copying = begin_copy(c, list, ordinary, NULL);
    const Composer *body = &copying.body;
    Operand element;
    if (web->layout) {
        Operand row = COMPOSE_ROWS(body, PRIM_ROW_AT, web->layout, NULL, list, copying.position);
        element = build_element(body, web->layout, load_parts(body, web->layout, row));
    } else {
        element = copy_from_rows(body, inner_web(web),
                                 COMPOSE(body, PRIM_BOXED_ITEM, type, list, copying.position));
    }
    COMPOSE(body, is_packed ? PRIM_FILL_NUMBER : PRIM_FILL, NULL, copying.filler, element);
    return end_copy(c, copying, list, NULL);
}

Operand copy_to_rows(const Composer *c, const Layout *layout, Operand list) {
    Copying copying = begin_copy(c, list, list.type, layout);
    const Composer *body = &copying.body;
    Operands parts = take_element_apart(
        body, layout, COMPOSE(body, PRIM_ITEM, layout->element, list, copying.position));
    store_parts(body, layout, COMPOSE_ROWS(body, PRIM_NEXT_ROW, layout, NULL, copying.filler),
                parts);
    return end_copy(c, copying, list, layout);
}
