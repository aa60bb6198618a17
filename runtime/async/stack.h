// stack.h: the memory that coroutines run on.
//
// A stack reserves room for deep recursion, but costs only the pages that are touched. Released
// stacks are kept for the next taker, up to a limit.
#ifndef RILL_ASYNC_STACK_H
#define RILL_ASYNC_STACK_H

#include <rill/rill.h>

enum { RILL_MAX_STACKS = 50000 };

typedef struct {
    char *low, *high;
} RillStack;

// Halts if RILL_MAX_STACKS are in use, or the system has no room for another.
RillStack rill_stack_take(RillAt at);
void rill_stack_release(RillStack stack);
size_t rill_stacks_in_use(void);

// Whether work that can be put off should be, to leave stacks for work that cannot.
static inline bool rill_stacks_are_scarce(void) {
    return rill_stacks_in_use() >= RILL_MAX_STACKS / 2;
}

#endif
