// prompts.c: finds the files of a prompt-md mount, and makes one dict of their closures.
#include "project/loader.h"
#include "project/prompt.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define SUFFIX ".prompt.md"

typedef struct {
    Loader *loader;
    const Json *base_path;
    Map paths; // The file that each name was given to.
    Node *dict;
} Search;

static void report_unreadable(Search *search, const char *path) {
    CONFIG_ERROR(search->loader, search->base_path, "cannot read %s: %s", path, strerror(errno));
}

// `within` is the file's path below the base. agents/fact-check.prompt.md is agents_fact_check.
static const char *function_name(Arena *arena, const char *within) {
    char *name = arena_strndup(arena, within, strlen(within) - strlen(SUFFIX));
    for (char *c = name; *c; c++) {
        if (strchr("/-.", *c)) *c = '_';
    }
    return name;
}

static void add_prompt(Search *search, const char *path, const char *within) {
    Loader *loader = search->loader;
    const char *name = function_name(loader->arena, within);
    const char *other = map_get(&search->paths, name);
    if (other) {
        CONFIG_ERROR(loader, search->base_path, "%s and %s would both be called `%s`", other, path,
                     name);
        return;
    }
    if (strcmp(name, "keys") == 0 || strcmp(name, "values") == 0 || strcmp(name, "entries") == 0) {
        diag_help(CONFIG_ERROR(loader, search->base_path,
                               "%s would be called `%s`, which no dict's key can be", path, name),
                  "rename the file");
        return;
    }
    map_put(loader->arena, &search->paths, name, (void *)path);
    VEC_PUSH(loader->arena, loader->project->inputs, path);

    const Source *source = source_from_file(loader->arena, path, loader->diags);
    if (!source) report_unreadable(search, path);
    Node *entry = source ? parse_prompt(loader->arena, source, name, loader->diags) : NULL;
    if (entry) VEC_PUSH(loader->arena, search->dict->items, entry);
}

static void search_folder(Search *search, const char *folder, const char *within);

// A link to a folder is not followed, since it may lead in a circle.
static void visit(Search *search, const char *path, const char *within) {
    Arena *arena = search->loader->arena;
    struct stat status;
    size_t length = strlen(within);
    if (lstat(path, &status) == 0 && S_ISDIR(status.st_mode)) {
        search_folder(search, path, arena_printf(arena, "%s/", within));
    } else if (length > strlen(SUFFIX) && strcmp(within + length - strlen(SUFFIX), SUFFIX) == 0) {
        add_prompt(search, path, within);
    }
}

// Hidden files are an editor's or a tool's.
static int is_visible(const struct dirent *entry) { return entry->d_name[0] != '.'; }

static void search_folder(Search *search, const char *folder, const char *within) {
    Arena *arena = search->loader->arena;
    struct dirent **entries;
    int count = scandir(folder, &entries, is_visible, alphasort);
    if (count < 0) {
        report_unreadable(search, folder);
        return;
    }
    // A new prompt changes its folder, which is how a depfile comes to know of it.
    VEC_PUSH(arena, search->loader->project->inputs, folder);
    const char *separator = folder[strlen(folder) - 1] == '/' ? "" : "/";
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        visit(search, arena_printf(arena, "%s%s%s", folder, separator, name),
              arena_printf(arena, "%s%s", within, name));
        free(entries[i]);
    }
    free(entries);
}

void load_prompts(Loader *loader, Mount *mount, const Json *base_path) {
    Search search = {
        .loader = loader, .base_path = base_path, .dict = ARENA_NEW(loader->arena, Node)};
    *search.dict = (Node){.kind = AST_DICT, .span = base_path->span};
    search_folder(&search, project_path(loader->arena, loader->project, base_path->text), "");

    Script *script = ARENA_NEW(loader->arena, Script);
    script->source = base_path->span.source;
    VEC_PUSH(loader->arena, script->statements, search.dict);
    mount->script = script;
    VEC_EACH (entry, search.dict->items)
        VEC_PUSH(loader->arena, mount->functions, (*entry)->left->name);
}
