#include "modules/file_names.h"

#include "core/dict.h"
#include "core/text.h"

#include <sys/stat.h>

// From the string that was shown for a name to its bytes. NULL until there has been one.
static RillDictBuilder *real_names;

static const char *terminated(RillText *path) {
    *rill_text_reserve(path, 1) = '\0';
    return path->data;
}

static bool exists(RillText *path) { return lstat(terminated(path), &(struct stat){0}) == 0; }

static _Noreturn void fail_as_ambiguous(RillAt at, const char *folder, RillValue shown) {
    rill_help("rename it, for example with convmv");
    rill_halt(at, RILL_INVALID_INPUT,
              "a name in `%s` is not UTF-8, and cannot be told from another that reads `%.*s`",
              folder, RILL_SPELL(shown));
}

RillValue rill_file_name(RillAt at, const char *folder, const char *name) {
    size_t length = strlen(name);
    RillValue shown = rill_string(name, length);
    if (rill_utf8_prefix(name, length) == length) return shown;

    RillText twin = {0};
    rill_text_add_ascii(&twin, folder, strlen(folder));
    rill_text_add_char(&twin, '/');
    rill_text_add_string(&twin, shown);
    if (exists(&twin)) fail_as_ambiguous(at, folder, shown);

    RillValue bytes = rill_string_view(memcpy(rill_new_text(length), name, length), length, false);
    if (!real_names) real_names = rill_dict_builder();
    RillValue *known = rill_dict_slot(real_names, shown);
    if (rill_is_set(*known) && !rill_same_string(*known, bytes))
        fail_as_ambiguous(at, folder, shown);
    *known = bytes;
    return shown;
}

// A name keeps its spelling unless nothing is there under it, and something is under its old bytes.
static void add_name(RillText *path, const char *name, size_t length) {
    size_t start = path->length;
    rill_text_add_ascii(path, name, length);
    if (rill_ascii_prefix(name, length) == length || exists(path)) return;
    RillValue real = *rill_dict_slot(real_names, rill_string(name, length));
    if (!rill_is_set(real)) return;
    path->length = start;
    rill_text_add_string(path, real);
    if (exists(path)) return;
    path->length = start;
    rill_text_add_ascii(path, name, length);
}

const char *rill_path_on_disk(const char *path) {
    if (!real_names) return path;
    RillText found = {0};
    while (*path) {
        size_t length = *path == '/' ? 1 : strcspn(path, "/");
        add_name(&found, path, length);
        path += length;
    }
    return terminated(&found);
}
