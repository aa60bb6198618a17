#include "driver/depfile.h"

#include "support/buffer.h"

#include <string.h>

static bool needs_backslash(char c) { return c && strchr(" \t#:", c); }

static void put_path(Buffer *out, const char *path) {
    for (; *path; path++) {
        if (needs_backslash(*path)) buffer_putc(out, '\\');
        if (*path == '$') buffer_putc(out, '$');
        buffer_putc(out, *path);
    }
}

const char *depfile_format(Arena *arena, const char *target, Words inputs) {
    Buffer out = {0};
    put_path(&out, target);
    buffer_putc(&out, ':');
    VEC_EACH (input, inputs) {
        buffer_putc(&out, ' ');
        put_path(&out, *input);
    }
    buffer_putc(&out, '\n');
    for (size_t i = 1; i < inputs.count; i++) {
        put_path(&out, inputs.items[i]);
        buffer_puts(&out, ":\n");
    }
    return buffer_finish(&out, arena);
}

Words depfile_parse(Arena *arena, const char *text) {
    Words inputs = {0};
    Buffer path = {0};
    const char *colon = strchr(text, ':');
    for (const char *at = colon ? colon + 1 : "";; at++) {
        bool continues = starts_with(at, "\\\n");
        if (*at && *at != '\n' && *at != ' ' && !continues) {
            if ((*at == '\\' && needs_backslash(at[1])) || starts_with(at, "$$")) at++;
            buffer_putc(&path, *at);
            continue;
        }
        if (path.length) WORDS_ADD(arena, &inputs, buffer_finish(&path, arena));
        if (!*at || *at == '\n') return inputs;
        at += continues;
    }
}
