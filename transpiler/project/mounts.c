// mounts.c: reads `extensions`, and loads the mounts that name a file.
#include "project/loader.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>
#include <unistd.h>

static bool has_suffix(const char *text, const char *suffix) {
    size_t length = strlen(text), wanted = strlen(suffix);
    return length >= wanted && strcmp(text + length - wanted, suffix) == 0;
}

static bool is_mount_path(const char *path) {
    for (const char *segment = path;; segment = ++path) {
        while (isalnum((unsigned char)*path) || *path == '_' || *path == '-') path++;
        if (path == segment || *path != '.') return path > segment && !*path;
    }
}

static bool lies_within(const char *inner, const char *outer) {
    size_t length = strlen(outer);
    return strncmp(inner, outer, length) == 0 && inner[length] == '.';
}

static bool check_path(Loader *loader, const Json *path) {
    if (!is_mount_path(path->text)) {
        diag_help(CONFIG_ERROR(loader, path, "`%s` cannot be the path of a mount", path->text),
                  "write names of letters, digits, `_` and `-`, with a dot between them");
        return false;
    }
    VEC_EACH (other, loader->project->mounts) {
        if (!lies_within(path->text, other->path) && !lies_within(other->path, path->text))
            continue;
        CONFIG_ERROR(loader, path, "the mounts `%s` and `%s` lie one inside the other", other->path,
                     path->text);
        return false;
    }
    return true;
}

static void mount_script(Loader *loader, Mount *mount, const Json *specifier, const char *path) {
    const Source *source = source_from_file(loader->arena, path, loader->diags);
    if (!source) {
        CONFIG_ERROR(loader, specifier, "cannot read %s: %s", path, strerror(errno));
        return;
    }
    mount->script = ast_parse(loader->arena, source, loader->diags);
    VEC_PUSH(loader->arena, loader->project->inputs, path);
}

// As on the command line, the extension in NAME.c is called NAME.
static const char *extension_name(Arena *arena, const char *path) {
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    return arena_strndup(arena, name, strcspn(name, "."));
}

static bool is_c_name(const char *name) {
    if (!*name || isdigit((unsigned char)*name)) return false;
    while (isalnum((unsigned char)*name) || *name == '_') name++;
    return !*name;
}

// A file that is mounted several times is still compiled once.
static void add_c_file(Loader *loader, const Json *specifier, const char *path, const char *name) {
    VEC_EACH (other, loader->project->c_files) {
        if (strcmp(extension_name(loader->arena, *other), name) != 0) continue;
        if (!same_file(*other, path))
            CONFIG_ERROR(loader, specifier, "%s and %s are both named `%s`", *other, path, name);
        return;
    }
    VEC_PUSH(loader->arena, loader->project->c_files, path);
}

static void mount_c_file(Loader *loader, Mount *mount, const Json *specifier, const char *path) {
    const char *name = extension_name(loader->arena, path);
    if (access(path, R_OK) != 0) {
        CONFIG_ERROR(loader, specifier, "cannot read %s: %s", path, strerror(errno));
    } else if (!is_c_name(name)) {
        diag_help(CONFIG_ERROR(loader, specifier, "`%s` cannot be the name of an extension", name),
                  "rename the file with letters, digits and `_` only");
    } else {
        mount->extension = name;
        add_c_file(loader, specifier, path, name);
        note_reach(loader, "anything", path,
                   arena_printf(loader->arena, "mount `%s`, written in C", mount->path));
    }
}

static void fill_mount(Loader *loader, Mount *mount, const Json *specifier, const Json *settings) {
    const char *text = specifier->text, *path = project_path(loader->arena, loader->project, text);
    if (has_suffix(text, ".rill")) {
        mount_script(loader, mount, specifier, path);
    } else if (has_suffix(text, ".c")) {
        mount_c_file(loader, mount, specifier, path);
    } else if (*text == '.' || *text == '/' || strncmp(text, "file:", strlen("file:")) == 0) {
        report_unknown_package(loader, specifier, "is JavaScript, which rillc cannot compile");
    } else {
        mount_package(loader, mount, specifier, settings);
    }
}

// A faulty mount is kept, with nothing in it, so that an editor does not also fault each `use`.
static void load_mount(Loader *loader, const Json *specifier, const Json *all_settings) {
    if (!check_path(loader, specifier->key)) return;
    Mount mount = {.path = specifier->key->text, .span = specifier->key->span};
    const Json *settings = optional_member(loader, all_settings, mount.path, JSON_IS_OBJECT);
    mount.settings = settings ? span_text(loader->arena, settings->span) : "{}";
    note_variables(loader, settings);
    if (expect_fixed_text(loader, specifier)) fill_mount(loader, &mount, specifier, settings);
    VEC_PUSH(loader->arena, loader->project->mounts, mount);
}

// Diagnostics and halts quote lines of the config, and must not quote a key that is written there.
// So its text is starred out, once the settings have been copied.
static void conceal_key(Loader *loader, const Json *settings) {
    enum { SHORTEST_REAL_KEY = 20 }; // A local server is often given a word such as "none".
    const Json *key = json_member(settings, "api_key");
    if (!key || key->kind != JSON_IS_STRING || has_variable(key->text)) return;
    char *text = (char *)key->span.source->text;
    for (uint32_t i = key->span.start + 1; i + 1 < key->span.end; i++) {
        if (isascii(text[i])) text[i] = '*';
    }
    if (key->length < SHORTEST_REAL_KEY) return;
    diag_help(diag_warning(loader->diags, key->span, NULL, "this key will be in the executable"),
              "write \"${API_KEY}\", and set that variable where the program runs");
}

void load_mounts(Loader *loader, const Json *extensions) {
    const Json *mounts = required_member(loader, extensions, "mounts", JSON_IS_OBJECT);
    const Json *all_settings = optional_member(loader, extensions, "config", JSON_IS_OBJECT);
    for (size_t i = 0; mounts && i < mounts->items.count; i++)
        load_mount(loader, mounts->items.items[i], all_settings);
    if (!all_settings) return;
    VEC_EACH (settings, all_settings->items) {
        conceal_key(loader, *settings);
        const Json *path = (*settings)->key;
        if (!mounts || json_member(mounts, path->text)) continue;
        diag_help(
            CONFIG_ERROR(loader, path, "there is no mount `%s` for these settings", path->text),
            "add it to `extensions.mounts`, or remove them");
    }
}
