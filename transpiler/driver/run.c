#include "driver/cache.h"
#include "driver/commands.h"
#include "driver/project.h"
#include "driver/report.h"
#include "driver/translate.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static const char *program_name(Arena *arena, const Options *options) {
    const char *script = options->scripts.items[0];
    if (options->compile.project) return options->compile.project->name;
    if (options->command == COMMAND_EVAL || strcmp(script, "-") == 0) return "rill";
    return path_stem(arena, script);
}

// Returns only if the program could not be started.
static void become(Arena *arena, int executable, const Options *options) {
    Words command = {0};
    WORDS_ADD(arena, &command, program_name(arena, options));
    words_extend(arena, &command, options->arguments);
    fexecve(executable, words_to_vector(arena, command), environ);
}

static void become_cached(Arena *arena, const char *description, const Options *options) {
    int entry = cache_find(arena, description);
    if (entry >= 0) become(arena, entry, options);
}

static bool build_and_store(const BuildPlan *plan, const char *description, Diags *diags,
                            Built *built) {
    struct timespec began;
    clock_gettime(CLOCK_REALTIME_COARSE, &began); // The clock that stamps files.
    Workspace workspace;
    if (!workspace_open(&workspace, diags)) return false;
    bool ok = toolchain_build(plan, &workspace, built);
    if (ok) cache_store(diags->arena, description, built, began);
    workspace_close(&workspace);
    return ok;
}

// As runtime/core/hints.h describes.
static void add_hint(Buffer *hints, const Diag *diag) {
    enum { MOST_BYTES = 16384 };
    if (!diag->will_halt || !diag->help || hints->length > MOST_BYTES) return;
    Span span = diag->explains.source ? diag->explains : diag->span;
    Position start = span_position(span), end = span_position(span_end(span));
    buffer_printf(hints, "%u %u %u %s\t%s\n", start.line, start.column,
                  end.line == start.line ? end.column - 1 : UINT32_MAX, span.source->path,
                  diag->help);
}

// Leaves to the program the warnings that it is about to give itself, or to halt on.
static void hand_over_warnings(Diags *diags) {
    Buffer hints = {0};
    size_t kept = 0;
    VEC_EACH (diag, diags->list) {
        if ((*diag)->is_repeated_by_run) {
            add_hint(&hints, *diag);
        } else {
            diags->list.items[kept++] = *diag;
        }
    }
    diags->list.count = kept;
    if (hints.length) setenv("RILL_HINTS", buffer_text(&hints), true);
    buffer_free(&hints);
}

bool command_run(const Options *options, Diags *diags) {
    Arena *arena = diags->arena;
    Compiled compiled;
    BuildPlan plan;
    // Translating anew each time is quick, repeats the warnings, and notices any changed module.
    if (!translate(options, options->scripts.items[0], diags, &compiled)) return false;
    if (!(options = adopt_project(options, compiled.project, diags))) return false;
    if (!toolchain_plan(options, &compiled, diags, &plan)) return false;
    hand_over_warnings(diags);
    report_flush(diags);

    const char *description = toolchain_describe(arena, &plan);
    become_cached(arena, description, options);

    Built built;
    if (!build_and_store(&plan, description, diags, &built)) return false;
    become_cached(arena, description, options);

    // What the cache could not keep runs from memory.
    int fresh = memfd_create("rill", MFD_CLOEXEC);
    if (fresh >= 0 && write_descriptor(fresh, built.bytes)) become(arena, fresh, options);
    return report_errno(diags, "start the program", program_name(arena, options));
}
