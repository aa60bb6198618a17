// packages.c: the packages that rillc has, and their settings. runtime/packages has their code.
#include "project/loader.h"
#include "project/semver.h"

#include <string.h>

#define PREFIX "@rcrsr/rill-ext-"
#define MODES "read write read-write"
#define TEN_MEBIBYTES "10485760"

// The releases of the npm packages whose functions and settings these follow.
static const char *const followed_versions[] = {"0.19.6", "0.20.0"};

static const char *text_or(const Json *object, const char *name, const char *fallback) {
    const Json *member = json_member(object, name);
    return member && member->kind == JSON_IS_STRING ? member->text : fallback;
}

// `names` ends with NULL.
static void list_functions(Loader *loader, Mount *mount, const char *const *names) {
    for (; *names; names++) VEC_PUSH(loader->arena, mount->functions, *names);
}

// Language models

typedef struct {
    const char *name, *base_url;
} Provider;

// The build embeds each file of runtime/packages/chat/ as chat_NAME.
#define CHAT_SCRIPTS(X)                                                                            \
    X(chat)                                                                                        \
    X(failures) X(requests) X(answers) X(messages) X(tools) X(embeddings) X(openai) X(anthropic)
#define DECLARE_SCRIPT(name) extern const char chat_##name[];
#define LIST_SCRIPT(name) {#name, chat_##name},
CHAT_SCRIPTS(DECLARE_SCRIPT)

// Mounts share the parsed scripts, so that each is compiled once however many mounts there are.
static void parse_chat_scripts(Loader *loader) {
    static const struct { const char *name, *text; } scripts[] = {CHAT_SCRIPTS(LIST_SCRIPT)};
    Map *parsed = &loader->project->package_scripts;
    for (size_t i = parsed->count; i < COUNT_OF(scripts); i++) {
        const char *path = arena_printf(loader->arena, "<rillc>/%s.rill", scripts[i].name);
        const Source *source = source_from_string(loader->arena, path, scripts[i].text,
                                                  strlen(scripts[i].text), loader->diags);
        map_put(loader->arena, parsed, scripts[i].name,
                ast_parse(loader->arena, source, loader->diags));
    }
}

// "example.org:8080" for "https://user@example.org:8080/v1". A URL that a variable begins is kept.
static const char *host_of(Arena *arena, const char *url) {
    const char *scheme_end = strstr(url, "://");
    if (!scheme_end) return url;
    const char *start = scheme_end + strlen("://");
    const char *authority = arena_strndup(arena, start, strcspn(start, "/?#"));
    const char *user_end = strrchr(authority, '@');
    return user_end ? user_end + 1 : authority;
}

static void check_extra(Loader *loader, const Json *extra) {
    static const char *const reserved[] = {"messages", "model", "stream", "tools"};
    for (size_t i = 0; i < COUNT_OF(reserved); i++) {
        const Json *member = json_member(extra, reserved[i]);
        if (!member) continue;
        CONFIG_ERROR(loader, member->key, "`extra` cannot hold `%s`, which the package sets",
                     reserved[i]);
    }
}

static void mount_model(Loader *loader, Mount *mount, const Json *settings, Provider provider) {
    Arena *arena = loader->arena;
    const Rule rules[] = {
        {"api_key", JSON_IS_STRING, .is_required = true},
        {"model", JSON_IS_STRING, .is_required = true},
        {"base_url", JSON_IS_STRING, .fallback = arena_printf(arena, "\"%s\"", provider.base_url)},
        {"temperature", JSON_IS_NUMBER, .most = 2},
        {"max_tokens", JSON_IS_NUMBER, .fallback = "4096", .least = 1},
        {"system", JSON_IS_STRING, .fallback = "\"\""},
        {"embed_model", JSON_IS_STRING, .fallback = "\"\""},
        {"max_retries", JSON_IS_NUMBER, .fallback = "2"},
        {"timeout", JSON_IS_NUMBER, .fallback = "600000", .least = 1},
        {"max_turns", JSON_IS_NUMBER, .fallback = "0", .least = 1},
        {"max_errors", JSON_IS_NUMBER, .fallback = "3", .least = 1},
        {"extra", JSON_IS_OBJECT, .fallback = "{}"},
        {0}};
    mount->settings = complete_settings(loader, rules, settings, mount->span);
    check_extra(loader, json_member(settings, "extra"));
    mount->extension = "rill_model";
    list_functions(
        loader, mount,
        (const char *[]){"message", "tool_loop", "generate", "embed", "embed_batch", NULL});
    parse_chat_scripts(loader);
    mount->script = map_get(&loader->project->package_scripts, "chat");
    mount->wire_format = map_get(&loader->project->package_scripts, provider.name);
    note_reach(loader, "host", host_of(arena, text_or(settings, "base_url", provider.base_url)),
               arena_printf(arena, "mount `%s`", mount->path));
}

static void mount_openai(Loader *loader, Mount *mount, const Json *settings) {
    mount_model(loader, mount, settings, (Provider){"openai", "https://api.openai.com/v1"});
}

static void mount_anthropic(Loader *loader, Mount *mount, const Json *settings) {
    mount_model(loader, mount, settings, (Provider){"anthropic", "https://api.anthropic.com"});
}

// Prompts

static void mount_prompts(Loader *loader, Mount *mount, const Json *settings) {
    static const Rule rules[] = {{"basePath", JSON_IS_STRING, .is_required = true}, {0}};
    mount->settings = complete_settings(loader, rules, settings, mount->span);
    const Json *base_path = json_member(settings, "basePath");
    if (*text_or(settings, "basePath", "") && expect_fixed_text(loader, base_path))
        load_prompts(loader, mount, base_path);
}

// Files

// `entry` is one member of a package's own `mounts`, whose member `key` is a path.
static void note_place(Loader *loader, const Mount *mount, const Json *entry, const char *kind,
                       const char *key) {
    const char *mode = text_or(entry, "mode", "read-write");
    note_reach(loader, kind, text_or(entry, key, ""),
               arena_printf(loader->arena, "mount `%s`, %s", mount->path, mode));
}

static void note_places(Loader *loader, const Mount *mount, const Json *entries, const char *kind,
                        const char *key) {
    if (!entries || entries->kind != JSON_IS_OBJECT) return;
    if (!entries->items.count) CONFIG_ERROR(loader, entries, "`mounts` cannot be empty");
    VEC_EACH (entry, entries->items) note_place(loader, mount, *entry, kind, key);
}

static void mount_folders(Loader *loader, Mount *mount, const Json *settings) {
    static const Rule folder[] = {{"path", JSON_IS_STRING, .is_required = true},
                                  {"mode", JSON_IS_STRING, .is_required = true, .choices = MODES},
                                  {"glob", JSON_IS_STRING, .fallback = "\"\""},
                                  {"maxFileSize", JSON_IS_NUMBER, .least = 0},
                                  {0}};
    static const Rule rules[] = {{"mounts", JSON_IS_OBJECT, .is_required = true, .each = folder},
                                 {"maxFileSize", JSON_IS_NUMBER, .fallback = TEN_MEBIBYTES},
                                 {"encoding", JSON_IS_STRING, .choices = "utf-8 utf8"},
                                 {0}};
    mount->settings = complete_settings(loader, rules, settings, mount->span);
    mount->extension = "rill_fs_local";
    list_functions(loader, mount,
                   (const char *[]){"read", "write", "append", "list", "find", "exists", "remove",
                                    "stat", "mkdir", "copy", "move", "mounts", NULL});
    note_places(loader, mount, json_member(settings, "mounts"), "folder", "path");
}

static void mount_stores(Loader *loader, Mount *mount, const Json *settings) {
    static const Rule key[] = {
        {"type", JSON_IS_STRING, .is_required = true, .choices = "string number bool list dict"},
        {"default", JSON_IS_NULL, .is_required = false},
        {"description", JSON_IS_STRING, .fallback = "\"\""},
        {0}};
    static const Rule store[] = {
        {"store", JSON_IS_STRING, .is_required = true},
        {"mode", JSON_IS_STRING, .fallback = "\"read-write\"", .choices = MODES},
        {"schema", JSON_IS_OBJECT, .each = key},
        {"maxEntries", JSON_IS_NUMBER, .fallback = "10000"},
        {"maxValueSize", JSON_IS_NUMBER, .fallback = "102400"},
        {"maxStoreSize", JSON_IS_NUMBER, .fallback = TEN_MEBIBYTES},
        {"writePolicy", JSON_IS_STRING, .fallback = "\"dispose\"", .choices = "dispose immediate"},
        {0}};
    static const Rule rules[] = {{"mounts", JSON_IS_OBJECT, .each = store}, {0}};

    mount->extension = "rill_kv_file";
    list_functions(loader, mount,
                   (const char *[]){"get", "get_or", "set", "merge", "delete", "keys", "has",
                                    "clear", "getAll", "schema", "mounts", NULL});
    const Json *stores = json_member(settings, "mounts");
    if (stores && stores->kind != JSON_IS_NULL) {
        mount->settings = complete_settings(loader, rules, settings, mount->span);
        note_places(loader, mount, stores, "file", "store");
        return;
    }
    mount->settings = arena_printf(loader->arena, "{\"mounts\":{\"default\":%s}}",
                                   complete_settings(loader, store, settings, mount->span));
    note_place(loader, mount, settings, "file", "store");
}

// The list

static const struct {
    const char *name;
    void (*mount)(Loader *loader, Mount *mount, const Json *settings);
} packages[] = {
    {PREFIX "anthropic", mount_anthropic}, {PREFIX "fs-local", mount_folders},
    {PREFIX "kv-file", mount_stores},      {PREFIX "openai", mount_openai},
    {PREFIX "prompt-md", mount_prompts},
};

void report_unknown_package(Loader *loader, const Json *specifier, const char *problem) {
    Buffer names = {0};
    for (size_t i = 0; i < COUNT_OF(packages); i++) buffer_printf(&names, "%s, ", packages[i].name);
    diag_help(CONFIG_ERROR(loader, specifier, "`%s` %s", specifier->text, problem),
              "a mount can name %sor a .rill or .c file", buffer_finish(&names, loader->arena));
}

// An older or newer release mostly has the same functions, so a range that is not met only warns.
static void check_range(Loader *loader, const Json *specifier, const char *range) {
    for (size_t i = 0; i < COUNT_OF(followed_versions); i++) {
        RangeVerdict verdict = semver_check(range, followed_versions[i]);
        if (verdict == RANGE_MALFORMED)
            CONFIG_ERROR(loader, specifier, "`%s` is not a range of versions", range);
        if (verdict != RANGE_UNMET) return;
    }
    diag_warning(loader->diags, specifier->span, NULL,
                 "rillc's package follows version %s, which `%s` does not admit",
                 followed_versions[0], range);
}

void mount_package(Loader *loader, Mount *mount, const Json *specifier, const Json *settings) {
    for (size_t i = 0; i < COUNT_OF(packages); i++) {
        size_t length = strlen(packages[i].name);
        if (strncmp(specifier->text, packages[i].name, length) != 0) continue;
        const char *rest = specifier->text + length;
        if (*rest && *rest != '@') continue;
        if (*rest) check_range(loader, specifier, rest + 1);
        packages[i].mount(loader, mount, settings);
        return;
    }
    report_unknown_package(loader, specifier, "is not a package that rillc has");
}
