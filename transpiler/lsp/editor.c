#include "lsp/editor.h"

#include "analyse.h"
#include "lsp/repair.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>

static char *copy_text(const char *text) {
    char *copy = strdup(text);
    if (!copy) exit_out_of_memory();
    return copy;
}

Document *find_document(const Editor *editor, const char *uri) {
    Document *document = editor->documents;
    while (document && strcmp(document->uri, uri) != 0) document = document->next;
    return document;
}

Document *open_document(Editor *editor, const char *uri, const char *path) {
    Document *document = malloc(sizeof *document);
    if (!document) exit_out_of_memory();
    *document =
        (Document){.next = editor->documents, .uri = copy_text(uri), .path = copy_text(path)};
    return editor->documents = document;
}

void close_document(Editor *editor, Document *document) {
    Document **link = &editor->documents;
    while (*link != document) link = &(*link)->next;
    *link = document->next;
    free(document->uri);
    free(document->path);
    buffer_free(&document->text);
    parse_memory_free(&document->memory);
    arena_free(&document->arena);
    free(document);
}

void forget_analyses(Editor *editor, const Document *changed) {
    for (Document *document = editor->documents; document; document = document->next) {
        if (document != changed && !strstr(buffer_text(&document->text), "use<")) continue;
        arena_free(&document->arena);
        document->source = NULL;
        document->model = NULL;
        document->is_repaired = document->is_published = false;
    }
}

const char *real_path(Arena *arena, const char *path) {
    char *resolved = realpath(path, NULL);
    const char *copy = arena_strdup(arena, resolved ? resolved : path);
    free(resolved);
    return copy;
}

static bool is_built_in_module(const char *name) {
    size_t length = strlen(name);
    for (const Builtin *builtin = builtins; builtin < builtins + BUILTIN_COUNT; builtin++) {
        if (strncmp(builtin->name, name, length) == 0 && builtin->name[length] == ':') return true;
    }
    return false;
}

// The server does not see the build's command line, so each C file beside the script is taken to be
// an extension of it.
static StringList likely_extensions(Arena *arena, StringList given, const char *path) {
    VEC(const char *) names = {0};
    for (size_t i = 0; i < given.count; i++) VEC_PUSH(arena, names, given.items[i]);
    const char *slash = strrchr(path, '/');
    DIR *folder = slash ? opendir(arena_strndup(arena, path, (size_t)(slash + 1 - path))) : NULL;
    for (const struct dirent *entry; folder && (entry = readdir(folder));) {
        size_t length = strcspn(entry->d_name, ".");
        const char *name = arena_strndup(arena, entry->d_name, length);
        if (strcmp(entry->d_name + length, ".c") == 0 && !is_built_in_module(name))
            VEC_PUSH(arena, names, name);
    }
    if (folder) closedir(folder);
    return (StringList){names.items, names.count};
}

static const Model *analyse(const Editor *editor, const Script *script, Diags *diags) {
    static const char *everything[] = {"read", "write", "env", "exec", "net"};
    Arena *arena = diags->arena;
    Map unsaved = {0};
    for (const Document *document = editor->documents; document; document = document->next)
        map_put(arena, &unsaved, real_path(arena, document->path),
                (void *)buffer_text(&document->text));

    const char *path = script->source->path;
    const ServerOptions *given = editor->options;
    CompileOptions options = {.include_dirs = {given->include_dirs, given->include_dir_count},
                              .extensions = {given->extensions, given->extension_count}};
    options.grants =
        (StringList){everything, COUNT_OF(everything)}; // They are the builder's affair.
    options.unsaved = &unsaved;
    options.project = path[0] == '/' ? project_around(arena, path, diags) : NULL;
    if (!options.project) options.extensions = likely_extensions(arena, options.extensions, path);
    return analyse_script(script, &options, diags, 0).model;
}

void analyse_document(const Editor *editor, Document *document) {
    if (document->source) return;
    Arena *arena = &document->arena;
    Diags *diags = &document->diags;
    *diags = (Diags){.arena = arena};
    document->source = source_from_string(arena, document->path, buffer_text(&document->text),
                                          document->text.length, diags);
    if (!document->source) {
        document->source = source_from_string(arena, document->path, "", 0, diags);
        diag_error(diags, (Span){document->source, 0, 0}, NULL, "this file is too large for rillc");
        return;
    }
    const Script *script = ast_reparse(arena, document->source, &document->memory, diags);
    document->model = script ? analyse(editor, script, diags) : NULL;
    // A file that is faulty when it is opened would otherwise be parsed whole at every edit.
    if (!document->memory.tree && !document->has_been_parsed)
        parse_with_repairs(arena, document->source, &document->memory);
    document->has_been_parsed = true;
}

const Model *model_of_text(const Editor *editor, const Source *text, ParseMemory *memory,
                           Arena *arena) {
    const Script *script = parse_with_repairs(arena, text, memory);
    return script ? analyse(editor, script, &(Diags){.arena = arena}) : NULL;
}

const Model *document_model(const Editor *editor, Document *document) {
    analyse_document(editor, document);
    if (!document->model && !document->is_repaired) {
        document->is_repaired = true;
        document->model =
            model_of_text(editor, document->source, &document->memory, &document->arena);
    }
    return document->model;
}
