// project.c: reads rill-config.json, apart from its mounts.
#include "project/loader.h"
#include "project/semver.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define LANGUAGE_VERSION "0.20.0"

static const char *last_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static bool names_config(const char *path) {
    return strcmp(last_name(path), PROJECT_CONFIG_NAME) == 0;
}

bool is_project_path(const char *path) {
    struct stat status;
    if (names_config(path)) return true;
    // A folder that is named like a script is a mistake, and no project, unless it ends in `/`.
    const char *suffix = strrchr(last_name(path), '.');
    if (suffix && strcmp(suffix, ".rill") == 0) return false;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

const char *project_path(Arena *arena, const Project *project, const char *path) {
    if (*path == '/') return path;
    while (strncmp(path, "./", 2) == 0) path += 1 + strspn(path + 1, "/");
    return *project->folder || *path ? arena_printf(arena, "%s%s", project->folder, path) : ".";
}

// A scoped name such as "@team/tool" gives "tool". With no name, the folder's serves.
static void read_name(Loader *loader, const Json *config) {
    Project *project = loader->project;
    char folder[PATH_MAX];
    bool has_name = realpath(project_path(loader->arena, project, ""), folder) && folder[1];
    project->name = has_name ? arena_strdup(loader->arena, last_name(folder)) : "program";

    const Json *name = json_member(config, "name");
    if (!name || !expect_fixed_text(loader, name)) return;
    const char *last = last_name(name->text);
    if (last[strspn(last, ".")]) project->name = last;
}

static const char *read_text(Loader *loader, const Json *config, const char *name) {
    const Json *member = optional_member(loader, config, name, JSON_IS_STRING);
    note_variables(loader, member);
    return member ? member->text : NULL;
}

static void check_runtime(Loader *loader, const Json *range) {
    if (!range || !expect_fixed_text(loader, range)) return;
    RangeVerdict verdict = semver_check(range->text, LANGUAGE_VERSION);
    if (verdict == RANGE_MET) return;
    const char *problem = verdict == RANGE_MALFORMED ? "is not a range of versions"
                                                     : "does not admit rill " LANGUAGE_VERSION
                                                       ", which rillc compiles";
    diag_help(CONFIG_ERROR(loader, range, "`%s` %s", range->text, problem),
              "a range that fits is \">=" LANGUAGE_VERSION "\"");
}

static void read_main(Loader *loader, const Json *config) {
    static const char help[] = "write \"main\": \"main.rill\", or \"main.rill:run\" to call `$run`";
    Project *project = loader->project;
    const Json *main = json_member(config, "main");
    if (!main) {
        diag_help(diag_error(loader->diags, project->span, NULL, "the config has no `main`"), help);
        return;
    }
    if (!expect_fixed_text(loader, main)) return;
    size_t length = strcspn(main->text, ":");
    const char *handler = main->text[length] ? main->text + length + 1 : NULL;
    if (length == 0 || (handler && !*handler)) {
        diag_help(CONFIG_ERROR(loader, main, "`main` names no %s", length ? "handler" : "file"),
                  help);
        return;
    }
    const char *file = arena_strndup(loader->arena, main->text, length);
    project->main_path = project_path(loader->arena, project, file);
    project->main_span = main->span;
    project->handler = handler;
    if (access(project->main_path, R_OK) != 0)
        CONFIG_ERROR(loader, main, "cannot read %s: %s", project->main_path, strerror(errno));
}

static void read_aliases(Loader *loader, const Json *modules) {
    if (!modules) return;
    VEC_EACH (alias, modules->items) {
        if (expect_fixed_text(loader, *alias))
            VEC_PUSH(loader->arena, loader->project->aliases, *alias);
    }
}

// False if the schema's entry is faulty.
static bool read_declared_kind(Loader *loader, const Json *declaration, JsonKind *kind) {
    static const char *const names[] = {
        [JSON_IS_BOOL] = "bool", [JSON_IS_NUMBER] = "number", [JSON_IS_STRING] = "string"};
    if (!expect_kind(loader, declaration, JSON_IS_OBJECT)) return false;
    const Json *type = required_member(loader, declaration, "type", JSON_IS_STRING);
    if (!type) return false;
    for (*kind = JSON_IS_BOOL; *kind <= JSON_IS_STRING; ++*kind) {
        if (strcmp(type->text, names[*kind]) == 0) return true;
    }
    CONFIG_ERROR(loader, type, "a context's type is `string`, `number` or `bool`, not `%s`",
                 type->text);
    return false;
}

static void read_context(Loader *loader, const Json *context) {
    const Json *schema = required_member(loader, context, "schema", JSON_IS_OBJECT);
    const Json *values = required_member(loader, context, "values", JSON_IS_OBJECT);
    if (!schema || !values) return;
    VEC_EACH (declaration, schema->items) {
        JsonKind kind;
        if (!read_declared_kind(loader, *declaration, &kind)) continue;
        const Json *value = required_member(loader, values, (*declaration)->key->text, kind);
        if (value) VEC_PUSH(loader->arena, loader->project->context, value);
        note_variables(loader, value);
    }
}

static void read_config(Loader *loader, const Json *config) {
    Project *project = loader->project;
    read_name(loader, config);
    project->version = read_text(loader, config, "version");
    project->description = read_text(loader, config, "description");
    check_runtime(loader, json_member(config, "runtime"));
    read_main(loader, config);
    read_aliases(loader, optional_member(loader, config, "modules", JSON_IS_OBJECT));
    read_context(loader, optional_member(loader, config, "context", JSON_IS_OBJECT));
    load_mounts(loader, optional_member(loader, config, "extensions", JSON_IS_OBJECT));
    VEC_EACH (name, project->variables)
        note_reach(loader, "variable", *name, "from the environment or .env");
}

// Gives what it could read, faults or not; NULL only if the config is no JSON object.
static const Project *load_folder(Arena *arena, const char *folder, Diags *diags) {
    const char *path = arena_printf(arena, "%s" PROJECT_CONFIG_NAME, folder);
    const Source *source = source_from_file(arena, path, diags);
    if (!source) {
        bool is_missing = errno == ENOENT;
        Diag *error =
            diag_error(diags, (Span){0}, NULL, "cannot read `%s`: %s", path, strerror(errno));
        if (is_missing) diag_help(error, "name a script, or a folder with a " PROJECT_CONFIG_NAME);
        return NULL;
    }
    const Json *config = json_parse(arena, source, diags);
    if (config && config->kind != JSON_IS_OBJECT) {
        diag_error(diags, config->span, NULL, "the config must be an object, got %s",
                   json_kind_name(config->kind));
    }
    if (!config || config->kind != JSON_IS_OBJECT) return NULL;

    Project *project = ARENA_NEW(arena, Project);
    project->folder = folder;
    project->span = (Span){source, config->span.start, config->span.start + 1};
    VEC_PUSH(arena, project->inputs, path);
    read_config(&(Loader){.arena = arena, .diags = diags, .project = project}, config);
    return project;
}

const Project *project_load(Arena *arena, const char *path, Diags *diags) {
    const char *folder = names_config(path)
                             ? arena_strndup(arena, path, (size_t)(last_name(path) - path))
                             : arena_printf(arena, "%s%s", path, *last_name(path) ? "/" : "");
    size_t earlier_errors = diags->error_count;
    const Project *project = load_folder(arena, strcmp(folder, "./") == 0 ? "" : folder, diags);
    return diags->error_count == earlier_errors ? project : NULL;
}

const Project *project_around(Arena *arena, const char *file, Diags *diags) {
    char current[PATH_MAX];
    if (*file != '/' && getcwd(current, sizeof current))
        file = arena_printf(arena, "%s/%s", current, file);
    for (size_t length = strlen(file); length > 0; length--) {
        if (file[length - 1] != '/') continue;
        const char *folder = arena_strndup(arena, file, length);
        if (access(arena_printf(arena, "%s" PROJECT_CONFIG_NAME, folder), F_OK) == 0)
            return load_folder(arena, folder, diags);
    }
    return NULL;
}
