// resolve.c: lowers a whole script.
#include "resolve/resolver.h"

#include <string.h>

static Span start_of(const Script *script) { return (Span){script->source, 0, 0}; }

static void halt_on_removed_settings(Resolver *r, const Script *script) {
    VEC_EACH (setting, script->frontmatter) {
        bool is_use = strcmp(setting->key, "use") == 0;
        if (!is_use && strcmp(setting->key, "export") != 0) continue;
        const char *message = arena_printf(r->arena, "frontmatter has no `%s` key", setting->key);
        const char *help = is_use ? "import a module with `use<module:name>`"
                                  : "a module gives the value of its last statement";
        emit_mistake(r, setting->span, RILL_R060, FATAL, message, help);
    }
}

// Ends the current block, and the program. Lines are printed as a last chain makes them.
static void finish_with(Resolver *r, Span span, Var *value) {
    if (r->project.prints_result) {
        r->at.block->result =
            EMIT(r, span, PRIM_FINISH_PROJECT, value, bool_constant(r, r->entry != NULL));
        return;
    }
    if (r->program->output == RILL_OUTPUT_NONE && discard(r, value)) value = unset_constant(r);
    bool is_pulled = r->program->output == RILL_OUTPUT_LINES || value->kinds == RILL_IS(STREAM);
    bool streams = is_pulled && ends_in_stage(r->at.block, value);
    r->at.block->result = EMIT(r, span, PRIM_FINISH, value);
    if (streams) value->definition->consumer = r->at.block->result->definition;
}

// An entry that nothing else calls can end the program itself, so that its last chain streams too.
static void finish_in_entry(Resolver *r, Lambda *entry) {
    Var *value = entry->body.result;
    if (!ends_in_stage(&entry->body, value)) return;
    Block *outer = r->at.block;
    r->at.block = &entry->body;
    value->uses--;
    finish_with(r, value->definition->span, value);
    r->at.block = outer;
}

static Var *lower_entry(Resolver *r, Span span, Var *arguments) {
    const char *name = r->entry;
    const Project *project = r->options->project;
    if (!map_get(&r->at.scope->variables, name)) {
        bool is_flag = r->options->entry != NULL;
        Diag *error = diag_error(r->diags, is_flag ? span : project->main_span, "RILL-R005",
                                 "%s names `$%s`, which the script does not define",
                                 is_flag ? "--entry" : "`main`", name);
        diag_help(error, "capture a closure at the top level: `|…| { … } => $%s`", name);
    }
    Var *closure = read_variable(r, span, name);
    Lambda *lambda = known_lambda(closure);
    if (lambda) span = lambda->span;
    if (lambda && is_only_captured(r, name)) finish_in_entry(r, lambda);
    return EMIT(r, span, project ? PRIM_RUN_HANDLER : PRIM_RUN_ENTRY, closure,
                text_constant(r, name), arguments);
}

Var *lower_file(Resolver *r, Pipe pipe) {
    const Script *script = r->file->script;
    Span span = start_of(script);
    halt_on_removed_settings(r, script);
    if (!script->statements.count) {
        emit_mistake(r, span, RILL_R043, FATAL, "the script is empty, so it has no value", NULL);
    }
    Returnable returnable;
    begin_returnable(r, &returnable, span);
    Scope scope = {.is_file = true};
    begin_scope(r, &scope, script->statements);
    Var *value = lower_statements(r, script->statements, pipe);
    if (r->options->tests && !r->file->importer) value = lower_tests(r, span, pipe.value);
    if (r->entry && !r->file->importer) value = lower_entry(r, span, pipe.value);
    end_scope(r);
    return end_returnable(r, &returnable, value);
}

static void lower_main(Resolver *r, const Script *script) {
    Import file = {.script = script};
    r->file = &file;
    r->program = ARENA_NEW(r->arena, Program);
    apply_settings(r, script);

    Lambda *main = r->program->main = new_lambda(r, start_of(script));
    Var *arguments = new_var(r, RILL_IS(LIST));
    arguments->name = "arguments";
    VEC_PUSH(r->arena, main->params, (Parameter){.name = "$", .argument = arguments});
    begin_lambda(r, main);

    Var *input = r->options->project ? lower_project_start(r, arguments) : arguments;
    if (r->options->tests) {
        mark_test_results(r);
        if (input == arguments)
            input = lower(r, &(Node){.kind = AST_LIST, .span = main->span}, (Pipe){0});
    }
    Var *value = lower_file(r, (Pipe){.value = input});
    Span last = script->statements.count ? VEC_LAST(script->statements)->span : main->span;
    finish_with(r, last, value);
    r->file = NULL;
}

Program *resolve_program(Arena *arena, const Script *script, const CompileOptions *options,
                         Diags *diags) {
    const Resolver fresh = {
        .arena = arena, .diags = diags, .options = options, .entry = options->entry};
    size_t earlier_errors = diags->error_count;
    Resolver r = fresh;
    lower_main(&r, script);
    // Only now is it known whether a `break` can reach a loop from inside a call, which is rare.
    if (r.has_loop && r.has_stray_break) {
        r = fresh;
        r.loops_catch_breaks = true;
        lower_main(&r, script);
    }
    return diags->error_count == earlier_errors ? r.program : NULL;
}
