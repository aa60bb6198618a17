// scan.c: a loop's side of reading in chunks.
//
// A scan slips in beneath a reader's decoder, and becomes the only one to read the file. While the
// reader is *at rest*, between two records with no text in hand, accepted chunks go straight to the
// loop and the reader is only told how many lines have passed. Whenever the reader is pulled from
// instead, it gets the bytes of the next chunk. That also settles where records start: a chunk that
// was cut within one is never used, because the reader cannot be at rest before it.
#include "modules/chunks/scan.h"

#include "async/readable.h"
#include "async/stream.h"
#include "async/task.h"
#include "core/list.h"
#include "core/text.h"
#include "flow/cursor.h"
#include "flow/group_table.h"
#include "flow/worker.h"
#include "lang/regex.h"
#include "modules/chunks/queue.h"
#include "modules/io/input.h"

#include <ctype.h>
#include <unistd.h>

struct RillScan {
    RillSupplier supplier; // First, so that the file's hooks find the scan.
    RillScanPlan plan;
    RillCursor *cursor; // The loop's.
    RillCursor *source; // The one at the start of its chain, which counts the rounds.
    RillStream *stream;
    RillInput *reader; // NULL if it reads no file that can be scanned.
    RillWitness witness;
    bool is_busy; // Within the queue, where a timer may yet let another task run.

    RillInputFile *file;    // The one that it has slipped in beneath; or NULL.
    RillInputFile *refused; // The last one that it has left, or could not be used on.
    RillChunkQueue *queue;  // Outlives `file` for as long as the back may be using a chunk.
    RillFileChunk *current; // The one that the back is going through; or NULL.
};

// Leaving a file

static size_t record_end(RillFileChunk *chunk, size_t start) {
    const RillChunkFormat *format = chunk->plan->format;
    return format->record_end ? format->record_end(chunk, start)
                              : rill_chunk_line_end(chunk, start) + 1;
}

// Tells the reader of the current chunk's records before `end`.
static void account(RillScan *scan, size_t end) {
    RillFileChunk *chunk = scan->current;
    bool is_all = end == chunk->chunk.length;
    scan->file->decoder.line =
        is_all ? chunk->lines_before + chunk->line_ends : rill_chunk_line_number(chunk, end) - 1;
    if (scan->plan.format->account) scan->plan.format->account(scan->reader, chunk, end);
}

// Ends the current chunk with the record that the back is at. Gives where that is.
static size_t cut_current_short(RillScan *scan) {
    RillChunk *chunk = &scan->current->chunk;
    if (chunk->current >= chunk->count) return chunk->length;
    uint32_t start = chunk->origins[chunk->current];
    int64_t count = chunk->current;
    while (count < chunk->count && chunk->origins[count] == start) count++;
    chunk->count = count;
    return record_end(scan->current, start);
}

// Leaves the file as if only the ordinary reader had ever read it. What has been read ahead goes
// back, unless nobody can want it any more.
static void leave_file(RillScan *scan, bool may_be_read) {
    RillInputFile *file = scan->file;
    if (!file) return;
    rill_queue_stop(scan->queue);
    size_t consumed = scan->current ? cut_current_short(scan) : 0;
    if (scan->current) account(scan, consumed);
    file->supplier = NULL;
    scan->refused = file;
    scan->file = NULL;
    if (may_be_read) file->unread = rill_queue_unread(scan->queue, consumed);
}

static void free_queue(RillScan *scan) {
    if (scan->queue) rill_queue_free(scan->queue);
    scan->queue = NULL;
    scan->current = NULL;
}

// What the file calls

static void on_close(RillSupplier *supplier) {
    RillScan *scan = (RillScan *)supplier;
    leave_file(scan, rill_is_standard_input(scan->file));
}

// Only the loop's own cursor is served. Anyone else, such as a back that reads standard input
// itself, must get what comes after the current record, so the scan gets out of the way.
static void supply(RillAt at, RillSupplier *supplier) {
    RillScan *scan = (RillScan *)supplier;
    if (scan->current || scan->is_busy) {
        leave_file(scan, true);
        return;
    }
    scan->is_busy = true;
    RillFileChunk *chunk = rill_queue_front(scan->queue, false);
    scan->is_busy = false;
    if (!scan->file) return;
    if (chunk) {
        rill_decoder_feed(&scan->file->decoder, chunk->chunk.text, chunk->chunk.length);
        rill_queue_pop(scan->queue);
    } else if (rill_queue_has_ended(scan->queue)) {
        leave_file(scan, true);
    } else {
        rill_wait_readable(at, rill_input_descriptor(scan->file));
    }
}

// Entering a file

static bool is_at_rest(const RillScan *scan) {
    const RillChunkFormat *format = scan->plan.format;
    if (format->is_at_rest && !format->is_at_rest(scan->reader)) return false;
    for (const RillCursor *stage = scan->cursor; stage != scan->source; stage = stage->input)
        if (!stage->passes_all) return false;
    return rill_stream_is_idle(scan->stream);
}

// Another task may be waiting for standard input at this moment. A terminal's end can be read only
// once, and the ordinary reader has to see it.
static bool can_be_scanned(const RillInputFile *file) {
    if (file->decoder.encoding != RILL_ENCODING_UTF8 || file->supplier) return false;
    return (!rill_is_standard_input(file) || rill_is_alone()) && !isatty(file->fd);
}

// The first record of each file always comes from the reader, which has by then seen what kind of
// file it is. The scan takes over the text that the decoder has left.
static bool enter_file(RillScan *scan) {
    RillInputFile *file = scan->reader->file;
    RillDecoder *decoder = &file->decoder;
    if (file == scan->refused || decoder->ended || decoder->line == 0) return false;
    if (rill_length(file->unread) > 0 || !is_at_rest(scan)) return false;
    scan->refused = file;
    if (!can_be_scanned(file)) return false;

    free_queue(scan);
    RillScanPlan *plan = &scan->plan;
    RillValue begun = rill_decoder_untaken(decoder);
    plan->name = decoder->name;
    plan->layout = plan->format->prepare ? plan->format->prepare(scan->reader, plan, begun) : NULL;
    scan->queue = rill_queue_start(plan, rill_input_descriptor(file), begun, decoder->line);
    if (!scan->queue) return false;
    rill_decoder_drop_untaken(decoder);
    scan->file = file;
    file->supplier = &scan->supplier;
    return true;
}

// What the loop calls

static void finish_current(RillScan *scan) {
    if (scan->file) {
        account(scan, scan->current->chunk.length);
        rill_queue_pop(scan->queue);
    }
    scan->current = NULL;
}

static bool has_text_in_hand(const RillDecoder *decoder) {
    return decoder->next < decoder->end || decoder->held_count > 0;
}

RillChunk *rill_next_chunk(RillScan *scan) {
    if (!scan->reader) return NULL;
    if (scan->current) {
        finish_current(scan);
        rill_poll(scan->plan.at);
        if (!rill_is_alone()) rill_give_way(scan->plan.at);
    }
    if (!scan->file && !enter_file(scan)) return NULL;
    rill_progress_update(&scan->reader->progress, scan->file->fd, scan->reader->paths);
    if (has_text_in_hand(&scan->file->decoder) || !is_at_rest(scan)) return NULL;
    if (scan->file->decoder.warned) rill_queue_allow_legacy(scan->queue);

    scan->is_busy = true;
    RillFileChunk *chunk = rill_queue_front(scan->queue, true);
    scan->is_busy = false;
    if (!scan->file || !chunk || !chunk->is_accepted) return NULL;
    // The record that passes the ceiling must halt in its turn.
    if ((int64_t)chunk->records > rill_ceiling() - scan->source->rounds) return NULL;
    scan->source->rounds += (int64_t)chunk->records;
    scan->current = chunk;
    chunk->chunk.current = 0;
    return &chunk->chunk;
}

bool rill_scan_locate(void *scan, RillProvenance *provenance) {
    RillFileChunk *current = ((RillScan *)scan)->current;
    if (!current || current->chunk.current >= current->chunk.count) return false;
    *provenance = rill_chunk_provenance(current, current->chunk.origins[current->chunk.current]);
    return true;
}

void rill_scan_end(void *scan) {
    if (((RillScan *)scan)->file) on_close(scan);
    free_queue(scan);
}

static const RillMember *members_from(RillArgs pairs) {
    size_t count = 1 + pairs.count / 2;
    RILL_ASSERT(count <= RILL_MOST_MEMBERS);
    RillMember *members = rill_alloc(count * sizeof *members);
    for (size_t i = count - 1; i > 0; i--) {
        uint8_t parent = (uint8_t)pairs.items[2 * i - 2].number;
        members[i].key = pairs.items[2 * i - 1];
        members[i].parent = parent;
        members[i].next_sibling = members[parent].first_child;
        members[parent].first_child = (uint8_t)i;
    }
    return members;
}

static bool is_scanning_allowed(void) {
    // Under a tight cap on memory, the chunks' notes would take too much of it.
    const size_t for_a_thread = 16 << 20;
    size_t allowance = rill_heap_allowance();
    return rill_forced_chunk_size() != 0 &&
           (allowance == 0 || allowance >= for_a_thread * rill_thread_count());
}

RillScan *rill_scan_new(RillAt at, RillCursor *cursor, RillFront front, int64_t note_width,
                        RillArgs members) {
    RillCursor *source = cursor;
    while (source->input) source = source->input;
    RillStream *stream = rill_cursor_stream(source);
    RillInput *reader = stream && is_scanning_allowed() ? rill_stream_reader(stream) : NULL;

    RillScan *scan = rill_alloc(sizeof *scan);
    *scan = (RillScan){.supplier = {supply, on_close},
                       .plan = {.at = at,
                                .front = front,
                                .note_width = note_width,
                                .row_width = 1 + members.count / 2,
                                .members = members_from(members),
                                .format = reader ? reader->format : NULL},
                       .cursor = cursor,
                       .source = source,
                       .stream = stream,
                       .reader = reader};
    return scan;
}

const RillScanPlan *rill_scan_plan(const RillScan *scan) { return &scan->plan; }
RillCursor *rill_scan_cursor(const RillScan *scan) { return scan->cursor; }

// Outside a chunk its witness has no answer, and the cursor's is asked.
RillScan *rill_scan(RillAt at, RillCursor *cursor, RillFront front, int64_t note_width,
                    RillArgs members) {
    RillScan *scan = rill_scan_new(at, cursor, front, note_width, members);
    rill_witness_enter(&scan->witness, rill_scan_locate, rill_scan_end, scan);
    return scan;
}

void rill_scan_share(RillScan *scan, RillArgs values) {
    scan->plan.shared = rill_tuple(values.items, values.count).items;
}

void rill_scan_groups(RillScan *scan, RillGroups *groups) {
    rill_groups_share(groups);
    scan->plan.groups = groups;
}

static void add_alternative(RillScan *scan, RillValue pattern) {
    RillValue earlier = scan->plan.pattern;
    scan->plan.pattern =
        rill_is_set(earlier)
            ? rill_interpolate(scan->plan.at, RILL_ARGS(earlier, RILL_TEXT("|"), pattern))
            : pattern;
}

// What is no string, or no valid pattern, will halt on any line that comes to it. The empty pattern
// stands in for it, which every line matches.
void rill_scan_for_text(RillScan *scan, RillValue text) {
    RillText pattern = {0};
    for (size_t i = 0; rill_kind(text) == RILL_STRING && i < rill_length(text); i++) {
        if (ispunct((unsigned char)text.text[i])) rill_text_add_char(&pattern, '\\');
        rill_text_add_char(&pattern, text.text[i]);
    }
    pattern.beyond_ascii = true;
    add_alternative(scan, rill_text_finish(&pattern));
}

static void compile_pattern(void *pattern) { rill_regex(RILL_NOWHERE, *(RillValue *)pattern); }

void rill_scan_for_match(RillScan *scan, RillValue pattern) {
    bool is_valid = rill_kind(pattern) == RILL_STRING && rill_speculate(compile_pattern, &pattern);
    add_alternative(scan, is_valid ? pattern : RILL_TEXT(""));
}

void rill_scan_close(RillScan *scan) {
    rill_witness_leave(&scan->witness);
    rill_scan_end(scan);
}
