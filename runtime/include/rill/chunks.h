// chunks.h: a loop over a file that runs on all cores. For emitted C and the runtime.
//
// The compiler splits the body of such a loop in two. The *front* is all that depends on nothing
// but the element. It is a function that any thread runs on a *chunk*, some whole records of the
// file, and it leaves a *note* of what the rest of the body needs each time that rest is reached.
// The rest is the *back*: all that has state or effects. The main thread runs it on the notes, in
// order.
//
// The loop also keeps its whole body. If anything halts in a front, or a chunk holds anything odd,
// the notes are dropped and the chunk's bytes go to the ordinary reader, which feeds that body. So
// every halt comes in its turn, and from the same code as in a loop that was never split.
//
//     RillScan *scan = rill_scan(at, cursor, front, …);
//     for (;;) {
//         for (RillChunk *chunk; (chunk = rill_next_chunk(scan));)
//             for (int64_t note = 0; !rill_is_past_notes(chunk, note); note++) { the back }
//         element = rill_cursor_next(cursor);
//         the whole body
//     }
//
// A chunk's text is overwritten once its back has run. Strings that point into it are *borrowed*,
// and the compiler has `rill_kept` copy any that might outlive the round.
#ifndef RILL_CHUNKS_H
#define RILL_CHUNKS_H

#include <rill/groups.h>

typedef struct RillScan RillScan;

enum {
    RILL_MOST_MEMBERS = 64, // Of a row, the element itself included.
    RILL_ROW_VALUES = 1024,
    // In the head of a dict or a list among a row's members: it has not been built, and the value
    // points to its text. It is never empty. Only its kind may be looked at; `rill_built` gives the
    // real one.
    RILL_UNBUILT = 1 << 15
};

typedef struct {
    char *text;
    size_t length;
    const RillValue *shared; // What the front uses from outside the loop.

    // A batch of rows, one after the other. A row is its element, then each member that the front
    // reads. A member is unset if the reader did not find it, and must then be looked up as usual.
    RillValue rows[RILL_ROW_VALUES];
    uint32_t starts[RILL_ROW_VALUES]; // Where each row's record is in the text.

    int64_t count, capacity; // Of the notes. Each of these four arrays has an entry for each note.
    RillValue *notes;
    uint32_t *origins; // As `starts`.
    RillValue *keys;   // For a loop that groups; and the groups that they were found to have.
    RillGroupId *ids;

    int64_t current; // The row that the front is at, or the note that the back is at.
} RillChunk;

typedef void (*RillFront)(const RillAt *caller, RillChunk *chunk);

// Setting up

// Call once the cursor is open; pair it with `rill_scan_close`. Unless the cursor reads a file,
// there are never any chunks. A note is `note_width` values. `members` has two values
// for each member of a row after the first: the place of its parent in the row, and its key or
// index.
RillScan *rill_scan(RillAt at, RillCursor *cursor, RillFront front, int64_t note_width,
                    RillArgs members);
void rill_scan_share(RillScan *scan, RillArgs values);
// Has each note's key looked up among the groups, on the thread that ran the front.
void rill_scan_groups(RillScan *scan, RillGroups *groups);
// Together, calls of these promise that the front does nothing with a line unless the line holds
// one of the texts, or a match of one of the patterns. Other lines then need never be looked at.
void rill_scan_for_text(RillScan *scan, RillValue text);
void rill_scan_for_match(RillScan *scan, RillValue pattern);
void rill_scan_close(RillScan *scan);

// For a loop that has no back, and only hands its results to one of the runtime's operators: a scan
// of anything iterable, which is set up as above; and the deferred stage that gives its notes, of
// one value each. That stage also closes the scan.
RillScan *rill_stage_scan(RillAt at, RillValue items, RillFront front, RillArgs members);
RillValue rill_scanned_stage(RillScan *scan);

// In the front

// Reads the next batch of rows, and gives their number; 0 at the end of the chunk.
int64_t rill_next_rows(RillChunk *chunk);

static inline RillValue rill_row_member(const RillChunk *chunk, int64_t width, int64_t row,
                                        int64_t member) {
    return rill_load(&chunk->rows[row * width + member]);
}

static inline void rill_enter_row(RillChunk *chunk, int64_t row) { chunk->current = row; }

// Whether lookups in the value are likely to miss the cache.
static inline bool rill_is_large_dict(RillValue v) {
    enum { MANY_KEYS = 1 << 13 };
    return rill_kind(v) == RILL_DICT && v.dict->shape->count >= MANY_KEYS;
}

// Hints, at most once for each row, at a key that will be looked up. Then fetches the entries of
// those keys from a dict into the cache.
void rill_expect_key(RillChunk *chunk, RillValue key);
void rill_fetch_expected(RillChunk *chunk, RillValue dict);

void rill_grow_notes(RillChunk *chunk);

// Starts a note, and gives its number.
static inline int64_t rill_new_note(RillChunk *chunk, int64_t row) {
    if (RILL_UNLIKELY(chunk->count == chunk->capacity)) rill_grow_notes(chunk);
    chunk->origins[chunk->count] = chunk->starts[row];
    return chunk->count++;
}

static inline void rill_note(RillChunk *chunk, int64_t width, int64_t note, int64_t place,
                             RillValue v) {
    chunk->notes[note * width + place] = v;
}

static inline void rill_note_key(RillChunk *chunk, int64_t note, RillValue key) {
    chunk->keys[note] = key;
}

// In the back

// The chunk whose notes are next; or NULL if the next element has to come from the cursor.
RillChunk *rill_next_chunk(RillScan *scan);

// Moves on to a note; true if there is no such.
static inline bool rill_is_past_notes(RillChunk *chunk, int64_t note) {
    chunk->current = note;
    return note >= chunk->count;
}

static inline RillValue rill_noted(const RillChunk *chunk, int64_t width, int64_t note,
                                   int64_t place) {
    return rill_load(&chunk->notes[note * width + place]);
}

RillValue *rill_missed_group(RillAt at, RillGroups *groups, const RillChunk *chunk, int64_t note);

// `rill_group`, for the key of a note.
static inline RillValue *rill_noted_group(RillAt at, RillGroups *groups, const RillChunk *chunk,
                                          int64_t note) {
    RillGroupId id = chunk->ids[note];
    if (RILL_UNLIKELY(id & RILL_GROUP_MISSED)) return rill_missed_group(at, groups, chunk, note);
    return &groups->states[id];
}

// In either

RillValue rill_build_member(RillChunk *chunk, int64_t member, RillValue unbuilt);

// A member of a row as a value like any other. What is built borrows nothing.
static inline RillValue rill_built(RillChunk *chunk, int64_t member, RillValue v) {
    return v.head & RILL_UNBUILT ? rill_build_member(chunk, member, v) : v;
}

// The same for the element, of which nothing will ever read more than its first so many members.
// If it has them all, the dict gets no others.
RillValue rill_narrow_row(RillChunk *chunk, RillValue element, RillArgs members);

// The same, for a lookup that only has to find that some key of a dict is not there.
RillValue rill_built_empty(RillChunk *chunk, int64_t member, RillValue v);

RillValue rill_unfound_member(RillValue dict, RillValue name, RillFieldCache *cache);

// The member of a row's dict, given what the reader has `found` of it; unset if there is none.
static inline RillValue rill_found_member(RillValue found, RillValue dict, RillValue name,
                                          RillFieldCache *cache) {
    return RILL_UNLIKELY(!rill_is_set(found)) ? rill_unfound_member(dict, name, cache) : found;
}

static inline bool rill_member_is_vacant(RillValue v) {
    return !(v.head & RILL_UNBUILT) && rill_vacant(v);
}

// What `rill_output_line` would print.
RillValue rill_line_text(RillAt at, RillValue element);

RillValue rill_copy_borrowed(RillChunk *chunk, RillValue string);

// The same value, with storage of its own if it is a borrowed string.
static inline RillValue rill_kept(RillChunk *chunk, RillValue v) {
    bool is_borrowed =
        rill_kind(v) == RILL_STRING && v.bits - (uintptr_t)chunk->text < chunk->length;
    return is_borrowed ? rill_copy_borrowed(chunk, v) : v;
}

// Afterwards

// GCC would drop a call of a function that does nothing but this, so these must be inlined.
RILL_FAST void rill_fetch_two_lines(const void *start) {
    enum { CACHE_LINE = 64 };
    __builtin_prefetch(start);
    __builtin_prefetch((const void *)((uintptr_t)start + CACHE_LINE));
}

// For a loop that is at that place in a list of rows. A narrow row has its text behind it. The
// fields of a line point into one text, which is fetched once their list has arrived.
RILL_FAST void rill_fetch_ahead(RillValue rows, int64_t index) {
    enum { LEAD = 16 };
    if (rows.head & RILL_PACKED || (size_t)index + LEAD >= rill_length(rows)) return;
    rill_fetch_two_lines(rows.items[index + LEAD].object);
    RillValue nearer = rows.items[index + LEAD / 2];
    if (rill_kind(nearer) == RILL_LIST && !(nearer.head & RILL_PACKED) && rill_length(nearer) > 0)
        rill_fetch_two_lines(nearer.items[0].object);
}

#endif
