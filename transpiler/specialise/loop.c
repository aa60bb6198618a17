// loop.c: writes the loop over a range, a list or a cursor that feeds a chain's stages.
#include "specialise/flow.h"

#include "support/buffer.h"

#include <math.h>
#include <stdlib.h>

void begin_counter(Specialiser *sp, Stage *stage) {
    stage->counter = declare_slots(sp, type_integer(sp->arena, 0, RILL_NO_CEILING), false, "count");
    assign_slots(sp, &stage->counter, number_value(sp, 0));
}

Value *count_one(Specialiser *sp, Stage *stage) {
    Value *count = read_slots(sp, &stage->counter, true);
    assign_slots(sp, &stage->counter, arithmetic(sp, PRIM_ADD, count, number_value(sp, 1)));
    return count;
}

static void begin_stage(Specialiser *sp, Stage *stage, const Run *run) {
    sp->at.site = stage->site;
    if (stage->checks_ceiling) begin_counter(sp, stage);
    if (stage->class->begin) stage->class->begin(sp, stage, run);
}

void feed(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    if (!sp->at.is_reachable) return;
    Site outer = sp->at.site;
    sp->at.site = stage->site;
    if (stage->checks_ceiling) WRITE(sp, PRIM_COUNT_ROUND, count_one(sp, stage));
    stage->class->step(sp, stage, run, element);
    sp->at.site = outer;
}

static void note_type(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    (void)run;
    stage->input = type_join(sp->arena, stage->input, element->type);
}

void try_stage(Specialiser *sp, Stage *stage) {
    static const StageClass recorder_stage = {.step = note_type};
    const Frame before = sp->at;
    Stage recorder = {.class = &recorder_stage};
    stage->next = &recorder;
    do {
        Code scratch = {0};
        sp->at = before;
        sp->at.code = &scratch;
        recorder.input = &type_never;
        stage->state.has_widened = false;
        Run run = {.loop = open_block(sp).stmt};
        stage->rest.stmt = run.loop;
        begin_stage(sp, stage, &run);
        sp->at.loops++;
        if (stage->input->kinds)
            feed(sp, stage, &run, local_value(sp, stage->input, type_rep(stage->input)));
    } while (stage->state.has_widened);
    stage->is_observable = sp->at.tally.observable > before.tally.observable;
    stage->is_lengthy = sp->at.tally.lengthy > before.tally.lengthy;
    stage->output = recorder.input;
    stage->next = NULL;
    sp->at = before;
}

typedef struct {
    Value *start, *stop;
    double step;
    const Type *element;
} Range;

// Counting in integers needs every element to be exact, however long the loop runs.
static const Type *range_element(Specialiser *sp, const Range *range) {
    const Type *start = range->start->type, *stop = range->stop->type;
    bool has_whole_step =
        range->step == floor(range->step) && fabs(range->step) < (double)MAX_EXACT;
    if (!type_is_integer(start) || !has_whole_step) return &type_number;
    double reach = range->step * (double)RILL_NO_CEILING;
    double low = (double)start->low, high = (double)start->high;
    if (range->step > 0) {
        high = type_is_integer(stop) ? fmax(low, (double)stop->high - 1) : high + reach;
    } else {
        low = type_is_integer(stop) ? fmin(high, (double)stop->low + 1) : low + reach;
    }
    return type_integer(sp->arena, low, high);
}

static bool as_range(Specialiser *sp, const Value *source, Range *range) {
    const Stmt *call = origin_if(source, PRIM_SAFE_BUILTIN);
    if (!call || call->builtin->id != BUILTIN_range) return false;
    Value **args = call->operands.items + 1;
    *range =
        (Range){args[0], args[1], call->operands.count > 3 ? args[2]->constant->number : 1, NULL};
    range->element = range_element(sp, range);
    return true;
}

const Type *source_element(Specialiser *sp, const Value *source) {
    Range range;
    if (as_range(sp, source, &range)) return range.element;
    const Type *type = source->type;
    if (type->kinds == RILL_IS(STRING)) return &type_string;
    if (type->kinds == RILL_IS(DICT)) return type_of_kinds(sp->arena, RILL_IS(DICT));
    RillKinds sequences = RILL_IS(LIST) | RILL_IS(ITERATOR) | RILL_IS(STREAM);
    return type_is(type, sequences) ? type_element(type) : &type_any;
}

// One of these writes the head of the loop, and gives the element.
typedef struct {
    const Flow *flow;
    Stage *first;
    Value *rounds; // NULL if the loop has to find its own end.
    Opened exit, loop;
    Value *round, *cursor;
} Head;

// A later stage's block surrounds those of the earlier ones, since it outlasts them.
static void open_rests(Specialiser *sp, Stage *stage) {
    if (!stage) return;
    open_rests(sp, stage->next);
    if (stage->class->flush) stage->rest = open_block(sp);
}

static void open_head(Specialiser *sp, Head *head) {
    open_rests(sp, head->first);
    head->exit = open_block(sp);
    for (Stage *stage = head->first; stage; stage = stage->next) {
        Value *skips = stage->class->skips_loop ? stage->class->skips_loop(sp, stage) : NULL;
        if (skips && (!skips->constant || skips->constant->number))
            leave_when(sp, skips, head->exit.stmt);
    }
    head->loop = open_loop(sp, head->rounds, &head->round);
}

static Value *whole_range_head(Specialiser *sp, Head *head, const Range *range) {
    Code *before_loop = write_gap(sp);
    open_head(sp, head);
    WRITE(sp, PRIM_COUNT_ROUND, head->round);
    Value *element = head->round;
    if (range->step != 1)
        element = WRITE(sp, PRIM_MULTIPLY_INT, element, number_value(sp, range->step));
    bool starts_at_zero = range->start->constant && range->start->constant->number == 0;
    if (!starts_at_zero) element = WRITE(sp, PRIM_ADD_INT, range->start, element);
    element = retype(sp, element, range->element);
    return range->step == 1 ? counting_from(sp, element, range->start, before_loop) : element;
}

// Adds the step again and again, rounding as it goes, which is what the language does.
static Value *fractional_range_head(Specialiser *sp, Head *head, const Range *range) {
    Slots next = declare_slots(sp, &type_number, false, "next");
    assign_slots(sp, &next, range->start);
    open_head(sp, head);
    Value *element = read_slots(sp, &next, true);
    Values order = range->step > 0 ? VALUES(element, range->stop) : VALUES(range->stop, element);
    leave_when(sp, write_prim(sp, PRIM_AT_LEAST_DOUBLE, NULL, order), head->exit.stmt);
    WRITE(sp, PRIM_COUNT_ROUND, head->round);
    assign_slots(sp, &next, WRITE(sp, PRIM_ADD, element, number_value(sp, range->step)));
    return element;
}

static Value *list_head(Specialiser *sp, Head *head, const Type *element) {
    open_head(sp, head);
    head->loop.stmt->polls = true;
    return WRITE_AS(sp, element, PRIM_ITEM, head->flow->source, head->round);
}

static Value *cursor_head(Specialiser *sp, Head *head, const Type *element) {
    head->cursor = WRITE(sp, PRIM_OPEN, head->flow->source, number_value(sp, head->flow->hints));
    open_head(sp, head);
    head->loop.stmt->polls = true;
    Value *next = WRITE_AS(sp, &type_any_or_unset, PRIM_NEXT, head->cursor);
    leave_when(sp, WRITE(sp, PRIM_IS, next, number_value(sp, RILL_IS(UNSET))), head->exit.stmt);
    if (!element->kinds) write_prim(sp, PRIM_UNREACHABLE, NULL, (Values){0});
    return retype(sp, next, element);
}

static Value *count_rounds(Specialiser *sp, const Flow *flow) {
    Range range;
    if (!as_range(sp, flow->source, &range))
        return is_plain_list(flow) ? length_of(sp, flow->source) : NULL;
    if (!range.element->is_integer) return NULL;
    return WRITE(sp, PRIM_RANGE_LENGTH, range.start, range.stop, number_value(sp, range.step));
}

static Value *write_head(Specialiser *sp, Head *head, const Type *element) {
    if (head->flow->generator) {
        open_head(sp, head);
        return head->round;
    }
    Range range;
    if (as_range(sp, head->flow->source, &range)) {
        return (head->rounds ? whole_range_head : fractional_range_head)(sp, head, &range);
    }
    return (head->rounds ? list_head : cursor_head)(sp, head, element);
}

// As in "filter -> fan -> fold".
static const char *describe_stages(Specialiser *sp, const Stage *first) {
    Buffer text = {0};
    for (const Stage *stage = first; stage; stage = stage->next) {
        if (!stage->instr) continue;
        buffer_printf(&text, "%s%s", text.length ? " -> " : "", stage->instr->builtin->name);
    }
    return text.length ? buffer_finish(&text, sp->arena) : NULL;
}

static void flush_stages(Specialiser *sp, Stage *first) {
    for (Stage *stage = first; stage; stage = stage->next) {
        if (!stage->class->flush) continue;
        sp->at.site = stage->site;
        stage->class->flush(sp, stage);
        close_stmt(sp, stage->rest);
    }
}

Value *write_loop(Specialiser *sp, const Flow *flow, Stage *sink) {
    Site outer = sp->at.site;
    Stage *first = sink;
    for (size_t i = flow->stages.count; i-- > 0; first = flow->stages.items[i]) {
        flow->stages.items[i]->next = first;
    }
    if (flow->generator) {
        flow->generator->next = first;
        first = flow->generator;
    }
    sp->at.site = flow->site;
    Head head = {.flow = flow, .first = first, .rounds = count_rounds(sp, flow)};
    const Type *element_type = first->input;
    Run run = {.rounds = flow->keeps_count ? head.rounds : NULL};
    for (Stage *stage = first; stage; stage = stage->next) begin_stage(sp, stage, &run);

    sp->at.site = flow->site;
    Value *element = write_head(sp, &head, element_type);
    head.loop.stmt->note = describe_stages(sp, first);
    run.loop = head.exit.stmt;
    feed(sp, first, &run, element);
    close_stmt(sp, head.loop);
    close_stmt(sp, head.exit);
    flush_stages(sp, first);
    if (head.cursor) WRITE(sp, PRIM_CLOSE, head.cursor);

    sp->at.site = sink->site;
    Value *result = sink->class->end(sp, sink);
    sp->at.site = outer;
    return result;
}
