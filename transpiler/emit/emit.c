// emit.c: writes the functions, and fills the program's skeleton with them.
#include "emit/emitter.h"

#include <inttypes.h>
#include <string.h>

extern const char template_program[];

// A C compiler takes more than linear time over one function. So a long script is cut into parts of
// about this many statements, and any other function past the second size is not optimised.
enum { PART_SIZE = 150, HUGE_SIZE = 2000 };

static size_t size_of(const Stmt *stmt) {
    size_t size = stmt->kind != STMT_BLOCK;
    VEC_EACH (inner, stmt->body) size += size_of(*inner);
    VEC_EACH (inner, stmt->otherwise) size += size_of(*inner);
    return size;
}

static size_t size_of_code(Code code) {
    size_t size = 0;
    VEC_EACH (stmt, code) size += size_of(*stmt);
    return size;
}

// `inline` has the C compiler unroll a small recursion into itself.
static void put_signature(Emitter *e, const Function *function, Buffer *out, bool with_names) {
    bool is_inline = function->is_recursive && size_of_code(function->body) < PART_SIZE &&
                     !function->lambda->is_cold;
    buffer_printf(out, "static %s%s%s(", is_inline ? "inline " : "", result_type(e, function),
                  e->function_names[function->id]);
    if (function->kind == FUNCTION_ENTRY) {
        buffer_puts(out, "const RillCall *call)");
        return;
    }
    buffer_puts(out, "const RillAt *caller");
    VEC_EACH (input, function->inputs) {
        const char *type = c_type(input->local->rep);
        int length = (int)strlen(type) - (!with_names && type[strlen(type) - 1] == ' ');
        buffer_printf(out, ", %.*s%s", length, type, with_names ? local_name(e, input->local) : "");
    }
    VEC_EACH (tool, function->borrowed)
        buffer_printf(out, ", %s*tool_%zu", c_type((*tool)->rep), (*tool)->id);
    buffer_putc(out, ')');
}

static bool is_return(const Stmt *stmt, const void *context) {
    (void)context;
    return stmt->kind == STMT_RETURN;
}

static bool shows_more_than_recursion(const Stmt *stmt, const void *function) {
    return stmt->is_observable && stmt_traits(stmt) & TRAITS_OBSERVABLE &&
           !(stmt_is(stmt, PRIM_CALL) && stmt->op.callee == function);
}

// Whether only a timeout or a full stack can stop it. A report then has no use for its own calls,
// and keeping them for one would cost each call a store.
static bool only_recurses(const Function *function) {
    return function->is_recursive &&
           !any_stmt(&function->body, shows_more_than_recursion, function);
}

static void start_function(Emitter *e, Span span, Code code, bool is_cold) {
    size_t size = size_of_code(code);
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
    e->function = function;
    e->uses_caller = false;
    e->untraced = only_recurses(function) ? function : NULL;
    e->indent = 1;
    if (opening) {
        put_line_start(e, code.items[0]->site.span);
        buffer_printf(&e->body, "%s\n", opening);
    }
    if (function->is_recursive || function->kind == FUNCTION_ENTRY) {
        put_poll(e, &(Site){function->lambda->span, function->lambda->name, NULL, function});
    }
    put_statements(e, function, code);
    // gcc warns of a function without a `return`, even if it ends in a loop that has no end.
    if (function->results.count && !any_stmt(&code, is_return, NULL))
        buffer_puts(&e->body, "    __builtin_trap();\n");
    const char *unused = e->uses_caller ? "" : "    (void)caller;\n";
    buffer_printf(&e->functions, "%s%s}\n", unused, buffer_text(&e->body));
    buffer_free(&e->body);
}

static void put_function(Emitter *e, const Function *function) {
    e->local_names = (Map){0};
    Code code = function->body;
    start_function(e, function->lambda->span, code, function->lambda->is_cold);
    put_signature(e, function, &e->body, true);
    bool is_entry = function->kind == FUNCTION_ENTRY;
    const char *opening = is_entry ? "const RillAt *caller = &call->at;" : NULL;
    finish_function(e, function, opening, code);
}

static void note_locals(Emitter *e, Operands operands, size_t part) {
    VEC_EACH (operand, operands) {
        LocalState *state = operand->local ? local_state(e, operand->local) : NULL;
        if (!state) continue;
        if (state->folded) note_locals(e, state->folded->operands, part);
        if (!state->part) state->part = part;
        state->is_shared |= state->part != part;
    }
}

static void note_parts(Emitter *e, const Stmt *stmt, size_t part) {
    note_locals(e, stmt->results, part);
    note_locals(e, stmt->operands, part);
    if (stmt->op.callee) {
        VEC_EACH (tool, stmt->op.callee->borrowed)
            note_locals(e, (Operands){&(Operand){.local = *tool}, 1, 0}, part);
    }
    VEC_EACH (inner, stmt->body) note_parts(e, *inner, part);
    VEC_EACH (inner, stmt->otherwise) note_parts(e, *inner, part);
}

typedef VEC(Code) Parts;

// A local that more than one part uses becomes static.
static Parts cut_into_parts(Emitter *e, const Function *main) {
    Parts parts = {0};
    size_t size = 0;
    Code code = main->body;
    VEC_EACH (stmt, code) {
        const Stmt *previous = stmt == code.items ? NULL : stmt[-1];
        if (!previous || (size >= PART_SIZE && previous->kind != STMT_DECLARE)) {
            VEC_PUSH(e->arena, parts, (Code){0});
            size = 0;
        }
        size += size_of(*stmt);
        VEC_PUSH(e->arena, VEC_LAST(parts), *stmt);
        note_parts(e, *stmt, parts.count);
    }
    return parts;
}

static void put_script(Emitter *e, const Function *main, Buffer *calls) {
    const Local *input = main->inputs.items[0].local;
    const LocalState *arguments = local_state(e, input);
    Parts parts = cut_into_parts(e, main);
    const char *name = local_name(e, input);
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

static void declare_results(Emitter *e, const Function *function) {
    if (function->results.count < 2) return;
    buffer_printf(&e->declarations, "%s{", result_type(e, function));
    for (size_t i = 0; i < function->results.count; i++) {
        buffer_printf(&e->declarations, " %spart_%zu;",
                      c_type(function->results.items[i].local->rep), i + 1);
    }
    buffer_puts(&e->declarations, " };\n");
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
        e->function_names[function->id] = arena_printf(e->arena, "%s_%s_%zu", prefix, name, i);
        declare_results(e, function);
        put_signature(e, function, &e->declarations, false);
        buffer_puts(&e->declarations, ";\n");
    }
}

static void put_settings(const Unit *unit, Buffer *out) {
    const Program *program = unit->program;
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
    if (unit->watches_signals) buffer_puts(out, "    .watches_signals = true,\n");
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

static bool needs_names(const Stmt *stmt, const void *context) {
    (void)context;
    return stmt_is(stmt, PRIM_EQUAL_NAME) || stmt_is(stmt, PRIM_NAME_INDEX) ||
           stmt_is(stmt, PRIM_NAME_KEY) || stmt_is(stmt, PRIM_HAS_ALIKE) ||
           stmt_is(stmt, PRIM_NAME_AT) || stmt_is(stmt, PRIM_CHECK_FACTS);
}

static bool loads_names(const Stmt *stmt, const void *context) {
    (void)context;
    return stmt_is(stmt, PRIM_NAME_AT);
}

const char *emit_unit(Arena *arena, Unit *unit, bool for_debugger) {
    Emitter e = {.arena = arena,
                 .unit = unit,
                 .for_debugger = for_debugger,
                 .locals = ARENA_ARRAY(arena, LocalState, unit->local_count),
                 .uses = count_uses(arena, unit),
                 .function_names = ARENA_ARRAY(arena, const char *, unit->function_count)};
    bool has_name_heads = false;
    VEC_EACH (function, unit->functions) {
        e.has_names |= any_stmt(&(*function)->body, needs_names, NULL);
        has_name_heads |= any_stmt(&(*function)->body, loads_names, NULL);
    }
    Buffer names = {0}, calls = {0}, settings = {0};
    fold_temporaries(&e);
    declare_functions(&e);
    put_script(&e, unit->functions.items[0], &calls);
    for (size_t i = 1; i < unit->functions.count; i++) put_function(&e, unit->functions.items[i]);
    put_settings(unit, &settings);
    if (e.has_names) {
        buffer_printf(&names, "static const RillName names[] RILL_MAYBE_UNUSED = {\n%s    \"\"};\n",
                      buffer_text(&e.names_table));
    }
    if (has_name_heads)
        buffer_printf(&names, "static const uint32_t name_heads[] = {%s0};\n",
                      buffer_text(&e.name_heads));
    buffer_free(&e.names_table);
    buffer_free(&e.name_heads);

    const Filling fillings[] = {
        {"@NAMES@", &names},       {"@DECLARATIONS@", &e.declarations}, {"@SITES@", &e.sites},
        {"@SETTINGS@", &settings}, {"@FUNCTIONS@", &e.functions},       {"@SHAPES@", &e.shapes},
        {"@CALLS@", &calls}};
    return fill_skeleton(arena, fillings, COUNT_OF(fillings));
}
