// sift.c: keeps one warning for each mistake.
#include "lint/lint.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    Diag *diag;
    size_t order; // Of reporting.
    Span reach;   // What it explains, or else its own place.
} Entry;

// By file, then by place. At one place, what explains most comes first, and then the latest: the
// rules of lint/ know more than the checks on the IR, which report before them.
static int compare_entries(const void *left, const void *right) {
    const Entry *a = left, *b = right;
    if (a->reach.source != b->reach.source)
        return (uintptr_t)a->reach.source < (uintptr_t)b->reach.source ? -1 : 1;
    if (a->reach.start != b->reach.start) return a->reach.start < b->reach.start ? -1 : 1;
    if (a->diag->explains.end != b->diag->explains.end)
        return a->diag->explains.end > b->diag->explains.end ? -1 : 1;
    bool a_halts = a->diag->will_halt, b_halts = b->diag->will_halt;
    if (a_halts != b_halts) return a_halts ? 1 : -1;
    // Of several foreign words on one line, the first says most.
    if (a->diag->span.start != b->diag->span.start)
        return a->diag->span.start < b->diag->span.start ? -1 : 1;
    return a->order > b->order ? -1 : 1;
}

// Code that a misreading produces tends to halt, or to be unused. That is no news.
static bool follows_from(const Diag *diag, const Diag *cause) {
    if (!cause || cause->span.source != diag->span.source) return false;
    if (cause->will_halt && diag->will_halt && cause->span.start == diag->span.start) return true;
    return cause->explains.source && cause->explains.start <= diag->span.start &&
           diag->span.start < cause->explains.end && (diag->will_halt || diag->is_minor);
}

static bool is_sure_to_be_reached(const Model *model, Span span) {
    const Node *node = node_at(model, span.start);
    if (node && facts_of(model, node)->is_conditional) return false;
    for (; node; node = facts_of(model, node)->parent) {
        const Routine *routine = facts_of(model, node)->routine;
        if (routine && routine->node == node && !routine->is_used) return false;
    }
    return true;
}

static bool is_expected(const Model *model, Span span) {
    const Node *node = node_at(model, span.start);
    while (node && !expected_halt(node)) node = facts_of(model, node)->parent;
    return node != NULL;
}

static bool stays(const Model *main, Diag *diag) {
    const Model *model = model_of(main, diag->span.source);
    if (!model) return true;
    if (diag->will_halt && is_expected(model, diag->span)) return false;
    if (diag->will_halt) diag->is_repeated_by_run = is_sure_to_be_reached(model, diag->span);
    return !diag->code || !is_silenced(model->script, diag->span, diag->code);
}

void sift_warnings(const Model *main, Diags *diags, size_t first) {
    Entry *entries = ARENA_ARRAY(diags->arena, Entry, diags->list.count - first);
    size_t count = 0, kept = first;
    for (size_t i = first; i < diags->list.count; i++) {
        Diag *diag = diags->list.items[i];
        if (diag->level == DIAG_ERROR) {
            diags->list.items[kept++] = diag;
        } else {
            entries[count++] =
                (Entry){diag, i, diag->explains.source ? diag->explains : diag->span};
        }
    }
    qsort(entries, count, sizeof *entries, compare_entries);

    const Diag *previous = NULL, *cause = NULL;
    for (size_t i = 0; i < count; i++) {
        Diag *diag = entries[i].diag;
        if (follows_from(diag, previous) || follows_from(diag, cause)) continue;
        previous = diag;
        bool reaches_further = !cause || cause->span.source != diag->span.source ||
                               diag->explains.end > cause->explains.end;
        if (reaches_further) cause = diag;
        if (stays(main, diag)) diags->list.items[kept++] = diag;
    }
    diags->list.count = kept;
}
