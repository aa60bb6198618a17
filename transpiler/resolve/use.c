// use.c: lowers `use<…>`: built-in modules, C extensions, and modules written in rill.
#include "resolve/resolver.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static const char *after_prefix(const char *text, const char *prefix) {
    size_t length = strlen(prefix);
    return strncmp(text, prefix, length) == 0 ? text + length : NULL;
}

// The name of a built-in within its module, if that is `module`; else NULL.
static const char *name_within(const Builtin *builtin, const char *module) {
    const char *rest = after_prefix(builtin->name, module);
    return rest ? after_prefix(rest, "::") : NULL;
}

// The first function of a built-in module; or NULL.
static const Builtin *find_module(const char *module) {
    for (size_t i = 0; i < BUILTIN_COUNT; i++) {
        if (name_within(&builtins[i], module)) return &builtins[i];
    }
    return NULL;
}

const Builtin *module_member(Resolver *r, const Var *module, const char *name) {
    if (!module->definition || !module->definition->module) return NULL;
    return find_builtin(arena_printf(r->arena, "%s::%s", module->definition->module, name));
}

Var *emit_native(Resolver *r, Span span, const Builtin *builtin) {
    Var *native = emit_prim(r, span, PRIM_NATIVE, (Vars){0});
    native->definition->builtin = builtin;
    return native;
}

static Var *module_dict(Resolver *r, Span span, const char *module) {
    Names keys = {0};
    Vars functions = {0};
    for (size_t i = 0; i < BUILTIN_COUNT; i++) {
        const char *name = name_within(&builtins[i], module);
        if (!name) continue;
        VEC_PUSH(r->arena, keys, name);
        VEC_PUSH(r->arena, functions, emit_native(r, span, &builtins[i]));
    }
    Var *dict = emit_prim(r, span, PRIM_RECORD, functions);
    dict->definition->keys = (Keys){keys.items, keys.count};
    dict->definition->module = module;
    return dict;
}

static bool is_extension(const Resolver *r, const char *name) {
    if (r->file->is_built_in) return false;
    VEC_EACH (extension, r->options->extensions) {
        if (strcmp(*extension, name) == 0) return true;
    }
    return false;
}

// An extension or a mount hides the module of its name, so that no new module breaks an old build.
static bool is_hidden(Resolver *r, const char *module) {
    return is_extension(r, module) || is_mount_root(r, module);
}

const Builtin *visible_builtin(Resolver *r, const char *name) {
    const char *separator = strstr(name, "::");
    if (separator && is_hidden(r, arena_strndup(r->arena, name, (size_t)(separator - name))))
        return NULL;
    return find_builtin(name);
}

Var *extension_function(Resolver *r, Span span, const char *name) {
    const char *separator = strstr(name, "::");
    if (!separator) return NULL;
    const char *extension = arena_strndup(r->arena, name, (size_t)(separator - name));
    if (is_mount_root(r, extension)) {
        char *path = arena_strdup(r->arena, name);
        for (char *colons; (colons = strstr(path, "::"));) {
            memmove(colons, colons + 1, strlen(colons));
            *colons = '.';
        }
        return lower_mounted(r, span, path);
    }
    if (!is_extension(r, extension)) return NULL;
    return EMIT(r, span, PRIM_EXTENSION_FUNCTION, text_constant(r, extension),
                text_constant(r, separator + strlen("::")));
}

// `ext:NAME` or `ext:NAME.MEMBER`; NULL if there is no such thing.
static Var *lower_ext(Resolver *r, Span span, const char *resource) {
    if (is_mount_root(r, arena_strndup(r->arena, resource, strcspn(resource, "."))))
        return lower_mounted(r, span, resource);
    const char *dot = strchr(resource, '.');
    if (dot) {
        const char *name =
            arena_printf(r->arena, "%.*s::%s", (int)(dot - resource), resource, dot + 1);
        const Builtin *builtin = visible_builtin(r, name);
        if (!builtin) return extension_function(r, span, name);
        require_permission(r, span, builtin);
        return emit_native(r, span, builtin);
    }
    if (is_extension(r, resource)) {
        return EMIT(r, span, PRIM_EXTENSION_DICT, text_constant(r, resource));
    }
    if (!find_module(resource)) return NULL;
    require_permission(r, span, find_module(resource));
    return module_dict(r, span, resource);
}

static const char *folder_of(Resolver *r, const char *path) {
    const char *slash = strrchr(path, '/');
    return arena_strndup(r->arena, path, slash ? (size_t)(slash + 1 - path) : 0);
}

// The same file must be recognised by whatever path it is reached.
static const char *true_path(Resolver *r, const char *path) {
    char *resolved = realpath(path, NULL);
    const char *copy = arena_strdup(r->arena, resolved ? resolved : path);
    free(resolved);
    return copy;
}

bool is_same_file(Resolver *r, const char *path, const char *other_path) {
    return strcmp(true_path(r, path), true_path(r, other_path)) == 0;
}

// NULL with `*found` set means that the file is there, and that its fault has been reported.
static const Script *load_file(Resolver *r, Span span, const char *path, bool *found) {
    const char *key = true_path(r, path);
    Script *script = map_get(&r->parsed, key);
    *found = true;
    if (!script) {
        const char *text = r->options->unsaved ? map_get(r->options->unsaved, key) : NULL;
        const Source *source =
            text ? source_from_string(r->arena, path, text, strlen(text), r->diags)
                 : source_from_file(r->arena, path, r->diags);
        *found = source || (errno != ENOENT && errno != ENOTDIR);
        if (!source && *found) {
            diag_error(r->diags, span, "RILL-R056", "cannot read %s: %s", path, strerror(errno));
        }
        script = source ? ast_parse(r->arena, source, r->diags) : NULL;
        if (!script) return NULL;
        map_put(r->arena, &r->parsed, key, script);
        VEC_PUSH(r->arena, r->program->modules, path);
    }
    return script;
}

// As in "main.rill -> a.rill -> b.rill".
static const char *import_chain(Resolver *r, const Import *file) {
    const char *path = file->script->source->path;
    if (!file->importer) return path;
    return arena_printf(r->arena, "%s -> %s", import_chain(r, file->importer), path);
}

static const Script *load_aliased(Resolver *r, Span span, const char *name, const char *path) {
    bool found = false;
    const Script *script = load_file(r, span, path, &found);
    if (found) return script;
    Diag *error = diag_error(r->diags, span, "RILL-R056", "cannot find module `%s`: %s -> %s", name,
                             import_chain(r, r->file), path);
    diag_help(error, "`modules` in " PROJECT_CONFIG_NAME " gives the folder of each alias");
    return NULL;
}

static const Script *load_module(Resolver *r, Span span, const char *name) {
    if (r->file->is_built_in) return map_get(&r->options->project->package_scripts, name);
    const char *aliased = aliased_module_path(r, name);
    if (aliased) return load_aliased(r, span, name, aliased);
    char *file = arena_printf(r->arena, "%s.rill", name);
    for (size_t i = 0; name[i]; i++) {
        if (name[i] == '.') file[i] = '/';
    }
    const char *folder = folder_of(r, r->file->script->source->path);
    bool found = false;
    const Script *script = load_file(r, span, arena_printf(r->arena, "%s%s", folder, file), &found);
    const StringList *dirs = &r->options->include_dirs;
    for (size_t i = 0; i < dirs->count && !found; i++) {
        script = load_file(r, span, arena_printf(r->arena, "%s/%s", dirs->items[i], file), &found);
    }
    if (found) return script;
    Diag *error = diag_error(r->diags, span, "RILL-R056", "cannot find module `%s`: %s -> %s", name,
                             import_chain(r, r->file), file);
    diag_help(error, "put %s beside this file, or name its folder with -I", file);
    return NULL;
}

static bool is_being_imported(Resolver *r, const Script *script) {
    for (const Import *file = r->file; file; file = file->importer) {
        if (is_same_file(r, file->script->source->path, script->source->path)) return true;
    }
    return false;
}

// A module runs at each `use`, so its code stands there.
static Var *lower_module(Resolver *r, Span span, const Script *script, Pipe pipe) {
    Import import = {script, r->file, r->file->is_built_in};
    if (is_being_imported(r, script)) {
        diag_error(r->diags, span, "RILL-R055", "modules import each other in a circle: %s",
                   import_chain(r, &import));
        return unset_constant(r);
    }
    r->file = &import;
    Var *value = lower_file(r, pipe);
    r->file = import.importer;
    return value;
}

static Var *lower_named(Resolver *r, const Node *node, Pipe pipe) {
    const char *module = after_prefix(node->name, "module:");
    if (module) {
        const Script *script = load_module(r, node->span, module);
        if (!script) return unset_constant(r);
        ((Node *)node)->module = script;
        if (!r->file->importer) VEC_PUSH(r->arena, r->imports, node);
        return lower_module(r, node->span, script, pipe);
    }
    const Project *project = r->options->project;
    const char *key = after_prefix(node->name, "context:");
    if (key && project) return lower_context(r, node->span, key);
    const char *resource = after_prefix(node->name, "ext:");
    if (!resource) {
        return emit_mistake(r, node->span, RILL_R054, CATCHABLE,
                            arena_printf(r->arena, "`%s` has an unknown scheme", node->name),
                            "the schemes are `module:`, `ext:` and, in a project, `context:`");
    }
    Var *value = lower_ext(r, node->span, resource);
    ((Node *)node)->is_foreign = !(value && value->definition && value->definition->module);
    if (value) return value;
    return emit_mistake(r, node->span, RILL_R054, CATCHABLE,
                        arena_printf(r->arena, "there is no extension `%s`", resource),
                        project ? missing_mount_help(r, resource)
                                : "name its C file on the command line; to use a project's mounts, "
                                  "give rillc the project's folder");
}

// A `use` whose name is known only at run time tries each thing that it could mean.
typedef struct {
    Span span;
    Var *name;
    const Instr *done;
} Choice;

static Nest begin_case(Resolver *r, const Choice *choice, const char *name) {
    Var *matches = EMIT(r, choice->span, PRIM_SAME, choice->name, text_constant(r, name));
    return begin_if(r, choice->span, matches);
}

static void end_case(Resolver *r, const Choice *choice, Nest nest, Var *value) {
    emit_exit(r, choice->span, choice->done, value);
    end_when(r, nest);
}

static Var *halt_naming(Resolver *r, const Choice *choice, RillCode code, const char *problem) {
    Var *message = EMIT(r, choice->span, PRIM_INTERPOLATE, text_constant(r, "`"), choice->name,
                        text_constant(r, problem));
    return EMIT(r, choice->span, PRIM_HALT, constant_of(r, RILL_ATOM, code),
                bool_constant(r, false), message, unset_constant(r));
}

static void offer_ext(Resolver *r, const Choice *choice, const char *resource, bool permitted) {
    Nest nest = begin_case(r, choice, arena_printf(r->arena, "ext:%s", resource));
    end_case(r, choice, nest,
             permitted
                 ? lower_ext(r, choice->span, resource)
                 : halt_naming(r, choice, RILL_FORBIDDEN, "` needs a permission from --allow"));
}

static void offer_built_in_modules(Resolver *r, const Choice *choice) {
    for (const Builtin *builtin = builtins; builtin < builtins + BUILTIN_COUNT; builtin++) {
        const char *separator = strstr(builtin->name, "::");
        if (!separator) continue;
        const char *module =
            arena_strndup(r->arena, builtin->name, (size_t)(separator - builtin->name));
        if (is_hidden(r, module)) continue;
        bool permitted = is_permitted(r, builtin);
        if (find_module(module) == builtin) offer_ext(r, choice, module, permitted);
        const char *member = name_within(builtin, module);
        offer_ext(r, choice, arena_printf(r->arena, "%s.%s", module, member), permitted);
    }
}

static void offer_project(Resolver *r, const Choice *choice) {
    Names paths = mounted_paths(r);
    VEC_EACH (path, paths) offer_ext(r, choice, *path, true);
    VEC_EACH (value, r->options->project->context) {
        const char *key = (*value)->key->text;
        Nest nest = begin_case(r, choice, arena_printf(r->arena, "context:%s", key));
        end_case(r, choice, nest, lower_context(r, choice->span, key));
    }
}

static Var *halt_on_unknown_name(Resolver *r, const Choice *choice) {
    Vars args = VARS(choice->name, text_constant(r, ":"));
    Nest has_scheme =
        begin_if(r, choice->span, emit_method(r, choice->span, METHOD_contains, args));
    halt_naming(r, choice, RILL_R054, "` is not compiled into this program");
    end_when(r, has_scheme);
    return halt_naming(r, choice, RILL_R058, "` has no scheme, as in `ext:io`");
}

static Var *lower_computed(Resolver *r, const Node *node, Pipe pipe) {
    Var *name = lower(r, node->operand, pipe);
    require_kind(r, node->span, name, RILL_IS(STRING), RILL_R057, CATCHABLE, "the name in `use`");
    Nest done = begin_block(r, node->span);
    Choice choice = {node->span, name, done.instr};
    offer_built_in_modules(r, &choice);
    if (r->options->project) offer_project(r, &choice);
    VEC_EACH (extension, r->options->extensions) {
        if (!is_mount_root(r, *extension)) offer_ext(r, &choice, *extension, true);
    }
    for (size_t i = 0; i < r->imports.count && !r->file->importer; i++) {
        const char *imported = r->imports.items[i]->name;
        const Script *script = load_module(r, node->span, after_prefix(imported, "module:"));
        Nest nest = begin_case(r, &choice, imported);
        end_case(r, &choice, nest, lower_module(r, node->span, script, pipe));
    }
    return end_block(r, done, halt_on_unknown_name(r, &choice));
}

Var *lower_use(Resolver *r, const Node *node, Pipe pipe) {
    return node->name ? lower_named(r, node, pipe) : lower_computed(r, node, pipe);
}
