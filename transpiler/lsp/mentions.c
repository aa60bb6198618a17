#include "lsp/mentions.h"

#include "support/map.h"
#include "syntax/words.h"

#include <dirent.h>
#include <string.h>

// Bounds on the search of the editor's folder, which may be a home folder.
enum { MOST_ENTRIES = 20000, DEEPEST_FOLDER = 8 };

typedef struct {
    const Editor *editor;
    Arena *arena;
    const Node *key;
    const char *home; // The real path of the key's file.
    Map searched;     // Real paths.
    size_t entries;
    Mentions mentions;
} Search;

// Each analysis parses a module anew, so nodes are compared by their places.
static bool is_the_key(Search *search, const Node *key) {
    Position a = span_position(key->span), b = span_position(search->key->span);
    return a.line == b.line && a.column == b.column &&
           strcmp(real_path(search->arena, key->span.source->path), search->home) == 0;
}

static bool is_listed(const Search *search, Span span) {
    VEC_EACH (known, search->mentions.list) {
        Span name = name_span(known->node);
        if (name.source == span.source && name.start == span.start) return true;
    }
    return false;
}

// The model follows only the dicts that it is sure of, so the syntax is searched for the others.
static void find_doubt(Search *search, const Syntax *node) {
    for (; node && !search->mentions.doubt.source; node = node->next) {
        bool may_be_key = syntax_has_role(node, "key") || syntax_has_role(node, "name") ||
                          syntax_is(node, "string_content");
        bool has_no_keys = syntax_is(node, "parameter") || syntax_is(node, "annotation");
        if (may_be_key && span_is(node->span, search->key->name) && !is_listed(search, node->span))
            search->mentions.doubt = node->span;
        if (!has_no_keys) find_doubt(search, node->first);
    }
}

static void search_script(Search *search, const Model *model) {
    const char *path = real_path(search->arena, model->script->source->path);
    if (map_get(&search->searched, path)) return;
    map_put(search->arena, &search->searched, path, search);
    for (uint32_t i = 0; i < model->script->node_count; i++) {
        const Node *node = model->facts[i].node;
        const Node *key = node && node->name && strcmp(node->name, search->key->name) == 0
                              ? key_of(model, node)
                              : NULL;
        if (key && is_the_key(search, key))
            VEC_PUSH(search->arena, search->mentions.list, (Occurrence){node, key == node});
    }
    find_doubt(search, model->script->syntax.root);
}

static bool reaches_home(const Search *search, const Model *main) {
    bool reaches = strcmp(real_path(search->arena, main->script->source->path), search->home) == 0;
    VEC_EACH (module, main->modules)
        reaches |=
            strcmp(real_path(search->arena, (*module)->script->source->path), search->home) == 0;
    return reaches;
}

static void search_text(Search *search, const Source *source) {
    if (!source || !strstr(source->text, search->key->name) ||
        map_get(&search->searched, real_path(search->arena, source->path)))
        return;
    const Model *model = model_of_text(search->editor, source, NULL, search->arena);
    if (model && reaches_home(search, model)) search_script(search, model);
}

static void search_folder(Search *search, const char *path, int depth) {
    DIR *folder = depth <= DEEPEST_FOLDER ? opendir(path) : NULL;
    if (!folder) return;
    for (const struct dirent *entry;
         search->entries++ < MOST_ENTRIES && (entry = readdir(folder));) {
        if (entry->d_name[0] == '.') continue;
        const char *inner = arena_printf(search->arena, "%s/%s", path, entry->d_name);
        const char *suffix = strrchr(entry->d_name, '.');
        if (entry->d_type == DT_DIR) search_folder(search, inner, depth + 1);
        if (entry->d_type == DT_REG && suffix && strcmp(suffix, ".rill") == 0)
            search_text(search,
                        source_from_file(search->arena, inner, &(Diags){.arena = search->arena}));
    }
    closedir(folder);
}

static Mentions find_key_mentions(const Editor *editor, Symbol symbol, Arena *arena) {
    Search search = {editor, arena, symbol.key,
                     .home = real_path(arena, symbol.key->span.source->path)};
    search_script(&search, symbol.main);
    search_script(&search, symbol.model);
    // The editor's texts come first, so that their files are passed over.
    for (const Document *document = editor->documents; document; document = document->next) {
        search_text(&search, source_from_string(arena, document->path, buffer_text(&document->text),
                                                document->text.length, &(Diags){.arena = arena}));
        map_put(arena, &search.searched, real_path(arena, document->path), &search);
    }
    const char *slash = strrchr(search.home, '/');
    if (editor->root || slash)
        search_folder(&search,
                      editor->root
                          ? editor->root
                          : arena_strndup(arena, search.home, (size_t)(slash - search.home)),
                      0);
    return search.mentions;
}

Mentions find_mentions(const Editor *editor, Symbol symbol, Arena *arena) {
    if (symbol.key) return find_key_mentions(editor, symbol, arena);
    Mentions mentions = {0};
    if (!symbol.binding) return mentions;
    VEC_EACH (mention, symbol.binding->mentions) {
        NodeKind kind = (*mention)->kind;
        VEC_PUSH(arena, mentions.list,
                 (Occurrence){*mention, kind == AST_CAPTURE || kind == AST_PARAMETER});
    }
    return mentions;
}
