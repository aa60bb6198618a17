#include "core/unwind.h"

#include "core/closure.h"
#include "core/failure.h"
#include "core/interrupt.h"
#include "core/program.h"
#include "core/report.h"

#include <setjmp.h>

// A `rill_try` in progress. It is in the chain of cleanups, and is told from those by a NULL `run`.
typedef struct {
    RillCleanup link;
    unsigned kinds;
    RillUnwind *caught;
    jmp_buf resume;
} Handler;

// Among the kinds of a handler that looks only at the code of a halt.
enum { QUIETLY = 1 << 16 };

// The cleanups and handlers of the running stack, innermost first.
static _Thread_local RillCleanup *chain;

void *rill_chain_root(void) { return &chain; }

RillStackState rill_stack_swap(RillStackState next) {
    RillStackState previous = {chain, rill_swap_floor(next.floor)};
    chain = next.chain;
    return previous;
}

void rill_defer(RillCleanup *cleanup, void (*run)(void *data), void *data) {
    *cleanup = (RillCleanup){run, data, chain};
    chain = cleanup;
}

void rill_undefer(RillCleanup *cleanup) {
    RillCleanup **link = &chain;
    while (*link && *link != cleanup) link = &(*link)->outer;
    if (*link) *link = cleanup->outer;
}

bool rill_try(unsigned kinds, void (*body)(void *data), void *data, RillUnwind *caught) {
    Handler handler;
    handler.kinds = kinds;
    handler.caught = caught;
    rill_defer(&handler.link, NULL, &handler);
    if (_setjmp(handler.resume)) {
        chain = handler.link.outer;
        return false;
    }
    body(data);
    rill_undefer(&handler.link);
    return true;
}

// Marks the link at which every throw stops. It is never run.
static void barrier(void *unused) { (void)unused; }

static bool is_reachable(const RillCleanup *link) { return link && link->run != barrier; }

void rill_call_library(void (*body)(void *data), void *data) {
    RillCleanup link;
    rill_defer(&link, barrier, NULL);
    body(data);
    rill_undefer(&link);
}

bool rill_is_wanted(RillUnwindKind kind) {
    for (const RillCleanup *link = chain; is_reachable(link); link = link->outer)
        if (!link->run && ((const Handler *)link->data)->kinds & kind) return true;
    return false;
}

bool rill_is_quiet(void) {
    for (const RillCleanup *link = chain; is_reachable(link); link = link->outer) {
        unsigned kinds = link->run ? 0 : ((const Handler *)link->data)->kinds;
        if (kinds & RILL_UNWIND_HALT) return kinds == (RILL_UNWIND_HALT | QUIETLY);
    }
    return false;
}

RillUnwind rill_unwind_as_halt(RillUnwind unwind) {
    if (unwind.kind & (RILL_UNWIND_HALT | RILL_UNWIND_FATAL)) return unwind;
    const char *message = unwind.kind == RILL_UNWIND_BREAK      ? "`break` has no loop to leave"
                          : unwind.kind == RILL_UNWIND_CONTINUE ? "`continue` has no round to skip"
                          : unwind.kind == RILL_UNWIND_RETURN   ? "`return` has nothing to leave"
                                                                : "the body was cancelled";
    RillCode code = unwind.kind == RILL_UNWIND_CANCEL ? RILL_DISPOSED : RILL_R002;
    RillValue invalid = rill_invalid((RillAt){unwind.site, NULL}, code, "%s", message);
    return (RillUnwind){.kind = RILL_UNWIND_FATAL, .value = invalid};
}

// Runs the cleanups from the innermost outwards, until a handler wants this kind. With none, it
// reports the halt and ends the program.
void rill_throw(RillUnwind unwind) {
    if (!rill_is_wanted(unwind.kind)) unwind = rill_unwind_as_halt(unwind);
    while (is_reachable(chain)) {
        RillCleanup *link = chain;
        chain = link->outer;
        if (link->run) {
            link->run(link->data);
            continue;
        }
        Handler *handler = link->data;
        if (!(handler->kinds & unwind.kind)) continue;
        *handler->caught = unwind;
        _longjmp(handler->resume, 1);
    }
    RILL_ASSERT(rill_kind(unwind.value) == RILL_INVALID);
    rill_report(rill_failure(unwind.value));
    rill_exit(1);
}

typedef struct {
    RillAt at;
    RillValue thunk, *result;
} Attempt;

static void force(void *data) {
    Attempt *attempt = data;
    *attempt->result = rill_force(attempt->at, attempt->thunk);
}

bool rill_try_thunk(RillAt at, unsigned kinds, RillValue thunk, RillValue *result,
                    RillUnwind *caught) {
    return rill_try(kinds, force, &(Attempt){at, thunk, result}, caught);
}

// Signals

void rill_signal(RillAt at, RillSignal signal, RillValue v) {
    rill_throw((RillUnwind){.kind = 1 << signal, .value = v, .site = at.site});
}

RillValue rill_catch(RillAt at, RillSignal signal, RillValue thunk) {
    RillValue result;
    RillUnwind caught;
    return rill_try_thunk(at, 1 << signal, thunk, &result, &caught) ? result : caught.value;
}

// `guard` and `retry`

RillValue rill_guard_quietly(RillAt at, RillValue thunk) {
    RillValue result;
    RillUnwind caught;
    return rill_try_thunk(at, RILL_UNWIND_HALT | QUIETLY, thunk, &result, &caught) ? result
                                                                                   : caught.value;
}

static bool is_listed(RillValue invalid, RillArgs atoms) {
    for (size_t i = 0; i < atoms.count; i++)
        if (atoms.items[i].bits == rill_failure(invalid)->code) return true;
    return atoms.count == 0;
}

// `attempts` is 0 for `guard`, and the limit for `retry`. The result is the first failure, with a
// step in its trace for each attempt.
RillValue rill_guard(RillAt at, RillValue thunk, int64_t attempts, RillArgs atoms) {
    if (attempts < 0)
        return rill_invalid_from(
            rill_invalid(at, RILL_UNKNOWN_ATOM, "`retry` needs at least 1 attempt"), "retry");
    const char *keyword = attempts > 0 ? "retry" : "guard";
    RillValue first = rill_unset();
    do {
        RillValue result;
        RillUnwind caught;
        if (rill_try_thunk(at, RILL_UNWIND_HALT, thunk, &result, &caught)) return result;
        if (!is_listed(caught.value, atoms)) rill_throw(caught);
        if (!rill_is_set(first)) first = caught.value;
        first = rill_invalid_traced(first, at.site, "guard-caught", keyword);
        rill_poll(at);
    } while (--attempts > 0);
    return first;
}
