// start.c: how a program starts.
#include "core/address_space.h"
#include "core/interrupt.h"
#include "core/list.h"
#include "core/program.h"
#include "core/report.h"
#include "core/text.h"
#include "core/unwind.h"
#include "program/environment.h"

#include <errno.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/mman.h>
#include <ucontext.h>

#ifdef RILL_ADDRESS_SANITIZER
#include <sanitizer/common_interface_defs.h>
#endif

enum {
    MEGABYTE = 1 << 20,
    // Only reserved: a page costs nothing until a call reaches it. Gives each of 100,000 nested
    // calls 5 KB.
    LARGEST_STACK = 512 * MEGABYTE,
    SMALLEST_STACK = MEGABYTE,
    GUARD_SIZE = 64 * 1024,
    FEW_ARGUMENTS = 16
};

// Settings from the environment

static _Noreturn void refuse_setting(const char *name, const char *expected) {
    rill_report_plain(RILL_INVALID_INPUT, "%s must be %s, got `%s`", name, expected, getenv(name));
    rill_exit(1);
}

// Reads digits and moves past them. Stops counting at a number that is as good as no limit.
static int64_t read_count(const char **text) {
    int64_t count = 0;
    for (; **text >= '0' && **text <= '9'; ++*text) {
        count = count * 10 + (**text - '0');
        if (count > RILL_NO_CEILING) count = RILL_NO_CEILING;
    }
    return count;
}

static int64_t choose_ceiling(const RillProgram *program) {
    const char *text = getenv("RILL_MAX_ITER");
    if (!text || !*text) return program->max_iter;
    int64_t wanted = RILL_NO_CEILING;
    if (strcmp(text, "none") != 0) {
        wanted = read_count(&text);
        if (wanted == 0 || *text) refuse_setting("RILL_MAX_ITER", "a number above 0, or `none`");
    }
    return program->max_iter_is_cap && wanted > program->max_iter ? program->max_iter : wanted;
}

// 0 for no limit.
static size_t choose_memory_limit(void) {
    const char *text = getenv("RILL_MAX_MEMORY");
    if (!text || !*text || strcmp(text, "none") == 0) return 0;
    int64_t count = read_count(&text);
    static const char units[] = "KkMmGg";
    const char *unit = *text ? strchr(units, *text) : NULL;
    int shift = unit ? 10 * (1 + (int)(unit - units) / 2) : 0;
    if (unit) text++;
    if (count == 0 || (*text && strcasecmp(text, "B") != 0 && strcasecmp(text, "iB") != 0))
        refuse_setting("RILL_MAX_MEMORY", "a size such as 500M or 2G");
    return count > RILL_NO_CEILING >> shift ? 0 : (size_t)count << shift;
}

// The main stack

static size_t choose_stack_size(size_t memory_limit) {
    size_t size = LARGEST_STACK;
    if (memory_limit && memory_limit < size) size = memory_limit;
    // Where reserving counts, most of the room is left to the heap.
    if (rill_reservable_memory() / 3 < size) size = rill_reservable_memory() / 3;
    return size < SMALLEST_STACK ? SMALLEST_STACK : size / MEGABYTE * MEGABYTE;
}

static void map_stack(size_t size) {
    char *low = rill_reserve_stack(NULL, &size, SMALLEST_STACK);
    if (!low) {
        rill_report_plain(RILL_OUT_OF_MEMORY, "cannot reserve a stack: %s", strerror(errno));
        rill_exit(1);
    }
    mprotect(low, GUARD_SIZE, PROT_NONE);
    rill_process.stack_low = low + GUARD_SIZE;
    rill_process.stack_high = low + size;
}

static void run_script(void) {
#ifdef RILL_ADDRESS_SANITIZER
    __sanitizer_finish_switch_fiber(NULL, NULL, NULL);
#endif
    rill_stack_swap(rill_stack_state(rill_process.stack_low));
    // A few arguments are no reason to start the collector.
    static RillValue few[FEW_ARGUMENTS];
    size_t count = rill_process.argument_count;
    RillValue *items = count <= FEW_ARGUMENTS ? few : rill_new_items(count);
    for (size_t i = 0; i < count; i++)
        items[i] = rill_string(rill_process.arguments[i], strlen(rill_process.arguments[i]));
    rill_process.program->run(rill_list_view(items, count));
    rill_exit(0);
}

static void switch_to_main_stack(void) {
    ucontext_t context;
    getcontext(&context);
    context.uc_link = NULL;
    context.uc_stack.ss_sp = rill_process.stack_low;
    context.uc_stack.ss_size = rill_process.stack_high - rill_process.stack_low;
    makecontext(&context, run_script, 0);
#ifdef RILL_ADDRESS_SANITIZER
    __sanitizer_start_switch_fiber(NULL, context.uc_stack.ss_sp, context.uc_stack.ss_size);
#endif
    setcontext(&context);
}

int rill_main(int argc, char **argv, const RillProgram *program) {
    rill_process.program = program;
    if (argc > 0) {
        rill_process.name = basename(argv[0]);
        rill_process.arguments = argv + 1;
        rill_process.argument_count = argc - 1;
    }
    rill_settle_environment();

    rill_set_ceiling(choose_ceiling(program));
    size_t memory_limit = choose_memory_limit();
    rill_heap_limit(memory_limit);
    map_stack(choose_stack_size(memory_limit));
    switch_to_main_stack();
    return 1; // Only if the switch failed.
}
