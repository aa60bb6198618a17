// rows.c: defines the C structs of typed/layout.h, and names their parts.
#include "emit/emitter.h"

static const char *member_type(const Column *column) {
    switch (column->size) {
    case 1: return "uint8_t ";
    case sizeof(int32_t): return "int32_t ";
    default: return c_type(column->encoding <= AS_DOUBLE ? column_rep(column) : REP_INT);
    }
}

static const char *member_name(Emitter *e, const Column *column) {
    const Layout *layout = column->layout;
    if (!layout->shape) return "value";
    size_t index = (size_t)(column - layout->columns.items);
    const char *const *keys = layout->shape->keys.keys;
    const char *key = keys ? identifier_from(e->arena, keys[index]) : "";
    return arena_printf(e->arena, "f%zu%s%s", index, *key ? "_" : "", key);
}

// The widest columns go first, so that there is no padding between them.
static void define_layout(Emitter *e, const Layout *layout) {
    if (!is_new_static(e, arena_printf(e->arena, "layout_%zu", layout->id))) return;
    Buffer *out = &e->declarations;
    buffer_printf(out, "struct row_%zu {", layout->id);
    for (size_t size = sizeof(RillValue); size > 0; size /= 2) {
        VEC_EACH (column, layout->columns) {
            if (column->size == size)
                buffer_printf(out, " %s%s;", member_type(column), member_name(e, column));
        }
    }
    buffer_printf(
        out, " };\nstatic const RillLayout layout_%zu = {.size = sizeof(struct row_%zu)%s%s};\n",
        layout->id, layout->id, layout->has_pointers ? ", .has_pointers = true" : "",
        layout->is_fixed ? ", .is_fixed = true" : "");
}

void put_layout(Emitter *e, const Stmt *stmt) {
    if (stmt->op.layout) {
        define_layout(e, stmt->op.layout);
        buffer_printf(&e->body, "layout_%zu", stmt->op.layout->id);
        return;
    }
    Operand list = stmt_is(stmt, PRIM_FILLER) ? stmt->results.items[0] : stmt->operands.items[0];
    const Type *element = type_element(list.type);
    if (type_is_plain_number(element) || !(element->kinds & RILL_IS(NUMBER))) {
        buffer_printf(&e->body, "RILL_%s_LAYOUT",
                      type_is_plain_number(element) ? "PACKED" : "BOXED");
        return;
    }
    buffer_puts(&e->body, "rill_layout_of(");
    put_operand(e, list, REP_VALUE);
    buffer_putc(&e->body, ')');
}

void put_column(Emitter *e, const Stmt *stmt) {
    const Column *column = stmt->op.column;
    define_layout(e, column->layout);
    // C would compute on a narrow one as an `int`.
    Rep rep = column_rep(column);
    if (stmt_is(stmt, PRIM_COLUMN) && (rep == REP_INT || rep == REP_CHARACTER))
        buffer_puts(&e->body, rep == REP_INT ? "(int64_t)" : "(RillCharacter)");
    buffer_printf(&e->body, "((struct row_%zu *)", column->layout->id);
    put_operand(e, stmt->operands.items[0], REP_ROW);
    buffer_printf(&e->body, ")->%s", member_name(e, column));
}
