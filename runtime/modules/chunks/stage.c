// stage.c: a front as a deferred stage, for a chain that ends in one of the runtime's operators.
//
// Such a front is the whole of some pure `fan` and `filter` stages, and its notes are their
// results. It has no other body to fall back on, and needs none: given a row with a real element
// and no other member, a front looks everything up as usual. So an element that comes from the
// ordinary reader is run as a batch of one, in earnest, and halts if it is going to.
#include "flow/stage.h"
#include "core/dict.h"
#include "modules/chunks/scan.h"

typedef struct {
    RillCursor cursor;
    RillScan *scan;
    RillChunk *chunk; // The one whose notes are being given; or NULL.
    int64_t next_note;
    RillScanPlan lone_plan;
    RillFileChunk lone; // For one element at a time.
} Stage;

static size_t read_lone_row(RillFileChunk *chunk, size_t most) {
    (void)most;
    return chunk->position++ == 0;
}

// Unset if the element is filtered out.
static RillValue run_alone(Stage *stage, RillValue element) {
    RillChunk *chunk = &stage->lone.chunk;
    stage->lone.position = 0;
    chunk->count = 0;
    chunk->rows[0] = element;
    stage->lone_plan.front(stage->cursor.at.caller, chunk);
    return chunk->count > 0 ? rill_noted(chunk, 1, 0, 0) : rill_unset();
}

// A result that another core has just built is as far away as memory.
RILL_FAST void fetch_later_results(const RillChunk *chunk, int64_t note) {
    enum { LEAD = 8, CACHE_LINE = 64, MOST_BYTES = 8 * CACHE_LINE };
    if (note + LEAD >= chunk->count) return;
    rill_fetch_two_lines(chunk->notes[note + LEAD].object);
    RillValue nearer = chunk->notes[note + LEAD / 2];
    if (rill_kind(nearer) != RILL_DICT || rill_dict_count(nearer) == 0) return;
    size_t size = rill_minimum(rill_dict_count(nearer) * sizeof(RillValue), MOST_BYTES);
    for (size_t offset = 2 * CACHE_LINE; offset < size + CACHE_LINE; offset += CACHE_LINE)
        __builtin_prefetch((const char *)nearer.dict + rill_minimum(offset, size));
    rill_fetch_two_lines(rill_dict_value(nearer, 0).object);
}

static RillValue next_result(RillCursor *self) {
    Stage *stage = (Stage *)self;
    for (;;) {
        if (stage->chunk && !rill_is_past_notes(stage->chunk, stage->next_note)) {
            fetch_later_results(stage->chunk, stage->next_note);
            return rill_noted(stage->chunk, 1, stage->next_note++, 0);
        }
        stage->chunk = rill_next_chunk(stage->scan);
        stage->next_note = 0;
        if (stage->chunk) continue;

        RillValue element = rill_pull(self->input);
        if (!rill_is_set(element)) return rill_cursor_end(self);
        RillValue result = run_alone(stage, element);
        if (rill_is_set(result)) return result;
    }
}

static bool locate(void *self, RillProvenance *provenance) {
    Stage *stage = self;
    return rill_scan_locate(stage->scan, provenance) ||
           rill_cursor_locate(stage->cursor.input, provenance);
}

static void release(RillCursor *self) { rill_scan_end(((Stage *)self)->scan); }

RillScan *rill_stage_scan(RillAt at, RillValue items, RillFront front, RillArgs members) {
    return rill_scan_new(at, rill_cursor_of(at, items, 0), front, 1, members);
}

RillValue rill_scanned_stage(RillScan *scan) {
    static const RillChunkFormat lone_format = {.read_rows = read_lone_row};
    const RillScanPlan *plan = rill_scan_plan(scan);
    Stage *stage = rill_stage_new(plan->at, sizeof *stage, next_result, rill_scan_cursor(scan));
    stage->cursor.locate = locate;
    stage->cursor.release = release;
    stage->scan = scan;
    stage->lone_plan = *plan;
    stage->lone_plan.format = &lone_format;
    stage->lone.plan = &stage->lone_plan;
    stage->lone.chunk.shared = plan->shared;
    return rill_stage_result(&stage->cursor, RILL_HINT_DEFER);
}
