// context.h: moving the processor from one stack to another.
//
// A context is an address on a suspended stack. Everything that the suspended code still needs,
// its registers included, lies between RILL_CONTEXT_SLACK bytes below it and the stack's top.
// x86-64 has a switch of its own; elsewhere, or with RILL_USE_UCONTEXT, it is the C library's.
#ifndef RILL_ASYNC_CONTEXT_H
#define RILL_ASYNC_CONTEXT_H

#if defined(__x86_64__) && !defined(RILL_USE_UCONTEXT)
#define RILL_CONTEXT_SLACK 0
#else
#define RILL_CONTEXT_SLACK 512
#endif

// A context that calls `entry`, which must not return. Both bounds are aligned to 16 bytes.
void *rill_context_new(char *low, char *high, void (*entry)(void));
// Returns when some other code switches to what was stored in `*save`.
void rill_context_switch(void **save, void *load);

#endif
