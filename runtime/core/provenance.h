// provenance.h: which record of which file the script was working on when it halted.
//
// Elements do not carry their place with them, which would cost every loop. Instead, code that
// feeds elements to a script puts a *witness* on its stack's chain of cleanups. Only when a halt is
// raised is the innermost witness asked, and its answer is kept in the failure for the report.
#ifndef RILL_CORE_PROVENANCE_H
#define RILL_CORE_PROVENANCE_H

#include <rill/rill.h>

typedef struct {
    const char *file; // Static or the collector's.
    const char *unit; // What `number` counts, from 1: "line" or "record".
    size_t number;
    size_t column;  // Where the record starts in its line, if not at the start; else 0.
    RillValue text; // The record as it stands in the file.
} RillProvenance;

// Fills in the place of the element in hand; false if there is none. Must neither wait nor halt.
typedef bool (*RillLocate)(void *data, RillProvenance *provenance);

typedef struct {
    RillCleanup link;
    RillLocate locate;
    void (*unwound)(void *data); // Optional. Runs as a cleanup does.
    void *data;
} RillWitness;

// Like `rill_defer`. Pair it with `rill_witness_leave` before `witness` goes out of scope.
void rill_witness_enter(RillWitness *witness, RillLocate locate, void (*unwound)(void *data),
                        void *data);
static inline void rill_witness_leave(RillWitness *witness) { rill_undefer(&witness->link); }

// A RillLocate whose `data` is a RillProvenance that was saved earlier, or one that is all zero.
bool rill_locate_saved(void *data, RillProvenance *provenance);

// The answer of the innermost witness on this stack that has one; or NULL.
const RillProvenance *rill_current_provenance(void);

#endif
