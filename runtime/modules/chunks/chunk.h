// chunk.h: one chunk of a file, and what a file format must do for it to be read so.
//
// <rill/chunks.h> explains the scheme. queue.c cuts a file into chunks and shares them among the
// threads, front.c runs a front on one, and scan.c hands them to the loop or to the ordinary
// reader. Each reader that can be scanned has a RillChunkFormat in its own folder.
#ifndef RILL_MODULES_CHUNKS_CHUNK_H
#define RILL_MODULES_CHUNKS_CHUNK_H

#include "core/provenance.h"
#include "core/short_text.h"
#include "core/simd/scanners.h"

#include <rill/chunks.h>

typedef struct RillChunkFormat RillChunkFormat;

// A member that the front reads, such as `city` of `address` of the element.
typedef struct {
    RillValue key; // A string, or a list's index. Unset for the element itself, which comes first.
    uint8_t parent, first_child, next_sibling; // Places in the row; 0 for no child or sibling.
} RillMember;

// All that the threads know of a loop and its current file. It does not change while they run.
typedef struct {
    RillAt at;
    RillFront front;
    const RillValue *shared;
    size_t note_width, row_width;
    const RillMember *members; // One for each place in a row.
    RillGroups *groups;        // Or NULL.
    RillValue pattern;         // A regular expression that each line of any use matches; or unset.

    const RillChunkFormat *format;
    const void *layout; // What the format's `prepare` gave.
    const char *name;   // Of the file.
} RillScanPlan;

// What a thread needs only while it runs a front. Kept from chunk to chunk, it stays in the cache.
typedef struct {
    uint32_t *marks; // From malloc.
    size_t capacity;
} RillDesk;

enum { RILL_RECENT_COPIES = 256 };

typedef struct {
    RillShortText text;
    const char *copy;
} RillRecentCopy;

// A RillChunk, with the parts that emitted C does not see.
typedef struct {
    RillChunk chunk;
    const RillScanPlan *plan;
    size_t room;                    // For text, which is from malloc and padded for the scanners.
    size_t lines_before, line_ends; // In the file, and in the chunk.
    bool is_whole;                  // It ends where a record seems to.
    bool may_be_legacy;             // The user has been told that the file is not all UTF-8.

    // Set by the thread that runs the front.
    bool is_accepted; // The notes are good, provided that the chunk starts where a record does.
    bool is_ascii;
    size_t records;  // Those that the front did not have to see included.
    size_t position; // How far the text has been turned into rows.
    size_t grouped;  // How many notes have had their keys looked up.
    RillDesk *desk;  // NULL once the front has run.
    // For the format. It is the collector's, and is kept from one use of the chunk to the next.
    void *scratch;
    struct {
        const char *text;
        RillValue value;
    } built[RILL_MOST_MEMBERS];                // The latest result of `rill_built` for each member.
    const RillShape *narrow_shape;             // Of `rill_narrow_row`, once it is needed.
    RillRecentCopy copies[RILL_RECENT_COPIES]; // By hash.
    uint32_t expected[RILL_ROW_VALUES];        // The hashes given to `rill_expect_key`.
    size_t expected_count;
    size_t counted, counted_ends; // So much of the text is known to have so many line ends.
} RillFileChunk;

// A reader is the state of its stream, and starts with a RillInput.
struct RillChunkFormat {
    // These three are called on the main thread.

    // Whether the reader is past the top of its file and holds no line. NULL if it never holds any.
    bool (*is_at_rest)(const void *reader);
    // What the other functions need to know of the file. `sample` is some of its text. Optional.
    const void *(*prepare)(const void *reader, const RillScanPlan *plan, RillValue sample);
    // Tells the reader that the records before `end` have been consumed without it. Optional.
    void (*account)(void *reader, RillFileChunk *chunk, size_t end);

    // The rest are called on any thread.

    // Where the last whole record in the text seems to end, or 0. NULL if records are lines.
    size_t (*cut)(const void *layout, const char *text, size_t length);
    // Where the record at `start` ends, in a chunk that was accepted. NULL if records are lines.
    size_t (*record_end)(RillFileChunk *chunk, size_t start);
    // Before the first batch. The text is valid UTF-8.
    void (*start)(RillFileChunk *chunk);
    // Fills in at most `most` rows and their starts, and gives their number; 0 only at the end.
    // Counts `records`. Members that it never sets stay unset.
    size_t (*read_rows)(RillFileChunk *chunk, size_t most);
    // The value of an unbuilt dict or list, borrowing nothing. NULL if it gives none.
    RillValue (*build)(RillFileChunk *chunk, RillValue unbuilt);
};

// Runs the front, and sets `is_accepted`. Only a timeout or a cancellation unwinds from it.
void rill_run_front(RillFileChunk *chunk, RillDesk *desk);
// Makes room for so much text, keeping what there is. False if there is no memory.
bool rill_chunk_reserve(RillFileChunk *chunk, size_t length);

// For formats

// Gives up on the chunk that this thread is working on, and leaves it to the ordinary reader.
_Noreturn void rill_decline_chunk(void);
// Room for the marks of a chunk. The entry before the first is -1, as if a line had ended there.
uint32_t *rill_chunk_marks(RillFileChunk *chunk);

static inline RillValue rill_unbuilt(RillKind kind, const char *start, const char *end) {
    return (RillValue){RILL_HEAD(kind | RILL_UNBUILT, end - start), {.text = start}};
}

// The text from `start` up to the line end at `end`, without a CR before that.
static inline RillValue rill_line_between(const char *text, size_t start, size_t end,
                                          bool is_ascii) {
    end -= end > start && text[end - 1] == '\r';
    return rill_string_view(text + start, end - start, is_ascii);
}

static inline RillValue rill_chunk_line(const RillFileChunk *chunk, size_t start, size_t end) {
    return rill_line_between(chunk->chunk.text, start, end, chunk->is_ascii);
}

// The place of the first line end from `start` on. A chunk that is whole always has one.
size_t rill_chunk_line_end(const RillFileChunk *chunk, size_t start);
// The number in the file, from 1, of the line that holds that byte of the chunk.
size_t rill_chunk_line_number(RillFileChunk *chunk, size_t offset);
// Where the record that starts at that byte is.
RillProvenance rill_chunk_provenance(RillFileChunk *chunk, size_t start);

#endif
