// check.c: `rillc check`, which reports faults and can fix some.
#include "analyse.h"
#include "driver/commands.h"
#include "driver/project.h"
#include "driver/rewrite.h"
#include "driver/translate.h"

#include <string.h>

// One fix can uncover another, or have to wait because it touches another.
enum { MOST_FIX_ROUNDS = 10 };

static bool collides(Edits taken, Edits fix) {
    VEC_EACH (edit, fix) {
        VEC_EACH (other, taken) {
            if (edits_collide(*edit, *other)) return true;
        }
    }
    return false;
}

// False if there are none to apply. Modules are left alone, unless they are checked themselves.
static bool apply_certain_fixes(const Source *source, const Diags *found, Buffer *fixed) {
    Edits edits = {0};
    VEC_EACH (item, found->list) {
        const Diag *diag = *item;
        if (!diag->fix_is_certain || diag->span.source != source || collides(edits, diag->fix))
            continue;
        VEC_EACH (edit, diag->fix) VEC_PUSH(found->arena, edits, *edit);
    }
    if (edits.count) apply_edits(source, edits, fixed);
    return edits.count > 0;
}

// Gives the source with its fixes made. A round whose result does not parse is dropped.
static const Source *fix_source(Arena *arena, const Source *source, const CompileOptions *options) {
    Diags found = {.arena = arena};
    const Script *script = ast_parse(arena, source, &found);
    for (int round = 0; script && round < MOST_FIX_ROUNDS; round++) {
        analyse_script(script, options, &found, 0);
        Buffer text = {0};
        if (!apply_certain_fixes(source, &found, &text)) break;
        found = (Diags){.arena = arena};
        const Source *fixed =
            source_from_string(arena, source->path, text.data, text.length, &found);
        buffer_free(&text);
        script = fixed ? ast_parse(arena, fixed, &found) : NULL;
        if (script) source = fixed;
    }
    return source;
}

// Gives the source as it then is.
static const Source *fix_script(const Source *source, bool is_stdin, const CompileOptions *options,
                                Diags *diags) {
    const Source *fixed = fix_source(diags->arena, source, options);
    if (fixed == source && !is_stdin) return source;
    Buffer text = {0};
    buffer_append(&text, fixed->text, fixed->length);
    bool written = rewrite_script(is_stdin ? "-" : source->path, &text, diags);
    buffer_free(&text);
    return written ? fixed : source;
}

typedef struct {
    const Options *options;
    Diags *diags;
} Job;

static void check_scripts(void *argument) {
    const Options *options = ((Job *)argument)->options;
    Diags *diags = ((Job *)argument)->diags;
    VEC_EACH (path, options->scripts) {
        size_t first = diags->list.count;
        CompileOptions compile;
        const Source *source = open_script(options, *path, &compile, diags);
        if (source && options->fix)
            source = fix_script(source, strcmp(*path, "-") == 0, &compile, diags);
        const Script *script = source ? ast_parse(diags->arena, source, diags) : NULL;
        bool is_sound = script && analyse_script(script, &compile, diags, first).program;
        if (is_sound && compile.project && !options->json) print_reaches(compile.project);
    }
}

bool command_check(const Options *options, Diags *diags) {
    run_on_large_stack(check_scripts, &(Job){options, diags});
    bool ok = (options->strict ? diags->list.count : diags->error_count) == 0;
    if (options->json) {
        diags_print(diags, DIAGS_JSON, stdout);
        *diags = (Diags){.arena = diags->arena};
    }
    return ok;
}
