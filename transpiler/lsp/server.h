// server.h: a language server on stdin and stdout. It answers one message at a time.
#ifndef RILLC_LSP_SERVER_H
#define RILLC_LSP_SERVER_H

#include <stdbool.h>
#include <stddef.h>

// What the command line gave, for every file that is served.
typedef struct {
    const char **include_dirs, **extensions;
    size_t include_dir_count, extension_count;
    const char *version;
} ServerOptions;

// Returns when the editor says to exit or closes stdin: true if it had asked for a shutdown first.
bool serve_editor(const ServerOptions *options);

#endif
