// edit.h: changes to a source's text, such as the fix of a warning.
#ifndef RILLC_SUPPORT_EDIT_H
#define RILLC_SUPPORT_EDIT_H

#include "support/buffer.h"
#include "support/source.h"
#include "support/vec.h"

#include <stdbool.h>

// Replaces the span, which is empty for an insertion.
typedef struct {
    Span span;
    const char *text;
} Edit;

typedef VEC(Edit) Edits;

// Whether two edits overlap or touch, so that the order of applying them would matter.
bool edits_collide(Edit a, Edit b);

// Appends the text of `source` with the edits made. They must not overlap, and are sorted in place.
void apply_edits(const Source *source, Edits edits, Buffer *out);

#endif
