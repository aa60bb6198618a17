#include "async/context.h"

#if RILL_CONTEXT_SLACK == 0

// What `rill_context_switch` pops, and above it the return address that `entry` finds.
typedef struct {
    void *callee_saved[6];
    void (*entry)(void);
    void *end_of_backtrace;
} FirstFrame;

void *rill_context_new(char *low, char *high, void (*entry)(void)) {
    (void)low;
    FirstFrame *frame = (FirstFrame *)high - 1;
    *frame = (FirstFrame){.entry = entry};
    return frame;
}

// Unlike swapcontext, this leaves the signal mask alone and so needs no system call.
__asm__(".pushsection .text.rill_context_switch, \"ax\", @progbits\n"
        ".globl rill_context_switch\n"
        ".type rill_context_switch, @function\n"
        "rill_context_switch:\n"
        "    pushq %rbp; pushq %rbx; pushq %r12; pushq %r13; pushq %r14; pushq %r15\n"
        "    movq %rsp, (%rdi)\n"
        "    movq %rsi, %rsp\n"
        "    popq %r15; popq %r14; popq %r13; popq %r12; popq %rbx; popq %rbp\n"
        "    ret\n"
        ".size rill_context_switch, . - rill_context_switch\n"
        ".popsection\n");

#else

#include <stddef.h>
#include <ucontext.h>

void *rill_context_new(char *low, char *high, void (*entry)(void)) {
    ucontext_t *context = (ucontext_t *)high - 1;
    getcontext(context);
    context->uc_stack = (stack_t){.ss_sp = low, .ss_size = (char *)context - low};
    context->uc_link = NULL;
    makecontext(context, entry, 0);
    return context;
}

void rill_context_switch(void **save, void *load) {
    ucontext_t here;
    *save = &here;
    swapcontext(&here, load);
}

#endif
