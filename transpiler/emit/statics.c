// statics.c: defines the static data that functions refer to, each piece when it is first needed.
#include "emit/emitter.h"

#include <inttypes.h>
#include <string.h>

bool is_new_static(Emitter *e, const char *name) {
    if (map_get(&e->defined, name)) return false;
    map_put(e->arena, &e->defined, name, e);
    return true;
}

static const char *source_name(Emitter *e, const Source *source) {
    const char *key = arena_printf(e->arena, "source %p", (const void *)source);
    char *name = map_get(&e->defined, key);
    if (name) return name;
    name = arena_printf(e->arena, "source_%zu", ++e->static_count);
    map_put(e->arena, &e->defined, key, name);

    Buffer *out = &e->declarations;
    // The path is given as __FILE__, so that -ffile-prefix-map shortens it as it does any other.
    buffer_printf(out, "static const RillSource %s = {\n#line 1 ", name);
    put_name(out, source->path);
    buffer_puts(out, "\n    __FILE__,\n#line 1 \"<rillc>\"");
    for (uint32_t line = 1; line <= source->line_count; line++) {
        Span span = source_line(source, line);
        buffer_puts(out, "\n    ");
        put_c_string(out, source->text + span.start,
                     span.end - span.start + (span.end < source->length));
    }
    buffer_printf(out, ",\n    %" PRIu32 "};\n", source->length);
    return name;
}

// As far as its first line goes.
static uint32_t width_of(Span span, Position start) {
    Span line = source_line(span.source, start.line);
    return source_position(span.source, span.end < line.end ? span.end : line.end).column -
           start.column;
}

size_t site_index(Emitter *e, const Site *site) {
    Position start = span_position(site->span);
    const char *caller =
        site->inlined_at ? arena_printf(e->arena, "&sites[%zu]", site_index(e, site->inlined_at))
                         : "NULL";
    Buffer row = {0};
    buffer_printf(&row, "{&%s, %" PRIu32 ", %" PRIu32 ", %" PRIu32 ", ",
                  source_name(e, site->span.source), start.line, start.column,
                  width_of(site->span, start));
    put_name(&row, site->function);
    buffer_printf(&row, ", %s}", caller);

    size_t *index = map_get(&e->defined, buffer_text(&row));
    if (!index) {
        index = ARENA_NEW(e->arena, size_t);
        *index = e->site_count++;
        buffer_printf(&e->sites, "    [%zu] = %s,\n", *index, buffer_text(&row));
        map_put(e->arena, &e->defined, buffer_finish(&row, e->arena), index);
    }
    buffer_free(&row);
    return *index;
}

size_t name_index(Emitter *e, const Constant *string) {
    Buffer row = {0};
    put_c_string(&row, string->text, string->length);
    size_t *index = map_get(&e->defined, buffer_text(&row));
    if (!index) {
        index = ARENA_NEW(e->arena, size_t);
        *index = e->name_count++;
        buffer_printf(&e->names_table, "    %s,\n", buffer_text(&row));
        buffer_printf(&e->name_heads, "RILL_HEAD(RILL_STRING%s, %zu), ",
                      is_ascii_constant(string) ? " | RILL_ASCII" : "", string->length);
        map_put(e->arena, &e->defined, buffer_finish(&row, e->arena), index);
    }
    buffer_free(&row);
    return *index;
}

static const char *new_static_items(Emitter *e, Operands constants, bool is_packed) {
    const char *name = arena_printf(e->arena, "items_%zu", ++e->static_count);
    Buffer *out = &e->declarations;
    buffer_printf(out, "static const %s %s[] = {\n", is_packed ? "double" : "RillValue", name);
    VEC_EACH (item, constants) {
        buffer_puts(out, "    ");
        if (is_packed) {
            put_double(out, item->constant->number);
        } else {
            put_static_constant(e, out, item->constant);
        }
        buffer_puts(out, ",\n");
    }
    buffer_puts(out, "};\n");
    return name;
}

const char *new_static_list(Emitter *e, Operands constants) {
    bool is_packed = true;
    VEC_EACH (item, constants) is_packed &= item->constant->kind == RILL_NUMBER;
    return arena_printf(e->arena, "RILL_STATIC_%s(%s)", is_packed ? "NUMBERS" : "LIST",
                        new_static_items(e, constants, is_packed));
}

const char *shape_name(Emitter *e, const Shape *shape) {
    const char *name = arena_printf(e->arena, "shape_%zu", shape->id);
    if (!is_new_static(e, name)) return name;
    Operands keys = {0};
    for (size_t i = 0; i < shape->keys.count; i++) {
        Constant *key = ARENA_NEW(e->arena, Constant);
        *key = (Constant){RILL_STRING, 0, shape->keys.keys[i], strlen(shape->keys.keys[i])};
        VEC_PUSH(e->arena, keys, (Operand){.constant = key});
    }
    const char *array = keys.count ? new_static_items(e, keys, false) : "NULL";
    buffer_printf(&e->declarations, "static const RillShape *%s;\n", name);
    buffer_printf(&e->shapes, "    %s = rill_shape((RillArgs){%s, %zu, 0});\n", name, array,
                  keys.count);
    return name;
}

const char *descriptor_name(Emitter *e, const Lambda *lambda, const Function *entry) {
    const char *entry_name = entry ? e->function_names[entry->id] : "NULL";
    const char *name = entry ? arena_printf(e->arena, "%s_function", entry_name)
                             : arena_printf(e->arena, "closure_%zu", lambda->id);
    if (!is_new_static(e, name)) return name;
    Buffer *out = &e->declarations;
    buffer_printf(out, "static const RillFunction %s = {\n    %s, %zu, %zu, ", name, entry_name,
                  lambda->params.count, lambda->captures.count);
    buffer_puts(out, "(const char *const[]){");
    VEC_EACH (param, lambda->params) {
        put_name(out, param->name);
        buffer_puts(out, ", ");
    }
    buffer_printf(out, "NULL}, 0x%016" PRIx64 "U, %s, %s};\n", lambda->identity,
                  lambda->classic ? "true" : "false", lambda->is_unique ? "true" : "false");
    return name;
}

const char *native_name(Emitter *e, const Builtin *builtin) {
    static const char *const macros[] = {[RILL_REQUIRED] = "RILL_PARAM",
                                         [RILL_OPTIONAL] = "RILL_OPTION",
                                         [RILL_REPEATED] = "RILL_REST"};
    const char *name = arena_printf(e->arena, "native_%s", builtin->symbol);
    if (!is_new_static(e, name)) return name;
    Buffer *out = &e->declarations;
    buffer_printf(out, "static const RillNative %s = {\"%s\", rill_fn_%s, ", name, builtin->name,
                  builtin->symbol);
    put_kinds(out, builtin->result);
    buffer_puts(out, ", {\n");
    for (const RillParam *param = builtin->params; param->name; param++) {
        buffer_printf(out, "    %s(\"%s\", ", macros[param->presence], param->name);
        put_kinds(out, param->kinds);
        buffer_puts(out, "),\n");
    }
    buffer_puts(out, "    RILL_NO_PARAMS}};\n");
    return name;
}

const char *new_cache(Emitter *e, const char *type) {
    const char *name = arena_printf(e->arena, "cache_%zu", ++e->static_count);
    buffer_printf(&e->declarations, "static %s %s;\n", type, name);
    return name;
}
