// effects.h: what the compiler knows of a built-in, and what it tells a collection operator.
#ifndef RILL_EFFECTS_H
#define RILL_EFFECTS_H

// The effects column of builtins.def. Any built-in may halt, and call the closures it is given.
enum {
    RILL_PURE = 0,
    RILL_ACTS = 1 << 0,     // Its order among other effects shows.
    RILL_WAITS = 1 << 1,    // Other bodies may run meanwhile.
    RILL_CONSUMES = 1 << 2, // Its first argument may be a deferred stage.
    RILL_DEFERS = 1 << 3,   // The next operator may run in step with it: see RILL_HINT_DEFER.
    RILL_STAGE = RILL_CONSUMES | RILL_DEFERS,
    RILL_NEEDS_WRITE = 1 << 4,
    RILL_NEEDS_ENV = 1 << 5,
    RILL_NEEDS_EXEC = 1 << 6,
    RILL_NEEDS_NET = 1 << 7
};

// RillArgs.hints. A *deferred stage* stands for the list that an operator would have returned: it
// computes each element when a cursor pulls it. Scripts never see one, because the compiler asks
// for it only where the next operator, or the program's output, consumes it at once.
enum {
    // Return a deferred stage if the input is an iterator, a stream or itself deferred.
    RILL_HINT_DEFER = 1 << 0,
    // The same, but only if the chain starts at a stream from a module or an extension.
    RILL_HINT_DEFER_LIVE = 1 << 1,
    RILL_HINT_WAITS = 1 << 2,   // The body may wait, so `fan` and `filter` overlap it.
    RILL_HINT_PURE = 1 << 3,    // The body has no effects, so it may run on worker threads.
    RILL_HINT_KEYWORD = 1 << 4, // Keyword form: dicts go in written order, and `break` halts.
    // Each element gives one result, quickly, with no effect, halt or jump; so it may be read
    // ahead.
    RILL_HINT_INERT = 1 << 5
};

#endif
