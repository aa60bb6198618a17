// server.h: a language server on stdin and stdout. It answers one message at a time.
#ifndef RILLC_LSP_SERVER_H
#define RILLC_LSP_SERVER_H

#include <stdbool.h>

struct CompileOptions;

// Returns when the editor says to exit or closes stdin: true if it had asked for a shutdown first.
bool serve_editor(const struct CompileOptions *options, const char *version);

#endif
