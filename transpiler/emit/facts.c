// facts.c: writes a type as the static table that `rill_check_facts` tests a value against.
#include "emit/emitter.h"

#include <inttypes.h>

static const char *address_of(Emitter *e, const Type *type) {
    return type ? arena_printf(e->arena, "&%s", facts_name(e, type)) : "NULL";
}

static void put_fields(Emitter *e, Buffer *row, const Type *type) {
    Keys keys = type->shape->keys;
    buffer_printf(row, ", .shaped = RILL_%s, .count = %zu", kind_symbol(type->shape->kind),
                  keys.count);
    buffer_puts(row, ", .fields = (const RillFactsField[]){");
    for (size_t i = 0; i < keys.count; i++) {
        buffer_putc(row, '{');
        put_name(row, keys.keys ? keys.keys[i] : NULL);
        buffer_printf(row, ", %s}, ", address_of(e, type->fields[i]));
    }
    buffer_puts(row, "{NULL, NULL}}");
}

const char *facts_name(Emitter *e, const Type *type) {
    Buffer row = {0};
    buffer_printf(&row, "{.kinds = 0x%x", type->kinds);
    if (type->may_be_wide) buffer_puts(&row, ", .may_be_wide = true");
    if (type->is_integer) {
        buffer_printf(&row, ", .is_integer = true, .low = %" PRId64 ", .high = %" PRId64, type->low,
                      type->high);
    }
    if (type->large.bits)
        buffer_printf(&row, ", .large_bits = %u, .is_natural = %d", type->large.bits,
                      !type->large.may_be_negative);
    if (type->is_character) buffer_puts(&row, ", .is_character = true");
    if (type->is_name) buffer_puts(&row, ", .names = names, .names_size = sizeof names");
    if (type->element) buffer_printf(&row, ", .element = %s", address_of(e, type->element));
    if (type->member) buffer_printf(&row, ", .member = %s", address_of(e, type->member));
    if (type->shape && !type->shape->record) put_fields(e, &row, type);
    buffer_putc(&row, '}');

    char *name = map_get(&e->defined, buffer_text(&row));
    if (!name) {
        name = arena_printf(e->arena, "facts_%zu", ++e->static_count);
        buffer_printf(&e->declarations, "static const RillFacts %s = %s;\n", name,
                      buffer_text(&row));
        map_put(e->arena, &e->defined, buffer_finish(&row, e->arena), name);
    }
    buffer_free(&row);
    return name;
}
