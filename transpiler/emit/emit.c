// emit.c: writes the functions, and fills the program's skeleton with them.
#include "emit/emitter.h"

#include <inttypes.h>
#include <string.h>

extern const char template_program[];

// A C compiler takes more than linear time over one function. So a long script is cut into parts of
// about this many statements, and any other function past the second size is not optimised.
enum { PART_SIZE = 150, HUGE_SIZE = 2000 };

static size_t size_of(const Stmt *stmt) {
    if (!stmt->is_live) return 0;
    size_t size = stmt->kind != STMT_BLOCK;
    VEC_EACH (inner, stmt->body) size += size_of(*inner);
    VEC_EACH (inner, stmt->otherwise) size += size_of(*inner);
    return size;
}

static void put_signature(Emitter *e, const Function *function, Buffer *out, bool with_names) {
    buffer_printf(out, "static %s%s%s(", function->is_recursive ? "inline " : "",
                  c_type(type_rep(function->result)), function->c_name);
    if (function->kind == FUNCTION_ENTRY) {
        buffer_puts(out, "const RillCall *call)");
        return;
    }
    buffer_puts(out, "const RillAt *caller");
    VEC_EACH (input, function->inputs) {
        Local *local = (*input)->local;
        if (!local || !local->is_live) continue;
        const char *type = c_type(local->rep);
        int length = (int)strlen(type) - !with_names;
        buffer_printf(out, ", %.*s%s", length, type, with_names ? local_name(e, local) : "");
    }
    buffer_putc(out, ')');
}

static bool has_loop(const Code *code) {
    VEC_EACH (item, *code) {
        const Stmt *stmt = *item;
        if (!stmt->is_live) continue;
        if (stmt->kind == STMT_LOOP || has_loop(&stmt->body) || has_loop(&stmt->otherwise))
            return true;
    }
    return false;
}

static void start_function(Emitter *e, Span span, Code code, bool is_cold) {
    size_t size = 0;
    VEC_EACH (stmt, code) size += size_of(*stmt);
    buffer_putc(&e->body, '\n');
    e->line_source = NULL;
    e->indent = 0;
    put_line_start(e, span);
    if (size >= PART_SIZE) buffer_puts(&e->body, "RILL_APART ");
    if (is_cold || size > HUGE_SIZE) buffer_puts(&e->body, "RILL_UNOPTIMISED ");
}

// The signature is in the body buffer. `opening` is a first statement, or NULL.
static void finish_function(Emitter *e, const Function *function, const char *opening, Code code) {
    buffer_printf(&e->functions, "%s {\n", buffer_text(&e->body));
    buffer_free(&e->body);
    e->uses_caller = false;
    e->untraced = only_recurses(function) ? function : NULL;
    e->indent = 1;
    if (opening) {
        put_line_start(e, code.items[0]->site.span);
        buffer_printf(&e->body, "%s\n", opening);
    }
    if (function->is_recursive || function->kind == FUNCTION_ENTRY) {
        put_poll(e, &(Site){function->lambda->span, function->lambda->name, NULL});
    }
    put_statements(e, function, code);
    const char *unused = e->uses_caller ? "" : "    (void)caller;\n";
    buffer_printf(&e->functions, "%s%s}\n", unused, buffer_text(&e->body));
    buffer_free(&e->body);
}

static void put_function(Emitter *e, const Function *function) {
    e->names = (Map){0};
    Code code = flatten_code(e->arena, &function->body);
    start_function(e, function->lambda->span, code, function->lambda->is_cold);
    put_signature(e, function, &e->body, true);
    bool is_entry = function->kind == FUNCTION_ENTRY;
    const char *opening = is_entry ? "const RillAt *caller = &call->at;" : NULL;
    finish_function(e, function, opening, code);
}

static void note_part(Local *local, size_t part) {
    if (!local) return;
    if (!local->part) local->part = part;
    local->is_shared |= local->part != part;
}

static void note_parts(const Stmt *stmt, size_t part) {
    if (!stmt->is_live) return;
    note_part(stmt->local, part);
    VEC_EACH (operand, stmt->operands) note_part((*operand)->local, part);
    VEC_EACH (inner, stmt->body) note_parts(*inner, part);
    VEC_EACH (inner, stmt->otherwise) note_parts(*inner, part);
}

typedef VEC(Code) Parts;

// A local that more than one part uses becomes static.
static Parts cut_into_parts(Emitter *e, const Function *main) {
    Parts parts = {0};
    size_t size = 0;
    Code code = flatten_code(e->arena, &main->body);
    VEC_EACH (stmt, code) {
        const Stmt *previous = stmt == code.items ? NULL : stmt[-1];
        bool is_mid_expression = previous && (previous->kind == STMT_DECLARE ||
                                              (previous->local && previous->local->folded));
        if (!previous || (size >= PART_SIZE && !is_mid_expression)) {
            VEC_PUSH(e->arena, parts, (Code){0});
            size = 0;
        }
        size += size_of(*stmt);
        VEC_PUSH(e->arena, VEC_LAST(parts), *stmt);
        note_parts(*stmt, parts.count);
    }
    return parts;
}

static void put_script(Emitter *e, const Function *main, Buffer *calls) {
    Local *arguments = main->inputs.items[0]->local;
    Parts parts = cut_into_parts(e, main);
    const char *name = local_name(e, arguments);
    for (size_t i = 0; i < parts.count; i++) {
        bool is_used = arguments->part == i + 1 && !arguments->is_shared;
        const char *unused = is_used ? NULL : arena_printf(e->arena, "(void)%s;", name);
        const char *part = i ? arena_printf(e->arena, "script_part_%zu", i + 1) : "script";
        bool is_cold = parts.count > 1 && !has_loop(&parts.items[i]);
        start_function(e, parts.items[i].items[0]->site.span, parts.items[i], is_cold);
        buffer_printf(&e->body, "static void %s(const RillAt *caller, RillValue %s)", part, name);
        finish_function(e, main, unused, parts.items[i]);
        buffer_printf(calls, "    %s(NULL, arguments);\n", part);
    }
}

static void declare_functions(Emitter *e) {
    const Program *program = e->unit->program;
    VEC_EACH (name, program->extensions) {
        buffer_printf(&e->declarations, "extern const RillExtension rill_extension_%s;\n", *name);
    }
    for (size_t i = 1; i < e->unit->functions.count; i++) {
        Function *function = e->unit->functions.items[i];
        const char *name =
            function->lambda->name ? identifier_from(e->arena, function->lambda->name) : "block";
        const char *prefix = function->kind == FUNCTION_ENTRY ? "entry" : "fn";
        function->c_name = arena_printf(e->arena, "%s_%s_%zu", prefix, name, i);
        put_signature(e, function, &e->declarations, false);
        buffer_puts(&e->declarations, ";\n");
    }
}

static void put_settings(const Program *program, Buffer *out) {
    static const char *const outputs[] = {[RILL_OUTPUT_TEXT] = "TEXT",
                                          [RILL_OUTPUT_JSON] = "JSON",
                                          [RILL_OUTPUT_LINES] = "LINES",
                                          [RILL_OUTPUT_NONE] = "NONE"};
    buffer_printf(out, "    .output = RILL_OUTPUT_%s,\n    .max_iter = %" PRId64 ",\n",
                  outputs[program->output], program->max_iter);
    buffer_printf(out, "    .max_iter_is_cap = %s,\n    .grants = (const char *const[]){",
                  program->max_iter_is_cap ? "true" : "false");
    VEC_EACH (grant, program->grants) {
        put_c_string(out, *grant, strlen(*grant));
        buffer_puts(out, ", ");
    }
    buffer_puts(out, "NULL},\n");
}

typedef struct {
    const char *marker;
    Buffer *text;
} Filling;

// Each marker stands on a line of its own, in the order given. Empties the buffers.
static const char *fill_skeleton(Arena *arena, const Filling *fillings, size_t count) {
    Buffer file = {0};
    const char *rest = template_program;
    for (size_t i = 0; i < count; i++) {
        const char *marker = strstr(rest, fillings[i].marker);
        buffer_append(&file, rest, (size_t)(marker - rest));
        buffer_puts(&file, buffer_text(fillings[i].text));
        buffer_free(fillings[i].text);
        rest = marker + strlen(fillings[i].marker) + 1;
    }
    buffer_puts(&file, rest);
    return buffer_finish(&file, arena);
}

const char *emit_unit(Arena *arena, const Unit *unit, bool for_debugger) {
    Emitter e = {.arena = arena, .unit = unit, .for_debugger = for_debugger};
    Buffer calls = {0}, settings = {0};
    declare_functions(&e);
    VEC_EACH (function, unit->functions) fold_temporaries(arena, &(*function)->body);
    put_script(&e, unit->functions.items[0], &calls);
    for (size_t i = 1; i < unit->functions.count; i++) put_function(&e, unit->functions.items[i]);
    put_settings(unit->program, &settings);

    const Filling fillings[] = {
        {"@DECLARATIONS@", &e.declarations}, {"@SITES@", &e.sites},   {"@SETTINGS@", &settings},
        {"@FUNCTIONS@", &e.functions},       {"@SHAPES@", &e.shapes}, {"@CALLS@", &calls}};
    return fill_skeleton(arena, fillings, COUNT_OF(fillings));
}
