// liveness.h: which locals will still be read after each statement of a function.
#ifndef RILLC_REFINE_LIVENESS_H
#define RILLC_REFINE_LIVENESS_H

#include "typed/code.h"

typedef struct Liveness Liveness;

typedef struct {
    void *context;
    // Whether to follow that local at all.
    bool (*is_watched)(void *context, const Local *local);
    // Whether the statement reads what its operand of that index points to.
    bool (*reads)(const Stmt *stmt, size_t index);
    // Called once for each statement without a body, with what is live just after it.
    void (*visit)(void *context, Stmt *stmt, const Liveness *after);
} LivenessClient;

// `numbers` is zeroed scratch space, with a place for the id of each of the unit's locals.
void walk_liveness(Arena *arena, const Function *function, size_t *numbers, LivenessClient client);

bool is_live(const Liveness *liveness, const Local *local);
// Calls `each` for every watched local that is live.
void for_each_live(const Liveness *liveness, void (*each)(void *context, const Local *local));

#endif
