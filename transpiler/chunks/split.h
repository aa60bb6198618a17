// split.h: writes a body's front and its back apart.
//
// Where a statement of the back reads a local of the front, the front puts the local's value in the
// current note, and the back reads it from there.
#ifndef RILLC_CHUNKS_SPLIT_H
#define RILLC_CHUNKS_SPLIT_H

#include "chunks/sides.h"

typedef struct {
    Code front; // For one row.
    size_t note_width;
    Operand groups; // The table in which the notes' keys are looked up; or all zero.

    Code back;           // For one note.
    Operand chunk, note; // Which that code needs to have defined.
} Split;

// Takes the body's statements apart.
Split split_body(Body *body, const Sides *sides);

#endif
