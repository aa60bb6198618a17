#include "core/hints.h"

#include <stdlib.h>
#include <string.h>

static const char *hint_in(const char *entry, const RillSite *site) {
    char *rest = NULL;
    unsigned long line = strtoul(entry, &rest, 10);
    unsigned long first = strtoul(rest, &rest, 10), last = strtoul(rest, &rest, 10);
    if (line != site->line || site->column < first || site->column > last || *rest++ != ' ')
        return NULL;
    size_t length = strlen(site->source->path);
    bool matches = strncmp(rest, site->source->path, length) == 0 && rest[length] == '\t';
    return matches ? rest + length + 1 : NULL;
}

const char *rill_find_hint(const RillSite *site) {
    const char *entry = site ? getenv("RILL_HINTS") : NULL;
    for (const char *end; entry && (end = strchr(entry, '\n')); entry = end + 1) {
        const char *hint = hint_in(entry, site);
        if (hint) return hint;
    }
    return NULL;
}
