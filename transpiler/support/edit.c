#include "support/edit.h"

#include "support/assert.h"

#include <stdlib.h>

bool edits_collide(Edit a, Edit b) {
    return a.span.start <= b.span.end && b.span.start <= a.span.end;
}

static int compare_edits(const void *left, const void *right) {
    Span a = ((const Edit *)left)->span, b = ((const Edit *)right)->span;
    if (a.start != b.start) return a.start < b.start ? -1 : 1;
    return (a.end > b.end) - (a.end < b.end);
}

void apply_edits(const Source *source, Edits edits, Buffer *out) {
    if (edits.count) qsort(edits.items, edits.count, sizeof(Edit), compare_edits);
    uint32_t copied = 0;
    VEC_EACH (edit, edits) {
        ASSERT(edit->span.start >= copied);
        buffer_append(out, source->text + copied, edit->span.start - copied);
        buffer_puts(out, edit->text);
        copied = edit->span.end;
    }
    buffer_append(out, source->text + copied, source->length - copied);
}
