#include "driver/cross.h"

#include "driver/files.h"
#include "driver/report.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>

#ifdef __aarch64__
#define OWN_PROCESSOR "aarch64"
#else
#define OWN_PROCESSOR "x86_64"
#endif

const char *cross_processor(Arena *arena, const char *target) {
    size_t length = strspn(target, "abcdefghijklmnopqrstuvwxyz0123456789_");
    if (length == 0 || target[length] != '-') return NULL;
    const char *processor = arena_strndup(arena, target, length);
    if (strcmp(processor, "arm64") == 0) processor = "aarch64";
    return strcmp(processor, OWN_PROCESSOR) == 0 ? NULL : processor;
}

// In order, so that the link is the same each time.
static Words names_in(Arena *arena, const char *folder) {
    Words names = {0};
    struct dirent **entries;
    int count = scandir(folder, &entries, NULL, alphasort);
    for (int i = 0; i < count; i++) {
        if (entries[i]->d_name[0] != '.')
            WORDS_ADD(arena, &names, arena_strdup(arena, entries[i]->d_name));
        free(entries[i]);
    }
    if (count >= 0) free(entries);
    return names;
}

// Values and calls are laid out by these headers, so a runtime built from others would link and
// then go wrong.
static bool has_same_headers(Arena *arena, const char *prefix, const char *folder) {
    const char *own = arena_printf(arena, "%s/include/rill", prefix);
    Words names = names_in(arena, own);
    VEC_EACH (name, names) {
        Bytes ours, theirs;
        if (!read_file(arena, arena_printf(arena, "%s/%s", own, *name), &ours)) continue;
        if (!read_file(arena, arena_printf(arena, "%s/headers/%s", folder, *name), &theirs) ||
            strcmp(ours.data, theirs.data) != 0)
            return false;
    }
    return true;
}

static bool check_runtime(Diags *diags, const char *prefix, const char *processor,
                          const char *folder) {
    if (strcmp(processor, "aarch64") != 0 && strcmp(processor, "x86_64") != 0) {
        report_error(diags, "the C compiler builds for %s, which rill does not run on", processor);
        return report_help(diags, "name a compiler for x86_64 or aarch64 in CC");
    }
    if (!file_exists(arena_printf(diags->arena, "%s/librill.a", folder))) {
        report_error(diags, "the C compiler builds for %s, and there is no runtime for it in `%s`",
                     processor, folder);
    } else if (!has_same_headers(diags->arena, prefix, folder)) {
        report_error(diags, "the runtime in `%s` is from another version of rillc", folder);
    } else {
        return true;
    }
    return report_help(diags, "build it from rillc's sources; shipping.md in the manual shows how");
}

bool cross_add_runtime(Diags *diags, const char *prefix, const char *processor, bool with_curl,
                       Words *arguments) {
    Arena *arena = diags->arena;
    const char *folder = arena_printf(arena, "%s/lib/rill/%s", prefix, processor);
    if (!check_runtime(diags, prefix, processor, folder)) return false;

    WORDS_ADD(arena, arguments, arena_printf(arena, "%s/librill.a", folder));
    Words names = names_in(arena, folder);
    VEC_EACH (name, names) {
        if (ends_with(*name, ".a") && strcmp(*name, "librill.a") != 0)
            WORDS_ADD(arena, arguments, arena_printf(arena, "%s/%s", folder, *name));
    }
    // The libraries that libcurl itself needs are on the other machine only.
    if (with_curl)
        WORDS_ADD(arena, arguments, "-Wl,--allow-shlib-undefined",
                  arena_printf(arena, "%s/libcurl.so", folder));
    return true;
}
