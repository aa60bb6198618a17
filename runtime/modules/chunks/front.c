// front.c: running a loop's front on one chunk, and what the front calls meanwhile.
#include "modules/chunks/chunk.h"

#include "core/dict.h"
#include "core/interrupt.h"
#include "core/list.h"
#include "core/text.h"
#include "core/unwind.h"
#include "flow/group_table.h"

#include <stdlib.h>

// A front that turns each row into very many notes is left to the whole body, which holds none.
enum { FEWEST_NOTES = 64, MOST_NOTES = 1 << 19 };

void rill_decline_chunk(void) { rill_throw((RillUnwind){.kind = RILL_UNWIND_CANCEL}); }

// Text

bool rill_chunk_reserve(RillFileChunk *chunk, size_t length) {
    if (length <= chunk->room) return true;
    char *text = realloc(chunk->chunk.text, length + RILL_SCAN_PADDING);
    if (!text) return false;
    chunk->chunk.text = text;
    chunk->room = length;
    return true;
}

// Does what the decoder would. Should the chunk be declined later, the decoder changes nothing
// more.
static void decode_legacy_text(RillFileChunk *chunk) {
    RillText decoded = {0};
    rill_text_add_bytes(&decoded, chunk->chunk.text, chunk->chunk.length);
    if (!rill_chunk_reserve(chunk, decoded.length)) rill_decline_chunk();
    memcpy(chunk->chunk.text, decoded.data, decoded.length);
    chunk->chunk.length = decoded.length;
}

uint32_t *rill_chunk_marks(RillFileChunk *chunk) {
    RillDesk *desk = chunk->desk;
    size_t needed = 1 + chunk->chunk.length + RILL_SCAN_PADDING;
    if (needed > desk->capacity) {
        free(desk->marks);
        desk->marks = malloc(2 * needed * sizeof *desk->marks);
        desk->capacity = desk->marks ? 2 * needed : 0;
    }
    if (!desk->marks) rill_decline_chunk();
    desk->marks[0] = UINT32_MAX;
    return desk->marks + 1;
}

size_t rill_chunk_line_end(const RillFileChunk *chunk, size_t start) {
    const char *text = chunk->chunk.text;
    const char *end = memchr(text + start, '\n', chunk->chunk.length - start);
    RILL_ASSERT(end);
    return end - text;
}

// Each `guard` that catches a halt asks for this, so the count goes on from the last one.
size_t rill_chunk_line_number(RillFileChunk *chunk, size_t offset) {
    if (offset < chunk->counted) chunk->counted = chunk->counted_ends = 0;
    const char *from = chunk->chunk.text + chunk->counted;
    chunk->counted_ends += rill_scanners()->count_byte(from, offset - chunk->counted, '\n');
    chunk->counted = offset;
    return chunk->lines_before + chunk->counted_ends + 1;
}

RillProvenance rill_chunk_provenance(RillFileChunk *chunk, size_t start) {
    RillValue line = rill_chunk_line(chunk, start, rill_chunk_line_end(chunk, start));
    return (RillProvenance){.file = chunk->plan->name,
                            .unit = "line",
                            .number = rill_chunk_line_number(chunk, start),
                            .text = rill_string_copy(line)};
}

// Rows

// After each batch, while the keys' text is still in the nearest cache.
static void find_groups(RillFileChunk *self) {
    RillChunk *chunk = &self->chunk;
    size_t first = self->grouped;
    self->grouped = chunk->count;
    if (self->plan->groups && first < self->grouped)
        rill_groups_find(self->plan->groups, chunk->keys + first, self->grouped - first,
                         chunk->ids + first);
}

int64_t rill_next_rows(RillChunk *chunk) {
    RillFileChunk *self = (RillFileChunk *)chunk;
    find_groups(self);
    rill_poll(self->plan->at);
    chunk->current = -1;
    self->expected_count = 0;
    return (int64_t)self->plan->format->read_rows(self, RILL_ROW_VALUES / self->plan->row_width);
}

// A front often needs the same member whole in several places.
RillValue rill_build_member(RillChunk *chunk, int64_t member, RillValue unbuilt) {
    RillFileChunk *self = (RillFileChunk *)chunk;
    if (self->built[member].text != unbuilt.text) {
        self->built[member].value = self->plan->format->build(self, unbuilt);
        self->built[member].text = unbuilt.text;
    }
    return self->built[member].value;
}

static const RillShape *shape_of_members(const RillMember *members, size_t count) {
    RillValue keys[RILL_MOST_MEMBERS];
    for (size_t i = 0; i < count; i++) keys[i] = members[i].key;
    return rill_shape_of(keys, count);
}

static size_t length_if_short(RillValue v) {
    return rill_kind(v) == RILL_STRING && rill_is_short(v) ? rill_length(v) : 0;
}

// Short strings go right behind the dict, so that a later visit waits for memory only once.
static RillValue row_of_members(RillChunk *chunk, const RillShape *shape, RillArgs members) {
    size_t text_size = 0;
    for (size_t i = 0; i < members.count; i++) text_size += length_if_short(members.items[i]);
    RillDict *row = rill_new(sizeof *row + members.count * sizeof(RillValue) + text_size);
    row->shape = shape;
    char *text = (char *)&row->values[members.count];
    for (size_t i = 0; i < members.count; i++) {
        RillValue member = rill_built(chunk, (int64_t)i + 1, members.items[i]);
        size_t length = length_if_short(member);
        if (length) rill_copy_bytes(text, member.text, length);
        row->values[i] =
            length ? (RillValue){member.head, {.text = text}} : rill_kept(chunk, member);
        text += length;
    }
    return rill_dict_view(row);
}

RillValue rill_narrow_row(RillChunk *chunk, RillValue element, RillArgs members) {
    RillFileChunk *self = (RillFileChunk *)chunk;
    bool may_narrow = element.head & RILL_UNBUILT && self->built[0].text != element.text;
    for (size_t i = 0; i < members.count; i++) may_narrow &= rill_is_set(members.items[i]);
    if (!may_narrow) return rill_built(chunk, 0, element);

    if (!self->narrow_shape)
        self->narrow_shape = shape_of_members(self->plan->members + 1, members.count);
    self->built[0].value = row_of_members(chunk, self->narrow_shape, members);
    self->built[0].text = element.text;
    return self->built[0].value;
}

RillValue rill_built_empty(RillChunk *chunk, int64_t member, RillValue v) {
    if (v.head & RILL_UNBUILT && rill_kind(v) == RILL_DICT) return rill_empty_dict();
    return rill_built(chunk, member, v);
}

RillValue rill_unfound_member(RillValue dict, RillValue name, RillFieldCache *cache) {
    return dict.head & RILL_UNBUILT ? rill_unset() : rill_cached_member(dict, name, -1, cache);
}

// Many columns have few distinct values, such as countries. One copy of each takes less memory than
// one for each row, and stays in the cache for whatever reads them later.
RillValue rill_copy_borrowed(RillChunk *chunk, RillValue string) {
    if (!rill_is_short(string)) return rill_string_copy(string);
    RillShortText text = rill_short_text(string);
    RillRecentCopy *recent =
        &((RillFileChunk *)chunk)->copies[rill_short_text_hash(text) % RILL_RECENT_COPIES];
    if (!recent->copy || !rill_same_short_text(recent->text, text))
        *recent = (RillRecentCopy){text, rill_string_copy(string).text};
    return (RillValue){string.head, {.text = recent->copy}};
}

// Notes

static void *grown(const void *array, void *larger, size_t used) {
    return used ? memcpy(larger, array, used) : larger;
}

// Whatever goes wrong on the way, no array is left smaller than the capacity says.
void rill_grow_notes(RillChunk *chunk) {
    const RillScanPlan *plan = ((RillFileChunk *)chunk)->plan;
    size_t count = chunk->count, capacity = count ? 2 * count : FEWEST_NOTES;
    if (capacity > MOST_NOTES) rill_decline_chunk();
    size_t width = plan->note_width;
    chunk->notes =
        grown(chunk->notes, rill_new_items(capacity * width), count * width * sizeof(RillValue));
    chunk->origins = grown(chunk->origins, rill_alloc_bytes(capacity * sizeof(uint32_t)),
                           count * sizeof(uint32_t));
    if (plan->groups) {
        chunk->keys = grown(chunk->keys, rill_new_items(capacity), count * sizeof(RillValue));
        chunk->ids = grown(chunk->ids, rill_alloc_bytes(capacity * sizeof(RillGroupId)),
                           count * sizeof(RillGroupId));
    }
    chunk->capacity = (int64_t)capacity;
}

// New keys come in runs, and each would otherwise wait for its cell of a large table.
RillValue *rill_missed_group(RillAt at, RillGroups *groups, const RillChunk *chunk, int64_t note) {
    enum { LEAD = 8 };
    if (note + LEAD < chunk->count && chunk->ids[note + LEAD] & RILL_GROUP_MISSED)
        rill_groups_expect(groups, chunk->ids[note + LEAD]);
    return rill_group(at, groups, chunk->keys[note]);
}

// The whole of it

// For a halt that a `guard` within the front catches.
static bool locate_row(void *data, RillProvenance *provenance) {
    RillFileChunk *chunk = data;
    if (chunk->chunk.current < 0) return false;
    *provenance = rill_chunk_provenance(chunk, chunk->chunk.starts[chunk->chunk.current]);
    return true;
}

static void run(void *data) {
    RillFileChunk *self = data;
    RillChunk *chunk = &self->chunk;
    const RillScanPlan *plan = self->plan;
    RillEncodingCheck check = rill_scanners()->check_encoding(chunk->text, chunk->length);
    if (check == RILL_NOT_UTF8 && !self->may_be_legacy) rill_decline_chunk();
    if (check == RILL_NOT_UTF8) decode_legacy_text(self);
    self->is_ascii = check == RILL_ALL_ASCII;
    rill_note_reused_text();
    plan->format->start(self);

    RillWitness witness;
    rill_witness_enter(&witness, locate_row, NULL, self);
    plan->front(plan->at.caller, chunk);
    rill_witness_leave(&witness);
}

void rill_run_front(RillFileChunk *chunk, RillDesk *desk) {
    chunk->desk = desk;
    chunk->chunk.shared = chunk->plan->shared;
    chunk->chunk.count = 0;
    chunk->chunk.current = -1;
    chunk->records = chunk->position = chunk->grouped = chunk->counted = chunk->counted_ends = 0;
    memset(chunk->built, 0, chunk->plan->row_width * sizeof *chunk->built);
    chunk->is_accepted = chunk->is_whole && rill_speculate(run, chunk);
    chunk->desk = NULL;
}
