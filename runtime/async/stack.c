#include "async/stack.h"

#include "core/address_space.h"
#include "core/heap.h"
#include "core/program.h"

#include <stdlib.h>
#include <sys/auxv.h>
#include <sys/mman.h>

enum {
    FULL_SIZE = 512 << 20,
    LEAST_SIZE = 320 << 10,
    GUARD_SIZE = 64 << 10,
    POOL_SIZE = 12000 // Enough for a `fan` at its default concurrency.
};

static RillStack *pool; // From malloc, which the collector does not scan.
static size_t pooled, in_use;

// The main stack's size already reflects RILL_MAX_MEMORY. Where reserving counts, each further
// stack gets a smaller share of the room.
static size_t next_size(void) {
    size_t size = rill_process.stack_high - rill_process.stack_low;
    if (size == 0 || size > FULL_SIZE) size = FULL_SIZE;
    size_t share = rill_reservable_memory() / 16 / (in_use + 1);
    if (share < size) size = share;
    return size < LEAST_SIZE ? LEAST_SIZE : size / LEAST_SIZE * LEAST_SIZE;
}

// Far below the heap, whose new parts are mapped ahead from an address that is only near enough: a
// stack among them could be mapped too. The system ignores a hint that it cannot follow.
static void *next_address(void) {
    static uintptr_t mapped;
    uintptr_t start =
        getauxval(AT_RANDOM) / 4 / FULL_SIZE * FULL_SIZE; // From an address at the top.
    return (void *)(start + mapped++ % (2 * RILL_MAX_STACKS) * (GUARD_SIZE + FULL_SIZE));
}

// A guard backs up the check of `rill_stack_limit`, for C code that makes none. Where the hint is
// followed it is the gap to the stack below, which costs no system call and no mapping.
static RillStack map_stack(void) {
    if (!pool) pool = malloc(POOL_SIZE * sizeof *pool);
    if (!pool) rill_out_of_memory();
    size_t size = next_size();
    void *hint = next_address();
    char *low = rill_reserve_stack(hint, &size, LEAST_SIZE);
    if (!low) rill_out_of_memory();
    madvise(low, size, MADV_NOHUGEPAGE);
    if (low != hint) mprotect(low, GUARD_SIZE, PROT_NONE);
    return (RillStack){low + GUARD_SIZE, low + size};
}

RillStack rill_stack_take(RillAt at) {
    if (in_use == RILL_MAX_STACKS) {
        rill_help("check that a recursive stream or `fan` ends");
        rill_halt_fatal(at, RILL_STACK_OVERFLOW, "more than %d streams and bodies run at once",
                        RILL_MAX_STACKS);
    }
    RillStack stack = pooled > 0 ? pool[--pooled] : map_stack();
    in_use++;
    return stack;
}

void rill_stack_release(RillStack stack) {
    in_use--;
    if (pooled < POOL_SIZE) {
        pool[pooled++] = stack;
        return;
    }
    munmap(stack.low - GUARD_SIZE, GUARD_SIZE + (stack.high - stack.low));
}

size_t rill_stacks_in_use(void) { return in_use; }
