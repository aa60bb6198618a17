// cursor.h: pulling elements one at a time.
//
// A cursor reads a collection, or is a stage that reads another cursor, so cursors form a chain
// that ends at a source. Each one starts with a RillCursor and is the collector's. Those made here
// are not on the cleanup stack: whoever drives a chain guards its outermost cursor, and closing
// that one closes them all.
#ifndef RILL_FLOW_CURSOR_H
#define RILL_FLOW_CURSOR_H

#include "core/interrupt.h"
#include "core/provenance.h"

// What a chain starts at.
typedef enum {
    RILL_FROM_MEMORY,     // A list, string or dict.
    RILL_FROM_ITERATOR,   //
    RILL_FROM_STREAM,     // A stream closure.
    RILL_FROM_LIVE_STREAM // A stream from a module or an extension.
} RillOrigin;

struct RillCursor {
    // The next element, or unset at the end.
    RillValue (*next)(RillCursor *self);
    // Optional. Called once, before the input is closed; must neither wait nor halt.
    void (*release)(RillCursor *self);
    // Optional; gets the cursor. A stage needs one only if it reads ahead of what it has given:
    // otherwise its input is asked.
    RillLocate locate;
    RillCursor *input; // NULL for a source.
    RillAt at;
    int64_t rounds; // Those that count towards the ceiling.
    RillOrigin origin;
    bool inert;      // Pulling never acts or waits, and halts only at the ceiling: a read ahead is
                     // unseen.
    bool passes_all; // From now on it gives just what its input does, as `skip` comes to.
    RillWitness guard;
};

// A cursor over anything iterable, deferred stages included; halts for any other value.
RillCursor *rill_cursor_of(RillAt at, RillValue items, uint32_t hints);

// The stream that a source reads; NULL for any other cursor.
struct RillStream *rill_cursor_stream(const RillCursor *source);

static inline RillValue rill_pull(RillCursor *cursor) { return cursor->next(cursor); }
// The same in the form that async/overlap.h takes.
RillValue rill_pull_source(RillAt at, void *cursor);

// A RillLocate for the element that a chain gave last, or is working on.
bool rill_cursor_locate(void *cursor, RillProvenance *provenance);

// Closes a chain, which from then on gives only its end. May be repeated.
void rill_cursor_stop(RillCursor *cursor);
// The same, for a `next` to end with: gives unset.
RillValue rill_cursor_end(RillCursor *cursor);
// Has a halt name the record in hand and close the chain, until `rill_cursor_close`.
RillCursor *rill_cursor_guard(RillCursor *cursor);

// Counts one more round of `cursor`; halts if that passes the ceiling.
static inline void rill_cursor_count(RillCursor *cursor) {
    rill_count_round(cursor->at, cursor->rounds++);
}

#endif
