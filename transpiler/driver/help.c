#include "driver/help.h"

#include "driver/words.h"
#include "support/buffer.h"

#include <string.h>
#include <strings.h>

const char usage_text[] =
    "rillc compiles rill scripts to native executables.\n"
    "\n"
    "usage:\n"
    "  rillc [options] FILE.rill [EXT.c|EXT.o ...]     build an executable named FILE\n"
    "  rillc run [options] [EXT.c] FILE.rill [ARG...]  build into a cache, then run; - is stdin\n"
    "  rillc eval [options] 'SOURCE' [ARG...]          the same for a one-liner\n"
    "  rillc check [options] FILE.rill ...             diagnostics only\n"
    "  rillc fmt [--check] [FILE.rill ...]             format in place, or stdin to stdout\n"
    "  rillc test [options] [EXT.c] FILE.rill ...      run the closures named $test_...\n"
    "  rillc lsp [-I DIR] [EXT.c]                      be a language server, on stdio\n"
    "  rillc --explain CODE                            explain a code such as RILL-R010\n"
    "\n"
    "A folder with a rill-config.json, a project, can stand for FILE.rill to build, run or check.\n"
    "\n"
    "options:\n"
    "  -o PATH               where to write; - is stdout\n"
    "  --emit-c              stop at C\n"
    "  -c                    stop at an object file\n"
    "  -O0, -O2              no optimisation, or all of it (the default)\n"
    "  -g                    let a debugger step through the rill source\n"
    "  --check-facts         test, as it runs, what the optimiser has proved\n"
    "  --static              link no shared library\n"
    "  -I DIR                look for modules in DIR too\n"
    "  -MF PATH              write a Make-style list of dependencies\n"
    "  --max-iter N|none     the iteration ceiling (default 10000)\n"
    "  --output FORMAT       print the final value as text, json, lines or none\n"
    "  --allow WHAT[=SCOPE]  permit read[=DIR], write[=DIR], env[=NAME], exec[=PROGRAM]\n"
    "                        or net[=HOST]; repeat it, or separate with commas\n"
    "  --entry NAME          run the closure $NAME, with its parameters as --flags\n"
    "  --format text|json    how `check` prints its diagnostics\n"
    "  --strict              make `check` fail on a warning\n"
    "  --fix                 have `check` apply the fixes that are certain\n"
    "  --check               have `fmt` only name the files that it would change\n"
    "  --only TEXT           have `test` run only the tests whose names contain TEXT\n"
    "  -h, --help            print this text\n"
    "  --version             print the version\n"
    "\n"
    "CC, CFLAGS, LDFLAGS and NO_COLOR are honoured. The exit status is 0, 1 for a faulty\n"
    "program, or 2 for wrong usage; `run` and `eval` exit as the program does.\n";

static bool heading_names(Arena *arena, const char *heading, const char *code) {
    const char *name = arena_strndup(arena, heading, strcspn(heading, " :"));
    if (strcasecmp(name, code) == 0) return true;
    if (starts_with(name, "RILL-")) return strcasecmp(name + strlen("RILL-"), code) == 0;
    return *name == '#' && strcasecmp(name + 1, code) == 0;
}

// Examples are indented in place of their fences; a `#` line inside one is not a heading.
static const char *render_section(Arena *arena, Words lines, size_t heading) {
    Buffer text = {0};
    buffer_printf(&text, "%s\n", lines.items[heading] + strlen("## "));
    bool in_example = false;
    for (size_t i = heading + 1; i < lines.count; i++) {
        const char *line = lines.items[i];
        if (!in_example && (starts_with(line, "# ") || starts_with(line, "## "))) break;
        if (starts_with(line, "```")) {
            in_example = !in_example;
        } else {
            buffer_printf(&text, "%s%s\n", in_example && *line ? "    " : "", line);
        }
    }
    char *section = buffer_finish(&text, arena);
    while (ends_with(section, "\n\n")) section[strlen(section) - 1] = '\0';
    return section;
}

const char *explain_code(Arena *arena, const char *manual, const char *code) {
    Words lines = words_split(arena, manual, '\n');
    for (size_t i = 0; i < lines.count; i++) {
        const char *line = lines.items[i];
        if (starts_with(line, "## ") && heading_names(arena, line + strlen("## "), code))
            return render_section(arena, lines, i);
    }
    return NULL;
}
