#include "modules/permissions.h"

#include "core/dict.h"
#include "core/program.h"
#include "core/text.h"
#include "modules/file_names.h"
#include "modules/paths.h"

#include <strings.h>

// Grants

typedef bool (*Covers)(const char *scope, const char *request);

// Whether `what` is granted outright or, given `covers`, with a scope that covers the request.
static bool is_granted(const char *what, Covers covers, const char *request) {
    const RillProgram *program = rill_process.program;
    if (!program || !program->grants) return false;
    size_t length = strlen(what);
    for (const char *const *grant = program->grants; *grant; grant++) {
        if (strncmp(*grant, what, length) != 0) continue;
        const char *rest = *grant + length;
        if (!*rest || (*rest == '=' && covers && covers(rest + 1, request))) return true;
    }
    return false;
}

static _Noreturn void forbid(RillAt at, const char *what, const char *action, const char *request) {
    rill_help("build it with `--allow %s=%s`", what, request);
    rill_halt(at, RILL_FORBIDDEN, "this program is not allowed to %s `%s`", action, request);
}

// Files

static bool folder_covers(const char *scope, const char *resolved) {
    const char *folder = rill_resolve_path(scope);
    if (!folder) return false;
    size_t length = folder[1] ? strlen(folder) : 0;
    return strncmp(resolved, folder, length) == 0 && (!resolved[length] || resolved[length] == '/');
}

static const char *permit_in_scope(RillAt at, const char *what, const char *path) {
    const char *resolved = rill_resolve_path(path);
    if (resolved && is_granted(what, folder_covers, resolved)) return resolved;
    forbid(at, what, what, path);
}

// A dict's key for a path. The path itself is kept as the value, since its bytes may not be UTF-8.
static RillValue key_of(const char *path) { return rill_string(path, strlen(path)); }

static void add_path(RillDictBuilder *paths, const char *path, bool resolve) {
    if (resolve) path = rill_resolve_path(path);
    if (path) rill_dict_put(paths, key_of(path), rill_string_view(path, strlen(path), false));
}

// The paths that the arguments name, as `argument_paths` gives them. Each is made on first use.
static RillValue as_given, as_resolved;

typedef struct NotedPath {
    const struct NotedPath *earlier;
    const char *path;
} NotedPath;

static const NotedPath *noted;

void rill_note_named_path(const char *path) {
    NotedPath *latest = rill_alloc(sizeof *latest);
    *latest = (NotedPath){noted, path};
    noted = latest;
    as_given = as_resolved = rill_unset();
}

static RillValue argument_paths(bool resolve) {
    RillDictBuilder *paths = rill_dict_builder();
    for (const NotedPath *each = noted; each; each = each->earlier)
        add_path(paths, each->path, resolve);
    for (size_t i = 0; i < rill_process.argument_count; i++) {
        const char *argument = rill_process.arguments[i], *equals = strchr(argument, '=');
        add_path(paths, argument, resolve);
        if (equals && strncmp(argument, "--", 2) == 0) add_path(paths, equals + 1, resolve);
    }
    return rill_dict_finish(paths);
}

// The file that the program's arguments name, whether or not `path` spells it as they do; or NULL.
static const char *named_by_argument(const char *path) {
    if (!rill_is_set(as_given)) as_given = argument_paths(false);
    RillValue found = rill_dict_get(as_given, key_of(path));
    if (rill_is_set(found)) return found.text;

    const char *resolved = rill_resolve_path(path);
    if (!resolved) return NULL;
    if (!rill_is_set(as_resolved)) as_resolved = argument_paths(true);
    found = rill_dict_get(as_resolved, key_of(resolved));
    return rill_is_set(found) ? found.text : NULL;
}

const char *rill_permit_read(RillAt at, const char *path) {
    const char *named = named_by_argument(path);
    return named ? named : rill_permit_tree(at, path);
}

const char *rill_permit_tree(RillAt at, const char *path) {
    path = rill_path_on_disk(path);
    return is_granted("read", NULL, NULL) ? path : permit_in_scope(at, "read", path);
}

const char *rill_permit_write(RillAt at, const char *path) {
    path = rill_path_on_disk(path);
    return is_granted("write", NULL, NULL) ? path : permit_in_scope(at, "write", path);
}

// Variables, programs and hosts

static bool name_covers(const char *scope, const char *name) { return strcmp(scope, name) == 0; }

void rill_permit_env(RillAt at, const char *name) {
    if (!is_granted("env", name_covers, name)) forbid(at, "env", "read the variable", name);
}

// Only the folders are resolved: links to one file may be different programs, as BusyBox's are.
static bool program_covers(const char *scope, const char *program) {
    const char *scope_name = strrchr(scope, '/'), *name = strrchr(program, '/');
    if (!scope_name || !name) return name_covers(scope, program);
    const char *scope_folder = rill_resolve_path(rill_sibling_path(scope, ""));
    const char *folder = rill_resolve_path(rill_sibling_path(program, ""));
    return name_covers(scope_name, name) && scope_folder && folder &&
           name_covers(scope_folder, folder);
}

void rill_permit_exec(RillAt at, const char *program) {
    if (!is_granted("exec", program_covers, program)) forbid(at, "exec", "run", program);
}

static bool host_covers(const char *scope, const char *host_and_port) {
    size_t host_length = strrchr(host_and_port, ':') - host_and_port;
    return strcasecmp(scope, host_and_port) == 0 ||
           (strlen(scope) == host_length && strncasecmp(scope, host_and_port, host_length) == 0);
}

static const char *endpoint(const char *host, int port) {
    RillText text = {0};
    rill_text_printf(&text, "%s:%d", host, port);
    return rill_c_string((RillAt){0}, rill_text_finish(&text));
}

bool rill_may_connect(const char *host, int port) {
    return is_granted("net", host_covers, endpoint(host, port));
}

void rill_permit_net(RillAt at, const char *host, int port) {
    if (!rill_may_connect(host, port)) forbid(at, "net", "connect to", endpoint(host, port));
}
