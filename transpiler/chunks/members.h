// members.h: takes the members that a body reads from the reader, in place of looking them up.
//
// In `$.user.name`, the element, `user` and `name` are each a *member* of the row. A lookup with a
// constant key becomes a test of whether the reader has found that member, and is done as before
// only if not. Dicts and lists come unbuilt, and are built just where the body needs one whole.
#ifndef RILLC_CHUNKS_MEMBERS_H
#define RILLC_CHUNKS_MEMBERS_H

#include "chunks/body.h"
#include "chunks/projection.h"

// Rewrites the body's code, which afterwards defines its element. Fills in `members`.
// Where the element is needed as a value, it gets only `keys`, unless there are none.
void pick_members(Body *body, RowKeys keys);

#endif
