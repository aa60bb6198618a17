// fields.c: reads single members of the config, and finds the variables in them.
#include "project/loader.h"

#include <ctype.h>
#include <string.h>

bool expect_kind(Loader *loader, const Json *member, JsonKind kind) {
    if (member->kind == kind) return true;
    CONFIG_ERROR(loader, member, "`%s` must be %s, got %s", member->key->text, json_kind_name(kind),
                 json_kind_name(member->kind));
    return false;
}

const Json *optional_member(Loader *loader, const Json *object, const char *name, JsonKind kind) {
    const Json *member = json_member(object, name);
    return member && expect_kind(loader, member, kind) ? member : NULL;
}

const Json *required_member(Loader *loader, const Json *object, const char *name, JsonKind kind) {
    if (object && !json_member(object, name))
        CONFIG_ERROR(loader, object->key, "`%s` needs the member `%s`", object->key->text, name);
    return optional_member(loader, object, name, kind);
}

// The NAME of the first `${NAME}` in the text, and its length; or NULL. runtime/program/variables.c
// looks for the same thing.
static const char *find_variable(const char *text, const char *opener, size_t *length) {
    while ((text = strstr(text, opener))) {
        text += strlen(opener);
        *length = strspn(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_");
        if (*length > 0 && !isdigit((unsigned char)*text) && text[*length] == '}') return text;
    }
    return NULL;
}

bool has_variable(const char *text) {
    size_t length;
    return find_variable(text, "${", &length) != NULL;
}

bool expect_fixed_text(Loader *loader, const Json *member) {
    if (!expect_kind(loader, member, JSON_IS_STRING)) return false;
    const char *name = member->key->text;
    if (strlen(member->text) != member->length) {
        CONFIG_ERROR(loader, member, "`%s` cannot hold a NUL character", name);
        return false;
    }
    if (!has_variable(member->text)) return true;
    diag_help(
        CONFIG_ERROR(loader, member, "`%s` is needed to build, so it cannot use a variable", name),
        "variables are read when the program starts; write the value here");
    return false;
}

static void add_variable(Loader *loader, const char *name) {
    Texts *names = &loader->project->variables;
    size_t place = 0;
    while (place < names->count && strcmp(names->items[place], name) < 0) place++;
    if (place < names->count && strcmp(names->items[place], name) == 0) return;
    VEC_PUSH(loader->arena, *names, name);
    memmove(&names->items[place + 1], &names->items[place],
            (names->count - 1 - place) * sizeof *names->items);
    names->items[place] = name;
}

void note_variables(Loader *loader, const Json *json) {
    if (!json) return;
    VEC_EACH (item, json->items) note_variables(loader, *item);
    if (json->kind != JSON_IS_STRING) return;
    size_t length;
    if (find_variable(json->text, "@{", &length)) {
        diag_help(
            diag_warning(loader->diags, json->span, NULL, "a session variable is not replaced"),
            "an executable has no sessions; write `${NAME}` for `@{NAME}`");
    }
    for (const char *name = json->text; (name = find_variable(name, "${", &length));)
        add_variable(loader, arena_strndup(loader->arena, name, length));
}

void note_reach(Loader *loader, const char *kind, const char *what, const char *why) {
    VEC_PUSH(loader->arena, loader->project->reaches, (Reach){kind, what, why});
}
