#include "driver/rewrite.h"

#include "driver/files.h"
#include "driver/report.h"
#include "driver/words.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

static Bytes saved_like(Arena *arena, Bytes original, const Buffer *text) {
    const char *newline = memchr(original.data, '\n', original.length);
    bool has_crlf = newline && newline > original.data && newline[-1] == '\r';
    Buffer saved = {0};
    if (starts_with(original.data, BYTE_ORDER_MARK)) buffer_puts(&saved, BYTE_ORDER_MARK);
    for (size_t i = 0; i < text->length; i++) {
        if (has_crlf && text->data[i] == '\n') buffer_putc(&saved, '\r');
        buffer_putc(&saved, text->data[i]);
    }
    size_t length = saved.length;
    return (Bytes){buffer_finish(&saved, arena), length};
}

bool rewrite_script(const char *path, const Buffer *text, Diags *diags) {
    Arena *arena = diags->arena;
    if (strcmp(path, "-") == 0) {
        return write_file(arena, path, (Bytes){buffer_text(text), text->length}, MODE_DATA) ||
               report_errno(diags, "write", "<stdout>");
    }
    Bytes original;
    struct stat info;
    if (stat(path, &info) != 0) return report_errno(diags, "read", path);
    if (!S_ISREG(info.st_mode)) return report_error(diags, "`%s` is not a regular file", path);
    if (!read_file(arena, path, &original)) return report_errno(diags, "read", path);
    // The new file is renamed over the old, which its being read-only would not prevent.
    mode_t mode = info.st_mode & ALLPERMS;
    bool written = access(path, W_OK) == 0 &&
                   write_file(arena, path, saved_like(arena, original, text), mode) &&
                   chmod(path, mode) == 0;
    return written || report_errno(diags, "write", path);
}
