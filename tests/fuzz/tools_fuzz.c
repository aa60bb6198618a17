// tools_fuzz.c: any bytes, through repair, the warnings and their fixes, and the formatter.
//
// Whatever parses must be formatted, and a second time to no effect. Every fix must be one that can
// be applied.
#include "analyse.h"
#include "format/format.h"
#include "lsp/repair.h"
#include "support/assert.h"

#include <string.h>

static const Source *source_of(Arena *arena, const char *text, size_t length) {
    return source_from_string(arena, "fuzz.rill", text, length, &(Diags){.arena = arena});
}

static void check_warnings(Arena *arena, const Script *script) {
    Diags diags = {.arena = arena};
    const Model *model = analyse_script(script, &(CompileOptions){0}, &diags, 0).model;
    VEC_EACH (diag, diags.list) {
        Span span = (*diag)->span;
        ASSERT(span.start <= span.end && span.end <= span.source->length);
        Buffer fixed = {0};
        apply_edits(span.source, (*diag)->fix, &fixed);
        buffer_free(&fixed);
    }
    VEC_EACH (binding, model->bindings) {
        ASSERT(*sketch_text(arena, (*binding)->overall));
        VEC_EACH (mention, (*binding)->mentions)
            ASSERT(strcmp(span_text(arena, name_span(*mention)), (*binding)->name) == 0);
    }
}

static void check_formatting(Arena *arena, const Script *script) {
    Diags diags = {.arena = arena};
    Buffer once = {0}, twice = {0};
    ASSERT(format_script(script, &once, &diags));
    const Script *again =
        ast_parse(arena, source_of(arena, buffer_text(&once), once.length), &diags);
    ASSERT(format_script(again, &twice, &diags));
    ASSERT(once.length == twice.length &&
           memcmp(buffer_text(&once), buffer_text(&twice), once.length) == 0);
    buffer_free(&once);
    buffer_free(&twice);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena arena = {0};
    const Script *script =
        parse_with_repairs(&arena, source_of(&arena, (const char *)data, size), NULL);
    if (script) check_warnings(&arena, script);
    if (script) check_formatting(&arena, script);
    arena_free(&arena);
    return 0;
}
