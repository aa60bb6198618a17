#include "flow/iterator.h"

#include "core/list.h"
#include "core/record.h"
#include "core/text.h"
#include "flow/body.h"
#include "flow/stage.h"
#include "lang/method.h"

#include <math.h>

// To a script, `range(0, 3)` is a dict of `value`, `done` and `next`, and each call of `next` makes
// another. That closure captures a State. An operator that recognises such a closure copies the
// State and steps it in place, so it makes no dicts at all. What the three values mean is up to
// each built-in sequence: for `range` they are the current number, the stop and the step.
typedef struct {
    RillValue position, subject, extra;
} State;

typedef struct {
    RillFunction function;
    // Gives the next element. At the end it gives unset, and must do so again if it is called
    // again.
    RillValue (*step)(RillAt at, State *state);
    bool inert;
} Generator;

static RillValue enter_next(const RillCall *call);

#define GENERATOR(step, inert)                                                                     \
    { {.entry = enter_next, .capture_count = 3}, step, inert }

// NULL for any other value than the `next` of a built-in iterator.
static const Generator *generator_of(RillValue next) {
    if (rill_kind(next) != RILL_CLOSURE || next.closure->function->entry != enter_next) return NULL;
    return (const Generator *)next.closure->function;
}

static State captured_state(const RillClosure *next) {
    RILL_ASSERT(next->function->capture_count * sizeof(RillValue) == sizeof(State));
    return (State){next->captures[0], next->captures[1], next->captures[2]};
}

static RillValue next_closure(const Generator *generator, State state) {
    // A script's own closure without parameters runs whenever its key is read. Marking this one as
    // a C function means that `.next` only gives it, and `.next()` calls it.
    static const RillNative native = {.name = "next", .result = RILL_ANY};
    static const RillDetails details = {.native = &native};
    RillClosure *next = rill_new(sizeof *next + sizeof state);
    next->function = &generator->function;
    next->details = &details;
    memcpy(next->captures, &state, sizeof state);
    return (RillValue){RILL_CLOSURE, {.closure = next}};
}

// The iterator that stands at `value`, or at its end if that is unset.
static RillValue iterator_at(RillValue value, const Generator *generator, State state) {
    static RillRecordType going = {.keys = {"value", "done", "next"}};
    static RillRecordType ended = {.keys = {"done", "next"}};
    RillValue next = next_closure(generator, state);
    RillValue dict = rill_is_set(value)
                         ? rill_record_of(&going, RILL_ARGS(value, rill_bool(false), next))
                         : rill_record_of(&ended, RILL_ARGS(rill_bool(true), next));
    return (RillValue){RILL_ITERATOR, {.dict = dict.dict}};
}

static RillValue iterator_from(RillAt at, const Generator *generator, State state) {
    RillValue value = generator->step(at, &state);
    return iterator_at(value, generator, state);
}

static RillValue enter_next(const RillCall *call) {
    const Generator *generator = (const Generator *)call->self->function;
    return iterator_from(call->at, generator, captured_state(call->self));
}

// The built-in sequences

static RillValue step_range(RillAt at, State *state) {
    (void)at;
    double current = state->position.number, stop = state->subject.number;
    double step = state->extra.number;
    if (step > 0 ? current >= stop : isnan(step) || current <= stop) return rill_unset();
    state->position.number = current + step;
    return rill_number(current);
}

RillValue rill_fn_range(RillAt at, RillArgs args) {
    static const Generator range = GENERATOR(step_range, true);
    double step = rill_is_set(rill_arg(args, 2)) ? args.items[2].number : 1;
    if (step == 0) rill_halt_fatal(at, RILL_R001, "the step of `range` cannot be 0");
    State state = {rill_number(args.items[0].number), args.items[1], rill_number(step)};
    return iterator_from(at, &range, state);
}

static RillValue step_repeat(RillAt at, State *state) {
    (void)at;
    if (state->position.number <= 0) return rill_unset();
    state->position.number--;
    return state->subject;
}

RillValue rill_fn_repeat(RillAt at, RillArgs args) {
    static const Generator repeat = GENERATOR(step_repeat, true);
    if (args.items[1].number < 0) {
        rill_halt_fatal(at, RILL_R001, "the count of `repeat` cannot be negative, got %g",
                        args.items[1].number);
    }
    RillValue count = rill_number(floor(args.items[1].number));
    return iterator_from(at, &repeat, (State){.position = count, .subject = args.items[0]});
}

// The state's `extra` is no value: it holds the bits of the function's address.
static RillValue step_endless(RillAt at, State *state) {
    (void)at;
    RillNumberAt element;
    memcpy(&element, &state->extra.bits, sizeof element);
    return rill_number(element(state->subject.number, state->position.number++));
}

RillValue rill_endless_iterator(RillAt at, RillNumberAt element, double seed) {
    static const Generator endless = GENERATOR(step_endless, true);
    State state = {rill_number(0), rill_number(seed), rill_unset()};
    memcpy(&state.extra.bits, &element, sizeof element);
    return iterator_from(at, &endless, state);
}

static RillValue step_iterate(RillAt at, State *state) {
    rill_count_round(at, (int64_t)state->position.number++);
    state->extra =
        rill_apply(at, rill_body_of(at, "iterate", state->subject), state->extra, rill_unset());
    return state->extra;
}

RillValue rill_fn_iterate(RillAt at, RillArgs args) {
    static const Generator iterate = GENERATOR(step_iterate, false);
    RillValue seed = args.items[0], closure = args.items[1];
    if (rill_kind(closure) != RILL_CLOSURE) {
        rill_halt(at, RILL_R006, "the body of `iterate` must be a closure, got %s",
                  rill_type_name(closure));
    }
    return iterator_at(seed, &iterate, (State){rill_number(0), closure, seed});
}

static RillValue step_list(RillAt at, State *state) {
    (void)at;
    if ((size_t)state->position.number == rill_length(state->subject)) return rill_unset();
    return rill_item(state->subject, (size_t)state->position.number++);
}

static RillValue step_cycle(RillAt at, State *state) {
    if ((size_t)state->position.number == rill_length(state->subject)) state->position.number = 0;
    return step_list(at, state);
}

static RillValue iterator_over(RillAt at, const Generator *generator, RillValue items) {
    State state = {.position = rill_number(0), .subject = rill_elements(at, items, 0)};
    return iterator_from(at, generator, state);
}

RillValue rill_fn_cycle(RillAt at, RillArgs args) {
    static const Generator cycle = GENERATOR(step_cycle, true);
    return iterator_over(at, &cycle, args.items[0]);
}

RillValue rill_iterator_first(RillAt at, RillValue v) {
    static const Generator list = GENERATOR(step_list, true);
    if (rill_kind(v) == RILL_ITERATOR) return v;
    if (rill_is(v, RILL_IS(LIST) | RILL_IS(STRING) | RILL_IS(DICT) | RILL_IS(ORDERED)))
        return iterator_over(at, &list, v);
    rill_halt_fatal(at, RILL_R003, "`.first` needs a list, string, dict or iterator, got %s",
                    rill_type_name(v));
}

RillValue rill_method_first(RillAt at, RillValue self, RillArgs args) {
    rill_check_receiver(at, "first", self,
                        RILL_IS(STRING) | RILL_IS(LIST) | RILL_IS(DICT) | RILL_IS(ITERATOR));
    rill_method_call(at, "first", args, 0);
    return rill_iterator_first(at, self);
}

// Cursors

typedef struct {
    RillCursor cursor;
    RillValue current; // The step that the latest element came from, or the first step.
    const Generator *generator;
    State state;
} Walker;

static RillValue next_generated(RillCursor *self) {
    Walker *walker = (Walker *)self;
    RillValue value = walker->generator->step(self->at, &walker->state);
    if (rill_is_set(value)) rill_cursor_count(self);
    return value;
}

static void take_step(Walker *walker) {
    RillAt at = walker->cursor.at;
    RillValue next = rill_dict_get(walker->current, RILL_TEXT("next"));
    if (rill_kind(next) != RILL_CLOSURE) {
        rill_halt_fatal(at, RILL_R002, "the `next` of an iterator must be a closure, got %s",
                        rill_is_set(next) ? rill_type_name(next) : "no such key");
    }
    walker->current = rill_call(at, next, RILL_NO_ARGS);
    // The last step need not keep the whole protocol: `dict[done: true]` will do.
    if (rill_is(walker->current, RILL_IS(ITERATOR) | RILL_IS(DICT))) return;
    rill_halt_fatal(at, RILL_R002, "the `next` of an iterator must give an iterator, got %s",
                    rill_type_name(walker->current));
}

// The value of the current step, or of the first one after it that has a value.
static RillValue current_value(Walker *walker) {
    for (;; take_step(walker)) {
        RillValue done = rill_dict_get(walker->current, RILL_TEXT("done"));
        if (rill_is_set(done) && rill_truthy(done)) return rill_cursor_end(&walker->cursor);
        rill_cursor_count(&walker->cursor);
        RillValue value = rill_dict_get(walker->current, RILL_TEXT("value"));
        if (rill_is_set(value)) return value;
    }
}

static RillValue next_scripted(RillCursor *self) {
    take_step((Walker *)self);
    return current_value((Walker *)self);
}

// The first element is already in the dict that the script made. The later ones come from the
// generator if the iterator is built in, and otherwise from calling `next`.
static RillValue next_first(RillCursor *self) {
    Walker *walker = (Walker *)self;
    self->next = walker->generator ? next_generated : next_scripted;
    return current_value(walker);
}

RillCursor *rill_iterator_cursor(RillAt at, RillValue iterator) {
    Walker *walker = rill_stage_new(at, sizeof(Walker), next_first, NULL);
    RillValue next = rill_dict_get(iterator, RILL_TEXT("next"));
    walker->cursor.origin = RILL_FROM_ITERATOR;
    walker->current = iterator;
    walker->generator = generator_of(next);
    if (walker->generator) {
        walker->state = captured_state(next.closure);
        walker->cursor.inert = walker->generator->inert;
    }
    return &walker->cursor;
}
