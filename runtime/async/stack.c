#include "async/stack.h"

#include "core/heap.h"
#include "core/program.h"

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

// The main stack's size already reflects RILL_MAX_MEMORY. Under `ulimit -v`, each further stack
// gets a smaller share of the address space.
static size_t next_size(void) {
    size_t size = rill_process.stack_high - rill_process.stack_low;
    if (size == 0 || size > FULL_SIZE) size = FULL_SIZE;
    struct rlimit space;
    if (getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur / 16 / (in_use + 1) < size) {
        size = space.rlim_cur / 16 / (in_use + 1);
    }
    return size < LEAST_SIZE ? LEAST_SIZE : size / LEAST_SIZE * LEAST_SIZE;
}

// Far below the heap. Huge pages are asked for over the heap's whole span, and a stack inside it
// would cost 2 MB from its first byte. The system ignores a hint that it cannot follow.
static void *next_address(void) {
    static uintptr_t mapped;
    uintptr_t start = (uintptr_t)&mapped / 4 / FULL_SIZE * FULL_SIZE;
    return (void *)(start + mapped++ % (2 * RILL_MAX_STACKS) * (GUARD_SIZE + FULL_SIZE));
}

static RillStack map_stack(void) {
    size_t size = GUARD_SIZE + next_size();
    char *base = mmap(next_address(), size, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
    if (base == MAP_FAILED) rill_out_of_memory();
    madvise(base, size, MADV_NOHUGEPAGE);
    if (in_use < MOST_GUARDED) mprotect(base, GUARD_SIZE, PROT_NONE);
    return (RillStack){base + GUARD_SIZE, base + size};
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
