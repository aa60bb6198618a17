// rewrite.h: puts a changed script back where it came from, for `fmt` and `check --fix`.
#ifndef RILLC_DRIVER_REWRITE_H
#define RILLC_DRIVER_REWRITE_H

#include "support/buffer.h"
#include "support/diag.h"

#include <stdbool.h>

// Replaces the file whole or not at all, with `text` as a Source has it. The file keeps its mode,
// its CRLF line ends and its byte-order mark, but is always written as UTF-8. `-` is stdout.
bool rewrite_script(const char *path, const Buffer *text, Diags *diags);

#endif
