// project.c: lowers what a project adds to its script: its start, its mounts and its context.
//
// The mounts are opened before the script's first statement, each exactly once. A later
// `use<ext:…>` or `use<context:…>` only names one of those values, wherever it stands.
#include "resolve/resolver.h"

#include <string.h>

// Mounts

static Var *configured(Resolver *r, Span span, const char *json) {
    return EMIT(r, span, PRIM_CONFIGURED, text_constant(r, json));
}

static Var *lower_mounted_script(Resolver *r, const Script *script, Var *settings,
                                 bool is_built_in) {
    Import import = {script, r->file, is_built_in};
    r->file = &import;
    Var *value = lower_file(r, (Pipe){.value = settings});
    r->file = import.importer;
    return value;
}

// A script of a built-in package only defines closures, so all of its mounts can share its value.
static Var *package_value(Resolver *r, const Script *script) {
    Var *value = map_get(&r->project.packages, script->source->path);
    if (!value) value = lower_mounted_script(r, script, unset_constant(r), true);
    map_put(r->arena, &r->project.packages, script->source->path, value);
    return value;
}

static void declare_extension(Resolver *r, const char *name) {
    VEC_EACH (known, r->program->extensions) {
        if (strcmp(*known, name) == 0) return;
    }
    VEC_PUSH(r->arena, r->program->extensions, name);
}

static bool is_being_compiled(Resolver *r, const char *path) {
    return path && is_same_file(r, path, r->file->script->source->path);
}

static Var *open_mount(Resolver *r, const Mount *mount) {
    Var *settings = configured(r, mount->span, mount->settings);
    if (mount->extension) {
        declare_extension(r, mount->extension);
        Var *functions =
            EMIT(r, mount->span, PRIM_MOUNT, text_constant(r, mount->extension), settings);
        if (!mount->wire_format) return functions;
        r->program->uses_http = true;
        Var *chat = package_value(r, mount->script), *wire = package_value(r, mount->wire_format);
        Var *assemble =
            EMIT(r, mount->span, PRIM_CALLEE_FIELD, functions, text_constant(r, "assemble"));
        return EMIT(r, mount->span, PRIM_INVOKE, assemble, unset_constant(r), chat, settings, wire);
    }
    // These two happen only in an editor: the mount is faulty, or is the very file that is open.
    // The settings then stand in for its value, since nothing is known of them either.
    if (!mount->script) return settings;
    if (is_being_compiled(r, mount->script->source->path))
        return r->project.own_settings = settings;
    bool is_of_prompts = mount->functions.count > 0;
    return lower_mounted_script(r, mount->script, settings, is_of_prompts);
}

// The start

static bool mentions_variable(const Node *node) {
    if (!node) return false;
    bool found = node->kind == AST_VARIABLE || node->kind == AST_TYPE_VARIABLE ||
                 node->kind == AST_VARIABLE_CALL || node->kind == AST_CALL || node->kind == AST_USE;
    const Node *children[] = {node->operand, node->left, node->right, node->type, node->fallback};
    for (size_t i = 0; i < COUNT_OF(children); i++) found |= mentions_variable(children[i]);
    VEC_EACH (item, node->items) found |= mentions_variable(*item);
    return found;
}

// For `^(…) |…| { … } => $name`: a copy of that closure and its annotations, with an empty body.
// NULL for any other statement.
static Node *outline_of(Resolver *r, const Node *node, const char *name, bool is_captured) {
    if (node->kind == AST_CHAIN) {
        const Node *stage = node->items.items[0];
        bool captures = stage->kind == AST_CAPTURE && strcmp(stage->name, name) == 0;
        return captures ? outline_of(r, node->operand, name, true) : NULL;
    }
    Node *copy = ARENA_NEW(r->arena, Node);
    *copy = *node;
    if (node->kind == AST_ANNOTATED) {
        copy->operand = outline_of(r, node->operand, name, is_captured);
        return copy->operand ? copy : NULL;
    }
    if (node->kind != AST_CLOSURE || !is_captured) return NULL;
    copy->type = NULL;
    copy->body = ARENA_NEW(r->arena, Node);
    *copy->body = (Node){.kind = AST_BOOL, .span = node->span};
    return copy;
}

// `--help` must work with no key set and no folder in place, and so before the script runs. It is
// answered from an outline of the handler, unless that needs the script's variables. Gives the
// `handler` argument of rill_start_project.
static Var *lower_outline(Resolver *r, const char *name) {
    if (!name) return unset_constant(r);
    const Node *outline = NULL;
    VEC_EACH (statement, r->file->script->statements) {
        const Node *later = outline_of(r, *statement, name, false);
        if (later) outline = later;
    }
    if (!outline || mentions_variable(outline)) return bool_constant(r, true);
    Scope scope = {.is_file = true};
    begin_scope(r, &scope, (Nodes){0});
    Var *closure = lower(r, outline, (Pipe){.value = unset_constant(r)});
    end_scope(r);
    return closure;
}

static Var *optional_text(Resolver *r, const char *text) {
    return text ? text_constant(r, text) : unset_constant(r);
}

static void emit_start(Resolver *r, const Project *project, Var *arguments) {
    Vars args = {0};
    VEC_PUSH(r->arena, args, arguments);
    VEC_PUSH(r->arena, args, lower_outline(r, r->entry));
    VEC_PUSH(r->arena, args, text_constant(r, project->name));
    VEC_PUSH(r->arena, args, optional_text(r, project->version));
    VEC_PUSH(r->arena, args, optional_text(r, project->description));
    VEC_EACH (name, project->variables) VEC_PUSH(r->arena, args, text_constant(r, *name));
    emit_prim(r, project->span, PRIM_START_PROJECT, args);
}

static Var *context_value(Resolver *r, const Json *value) {
    if (value->kind == JSON_IS_NUMBER) return number_constant(r, value->number);
    if (value->kind == JSON_IS_BOOL) return bool_constant(r, value->truth);
    if (!has_variable(value->text)) return bytes_constant(r, value->text, value->length);
    Var *text = configured(r, value->span, span_text(r->arena, value->span));
    text->kinds = RILL_IS(STRING);
    return text;
}

static bool chooses_output(const Resolver *r) {
    VEC_EACH (setting, r->file->script->frontmatter) {
        if (strcmp(setting->key, "output") == 0) return true;
    }
    return r->options->output != NULL;
}

Var *lower_project_start(Resolver *r, Var *arguments) {
    const Project *project = r->options->project;
    if (!r->entry && is_being_compiled(r, project->main_path)) r->entry = project->handler;
    r->project.prints_result = !chooses_output(r);
    emit_start(r, project, arguments);
    VEC_EACH (value, project->context)
        VEC_PUSH(r->arena, r->project.context, context_value(r, *value));
    VEC_EACH (mount, project->mounts) VEC_PUSH(r->arena, r->project.mounts, open_mount(r, mount));
    return r->project.own_settings ? r->project.own_settings : arguments;
}

// `use<ext:…>`

// What follows `outer` in the dotted `path`: "b.c" for "a" in "a.b.c", and "" for "a" in "a". NULL
// if the path does not start with it.
static const char *path_below(const char *path, const char *outer) {
    size_t length = strlen(outer);
    if (strncmp(path, outer, length) != 0) return NULL;
    if (!path[length]) return "";
    return path[length] == '.' ? path + length + 1 : NULL;
}

static const char *first_name(Resolver *r, const char *path) {
    return arena_strndup(r->arena, path, strcspn(path, "."));
}

bool is_mount_root(Resolver *r, const char *name) {
    if (!r->options->project || r->file->is_built_in) return false;
    VEC_EACH (mount, r->options->project->mounts) {
        if (path_below(mount->path, name)) return true;
    }
    return false;
}

// Many projects were written for an older release of a package, whose functions had other names.
void check_mount_member(Resolver *r, Span span, const Var *value, const char *name) {
    for (size_t i = 0; i < r->project.mounts.count; i++) {
        const Mount *mount = &r->options->project->mounts.items[i];
        if (r->project.mounts.items[i] != value || !mount->functions.count || find_method(name))
            continue;
        const char *names = NULL;
        VEC_EACH (function, mount->functions) {
            if (strcmp(*function, name) == 0) return;
            names = names ? arena_printf(r->arena, "%s, %s", names, *function) : *function;
        }
        diag_help(diag_warning(r->diags, span, "RILL-R002",
                               "the mount `%s` has no function `%s`; this will halt", mount->path,
                               name),
                  "it has: %s", names);
    }
}

// The method of every dict would hide kv-file's `keys(store)`. But the method takes no argument, so
// in a project with such a mount a call that has one can only mean the function.
bool means_mounted_keys(const Resolver *r, const Node *call, const char *name) {
    if (strcmp(name, "keys") != 0 || !call->items.count) return false;
    for (size_t i = 0; i < r->project.mounts.count; i++) {
        VEC_EACH (function, r->options->project->mounts.items[i].functions) {
            if (strcmp(*function, name) == 0) return true;
        }
    }
    return false;
}

// The mounts "db.read" and "db.write" make `use<ext:db>` a dict of the two.
static Var *lower_branch(Resolver *r, Span span, const char *path) {
    Names keys = {0};
    Vars values = {0};
    Map seen = {0};
    for (size_t i = 0; i < r->project.mounts.count; i++) {
        const char *below = path_below(r->options->project->mounts.items[i].path, path);
        const char *key = below ? first_name(r, below) : NULL;
        if (!key || map_get(&seen, key)) continue;
        map_put(r->arena, &seen, key, (void *)key);
        VEC_PUSH(r->arena, keys, key);
        VEC_PUSH(r->arena, values,
                 lower_mounted(r, span, arena_printf(r->arena, "%s.%s", path, key)));
    }
    if (!keys.count) return NULL;
    Var *dict = emit_prim(r, span, PRIM_RECORD, values);
    dict->definition->keys = (Keys){keys.items, keys.count};
    return dict;
}

// A mount's own script sees only the mounts that are open by then: those before it.
Var *lower_mounted(Resolver *r, Span span, const char *path) {
    for (size_t i = 0; i < r->project.mounts.count; i++) {
        const char *below = path_below(path, r->options->project->mounts.items[i].path);
        if (!below) continue;
        Var *value = r->project.mounts.items[i];
        while (*below) {
            const char *member = first_name(r, below);
            check_mount_member(r, span, value, member);
            value = EMIT(r, span, PRIM_CALLEE_FIELD, value, text_constant(r, member));
            below = path_below(below, member);
        }
        return value;
    }
    return lower_branch(r, span, path);
}

Names mounted_paths(Resolver *r) {
    Names paths = {0};
    Map seen = {0};
    for (size_t i = 0; i < r->project.mounts.count; i++) {
        const char *whole = r->options->project->mounts.items[i].path;
        for (size_t length = 1; length <= strlen(whole); length++) {
            if (whole[length] && whole[length] != '.') continue;
            const char *path = arena_strndup(r->arena, whole, length);
            if (!map_get(&seen, path)) VEC_PUSH(r->arena, paths, path);
            map_put(r->arena, &seen, path, (void *)path);
        }
    }
    return paths;
}

const char *missing_mount_help(Resolver *r, const char *path) {
    const char *best = NULL;
    VEC_EACH (mount, r->options->project->mounts) {
        if (path_below(path, mount->path) || path_below(mount->path, path))
            return "a mount's script can use only the mounts that the config lists before it";
        consider_spelling(path, mount->path, &best);
    }
    if (best) return arena_printf(r->arena, "did you mean `%s`?", best);
    return "add it to `extensions.mounts` in " PROJECT_CONFIG_NAME;
}

// `use<context:…>`

Var *lower_context(Resolver *r, Span span, const char *key) {
    for (size_t i = 0; i < r->project.context.count; i++) {
        if (strcmp(r->options->project->context.items[i]->key->text, key) == 0)
            return r->project.context.items[i];
    }
    return emit_mistake(r, span, RILL_R056, CATCHABLE,
                        arena_printf(r->arena, "the context has no key `%s`", key),
                        "declare it in `context.schema`, and give it in `context.values`");
}

// `use<module:…>`

const char *aliased_module_path(Resolver *r, const char *name) {
    const Project *project = r->options->project;
    for (size_t i = 0; project && i < project->aliases.count; i++) {
        const Json *alias = project->aliases.items[i];
        const char *below = path_below(name, alias->key->text);
        if (!below) continue;
        char *file = arena_strdup(r->arena, *below ? below : "index");
        for (char *dot = file; (dot = strchr(dot, '.'));) *dot = '/';
        bool needs_slash = alias->length > 0 && alias->text[alias->length - 1] != '/';
        const char *path =
            arena_printf(r->arena, "%s%s%s.rill", alias->text, needs_slash ? "/" : "", file);
        return project_path(r->arena, project, path);
    }
    return NULL;
}
