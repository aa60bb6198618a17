// settings.c: applies the frontmatter, then the flags, which beat it.
#include "resolve/resolver.h"

#include <stdlib.h>
#include <string.h>

enum { DEFAULT_MAX_ITER = 10000 };

static bool set_max_iter(Program *program, const char *text) {
    bool is_none = strcmp(text, "none") == 0;
    if (!is_none && (!*text || text[strspn(text, "0123456789")])) return false;
    long long rounds = is_none ? RILL_NO_CEILING : strtoll(text, NULL, 10);
    program->max_iter = rounds < RILL_NO_CEILING ? rounds : RILL_NO_CEILING;
    return rounds > 0;
}

static bool set_output(Program *program, const char *text) {
    static const char *const names[] = {[RILL_OUTPUT_TEXT] = "text",
                                        [RILL_OUTPUT_JSON] = "json",
                                        [RILL_OUTPUT_LINES] = "lines",
                                        [RILL_OUTPUT_NONE] = "none"};
    for (RillOutput output = 0; output < COUNT_OF(names); output++) {
        if (strcmp(text, names[output]) != 0) continue;
        program->output = output;
        return true;
    }
    return false;
}

// Other keys are the script's own business.
static void apply_frontmatter(Resolver *r, const Setting *setting) {
    const char *expected = NULL;
    if (strcmp(setting->key, "max_iter") == 0 && !set_max_iter(r->program, setting->value)) {
        expected = "a whole number above 0, or none";
    } else if (strcmp(setting->key, "output") == 0 && !set_output(r->program, setting->value)) {
        expected = "text, json, lines or none";
    }
    if (!expected) return;
    diag_error(r->diags, setting->span, "RILL-P004", "`%s` must be %s, got `%s`", setting->key,
               expected, setting->value);
}

static Names copy_list(Resolver *r, StringList list) {
    Names names = {0};
    for (size_t i = 0; i < list.count; i++) VEC_PUSH(r->arena, names, list.items[i]);
    return names;
}

void apply_settings(Resolver *r, const Script *script) {
    Program *program = r->program;
    const CompileOptions *options = r->options;
    program->max_iter = DEFAULT_MAX_ITER;
    VEC_EACH (setting, script->frontmatter) apply_frontmatter(r, setting);
    if (options->output) set_output(program, options->output);
    if (options->max_iter) set_max_iter(program, options->max_iter);
    program->max_iter_is_cap = options->max_iter != NULL;
    program->grants = copy_list(r, options->grants);
    program->extensions = copy_list(r, options->extensions);
}
