// The operators that run their bodies strictly in turn: seq, acc, fold, their keyword forms, chain.
#include "flow/body.h"
#include "flow/stage.h"

typedef struct {
    RillCursor cursor;
    RillOperatorBody body;
    RillValue accumulator; // Unset for `seq`.
    bool may_jump; // Whether the body may `break` or `continue`. Catching those costs a setjmp.
} Scan;

// One result of `seq`, `acc` or `each`. A round that ends in `continue` or `break` gives unset.
static RillValue next_scanned(RillCursor *self) {
    Scan *scan = (Scan *)self;
    bool broke = false;
    for (RillValue element; !broke && rill_is_set(element = rill_pull(self->input));) {
        rill_cursor_count(self);
        RillValue result =
            scan->may_jump
                ? rill_apply_in_loop(self->at, &scan->body, element, scan->accumulator, &broke)
                : rill_apply(self->at, scan->body, element, scan->accumulator);
        if (!rill_is_set(result)) continue;
        if (rill_is_set(scan->accumulator)) scan->accumulator = result;
        return result;
    }
    return rill_cursor_end(self);
}

static RillValue scan(RillAt at, RillValue items, RillOperatorBody body, RillValue init,
                      uint32_t hints) {
    Scan *stage = rill_stage_new(at, sizeof(Scan), next_scanned, rill_cursor_of(at, items, hints));
    stage->body = body;
    stage->accumulator = init;
    stage->may_jump = !(hints & RILL_HINT_INERT);
    return rill_stage_result(&stage->cursor, hints);
}

static RillValue fold(RillAt at, RillValue items, RillOperatorBody body, RillValue init,
                      uint32_t hints) {
    RillCursor *cursor = rill_cursor_open_hinted(at, items, hints);
    RillValue accumulator = init;
    int64_t rounds = 0;
    for (RillValue element; rill_is_set(element = rill_pull(cursor));) {
        rill_count_round(at, rounds++);
        accumulator = rill_apply_strictly(at, &body, element, accumulator, hints);
    }
    rill_cursor_close(cursor);
    return accumulator;
}

RillValue rill_fn_seq(RillAt at, RillArgs args) {
    return scan(at, args.items[0], rill_body_of(at, "seq", args.items[1]), rill_unset(),
                args.hints);
}

RillValue rill_fn_acc(RillAt at, RillArgs args) {
    RillOperatorBody body = rill_folding_body_of(at, "acc", args.items[2]);
    return scan(at, args.items[0], body, args.items[1], args.hints);
}

RillValue rill_fn_fold(RillAt at, RillArgs args) {
    RillOperatorBody body = rill_folding_body_of(at, "fold", args.items[2]);
    return fold(at, args.items[0], body, args.items[1], args.hints);
}

// The keyword forms

// In `each |x, sum = 0| …` the last parameter is the accumulator. Its default is the first value,
// unless `each(init)` gave one. `*init` is unset if it did not, and is then set here.
static RillOperatorBody keyword_body(RillAt at, const char *function, RillValue closure,
                                     RillValue *init) {
    RillOperatorBody body = rill_folding_body_of(at, function, closure);
    size_t count = rill_param_count(closure);
    if (count < 2 || rill_closure_native(closure)) return body;

    for (size_t i = 1; i < count - rill_is_set(*init); i++) {
        if (rill_is_set(rill_param_details(closure, i).fallback)) continue;
        rill_help("the last parameter is the accumulator, as in `|x, total = 0|`");
        rill_halt_fatal(at, RILL_R002, "parameter `%s` of the body of `%s` needs a default",
                        closure.closure->function->param_names[i], function);
    }
    if (!rill_is_set(*init)) *init = rill_param_details(closure, count - 1).fallback;
    body.arity = count;
    return body;
}

RillValue rill_fn_keyword_each(RillAt at, RillArgs args) {
    RillValue init = rill_arg(args, 2);
    RillOperatorBody body = keyword_body(at, "each", args.items[1], &init);
    return scan(at, args.items[0], body, init, args.hints | RILL_HINT_KEYWORD);
}

RillValue rill_fn_keyword_fold(RillAt at, RillArgs args) {
    RillValue init = rill_arg(args, 2);
    RillOperatorBody body = keyword_body(at, "fold", args.items[1], &init);
    if (!rill_is_set(init)) {
        rill_help("write `fold(0) { $@ + $ }` or `fold |x, total = 0| ($total + $x)`");
        rill_halt_fatal(at, RILL_R002, "`fold` needs an accumulator");
    }
    return fold(at, args.items[0], body, init, args.hints | RILL_HINT_KEYWORD);
}

// chain

static RillValue call_link(RillAt at, RillValue link, RillValue v) {
    if (rill_kind(link) != RILL_CLOSURE) rill_fail_body(at, "chain", link);
    return rill_call_body(at, link, v, rill_unset());
}

RillValue rill_fn_chain(RillAt at, RillArgs args) {
    RillValue v = args.items[0], links = args.items[1];
    if (rill_kind(links) != RILL_LIST) return call_link(at, links, v);
    for (size_t i = 0; i < rill_length(links); i++) v = call_link(at, rill_item(links, i), v);
    return v;
}
