#include "async/stack.h"

#include "core/heap.h"

#include <sys/mman.h>
#include <sys/resource.h>

enum {
    FULL_SIZE = 256 << 20,
    LEAST_SIZE = 256 << 10,
    GUARD_SIZE = 64 << 10,
    POOL_SIZE = 1024,
    // A guard costs two of the 65,530 mappings that Linux allows a process. It only backs up the
    // check of `rill_stack_limit`, for C code that makes none.
    MOST_GUARDED = 16000
};

static RillStack pool[POOL_SIZE];
static size_t pooled, in_use;

// Under `ulimit -v`, each further stack gets a smaller share of the address space.
static size_t next_size(void) {
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return FULL_SIZE;
    size_t share = limit.rlim_cur / 16 / (in_use + 1) / LEAST_SIZE * LEAST_SIZE;
    return share < LEAST_SIZE ? LEAST_SIZE : share > FULL_SIZE ? FULL_SIZE : share;
}

static RillStack map_stack(void) {
    size_t size = GUARD_SIZE + next_size();
    char *base = mmap(NULL, size, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
    if (base == MAP_FAILED) rill_out_of_memory();
    madvise(base, size, MADV_NOHUGEPAGE);
    if (in_use < MOST_GUARDED) mprotect(base, GUARD_SIZE, PROT_NONE);
    return (RillStack){base + GUARD_SIZE, base + size};
}

RillStack rill_stack_take(RillAt at) {
    if (in_use == RILL_MAX_STACKS) {
        rill_help("check that a recursive stream ends, or set `concurrency` on nested `fan`s");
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
