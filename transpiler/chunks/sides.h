// sides.h: which statements of a body are its front, and which its back.
//
// A statement is in the back if it has an effect, touches the loop's state or leaves the loop, or
// if it depends on one that does, through its operands or for whether it runs at all. Anything
// else is in the front, even if it comes later in the body. That may move a halt ahead of its turn,
// which does not show, because a chunk whose front halts is done again by the whole body.
//
// The *region* is the smallest stretch of statements that holds all of the back. For `filter` into
// `col::sum`, it is inside the filter's `if`; after `col::flatten`, it is inside the inner loop.
// The front makes a note each time it gets there, so the back never sees what was filtered out.
#ifndef RILLC_CHUNKS_SIDES_H
#define RILLC_CHUNKS_SIDES_H

#include "chunks/body.h"

typedef enum {
    SIDE_FRONT, // With all that is inside it.
    SIDE_BACK,  // Likewise.
    // The front decides where it goes, and the back has to go the same way: an `if` or a block with
    // some of each inside it, or a jump past some of the back.
    SIDE_BOTH
} Side;

typedef struct Node Node;
typedef VEC(Node *) Nodes;

// One for each statement, in a tree of the same form.
struct Node {
    Stmt *stmt;
    Side side;
    Node *parent;
    Nodes body, otherwise;
    size_t number, last; // Its own place among the statements, and that of the last one inside it.
    bool is_forced;      // A loop that cannot be in both.
};

typedef struct {
    Nodes nodes;
    const Nodes *region; // The list that it is the end of; NULL if there is no back.
    size_t region_start;
} Sides;

// The result points into itself. Sets `is_back` for the body's locals.
const Sides *choose_sides(Body *body);

#endif
