#include "modules/paths.h"

#include "core/text.h"

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <unistd.h>

enum { MOST_LINKS = 40 }; // As in Linux.

static const char *terminated(RillText *text) {
    *rill_text_reserve(text, 1) = '\0';
    return text->data;
}

static const char *joined(const char *start, size_t length, const char *rest) {
    RillText text = {0};
    rill_text_add_ascii(&text, start, length);
    rill_text_add_ascii(&text, rest, strlen(rest) + 1);
    return rill_text_finish(&text).text;
}

static void drop_last_name(RillText *walked) {
    while (walked->length > 0 && walked->data[--walked->length] != '/') {
    }
}

// A link such as /proc/self/fd/1 may lead to a pipe, a socket or a deleted file. Its text, as in
// "pipe:[1234]", is then no path, and the link itself is the only name that the file has.
static bool leads_off_the_tree(const char *path, const char *link, size_t length) {
    static const char deleted[] = " (deleted)";
    size_t suffix = strlen(deleted);
    if (strncmp(path, "/proc/", strlen("/proc/")) != 0) return false;
    if (link[0] != '/') return memchr(link, ':', length);
    return length > suffix && memcmp(link + length - suffix, deleted, suffix) == 0;
}

// Takes one step. If that is onto a link, steps back and gives the link's length; else 0.
static size_t step(RillText *walked, const char *name, size_t length, char link[PATH_MAX]) {
    if (length <= 2 && strspn(name, ".") == length) {
        if (length == 2) drop_last_name(walked);
        return 0;
    }
    rill_text_add_char(walked, '/');
    rill_text_add_ascii(walked, name, length);
    ssize_t size = readlink(terminated(walked), link, PATH_MAX);
    if (size <= 0) return 0; // No link; or a place that cannot be opened either.
    if (leads_off_the_tree(walked->data, link, size)) return 0;
    drop_last_name(walked);
    if (link[0] == '/') walked->length = 0;
    return size;
}

static const char *fail(int error) {
    errno = error;
    return NULL;
}

const char *rill_resolve_path(const char *path) {
    if (!*path) return fail(ENOENT);
    char buffer[PATH_MAX];
    RillText walked = {0}; // Empty for the root.
    if (*path != '/') {
        if (!getcwd(buffer, sizeof buffer)) return NULL;
        if (buffer[1]) rill_text_add_ascii(&walked, buffer, strlen(buffer));
    }
    for (int links = 0; *path;) {
        path += strspn(path, "/");
        size_t length = strcspn(path, "/"), link_length = step(&walked, path, length, buffer);
        path += length;
        if (link_length == 0) continue;
        if (++links > MOST_LINKS) return fail(ELOOP);
        path = joined(buffer, link_length, path);
    }
    return walked.length ? joined(walked.data, walked.length, "") : "/";
}

const char *rill_sibling_path(const char *path, const char *name) {
    return joined(path, strrchr(path, '/') + 1 - path, name);
}

static RillCode code_of(int error) {
    switch (error) {
    case ENOENT:
    case ENOTDIR: return RILL_NOT_FOUND;
    case EACCES:
    case EPERM:
    case EROFS: return RILL_FORBIDDEN;
    case ENOSPC:
    case EDQUOT:
    case EFBIG: return RILL_QUOTA_EXCEEDED;
    case EISDIR:
    case ELOOP:
    case ENAMETOOLONG: return RILL_INVALID_INPUT;
    default: return RILL_UNAVAILABLE;
    }
}

void rill_halt_on_file(RillAt at, const char *verb, const char *path, int error) {
    const char *reason = strerror(error);
    rill_halt(at, code_of(error), "cannot %s `%.*s`: %c%s", verb,
              RILL_SPELL(rill_string(path, strlen(path))), tolower(reason[0]), reason + 1);
}

int rill_is_listed(const struct dirent *entry) {
    return strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
}
