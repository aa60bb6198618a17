// ranges.c: the loops over `range` and `repeat`.
#include "specialise/chains/feeder.h"

#include "specialise/control/join.h"
#include "specialise/rules/comparisons.h"
#include "specialise/rules/numbers.h"

#include <math.h>

// Counted loops

static Value *begin_counted(Specialiser *sp, Feeder *feeder) {
    const Type *stop = feeder->stop->type, *start = feeder->start->type;
    double most = (double)RILL_NO_CEILING + 1;
    if (type_is_integer(stop)) {
        double reach = fmax((double)(stop->high - start->low), (double)(start->high - stop->low));
        most = fmin(most, fmax(reach, 0));
    }
    Prim prim = type_is_integer(stop) ? PRIM_RANGE_LENGTH_INT : PRIM_RANGE_LENGTH;
    const Type *type = type_integer(sp->arena, 0, most);
    return stop_at_ceiling(sp, feeder,
                           WRITE_AS(sp, type, prim, feeder->start, feeder->stop, feeder->step));
}

static bool is_constant(const Value *value, double number) {
    return value->constant && value->constant->number == number;
}

// In `range(0, $xs.len)`, each element is an index of `$xs`. NULL for any other kind of range.
static const Value *list_indexed_by(const Feeder *range) {
    const Origin *length = origin_if(range->stop, PRIM_LENGTH);
    bool ascends = type_is_natural(range->start->type) && type_is_natural(range->step->type);
    return length && ascends ? length->operands.items[0] : NULL;
}

static void write_counted_loop(Specialiser *sp, Feeder *feeder, Stage *first, const Run *run) {
    Value *element;
    Opened loop = open_loop(sp, feeder->rounds, feeder->note, &element);
    // The distance from the start need not have the element's range, so it claims none.
    if (!is_constant(feeder->step, 1))
        element = WRITE_AS(sp, &type_number, PRIM_MULTIPLY_INT, element, feeder->step);
    if (!is_constant(feeder->start, 0))
        element = WRITE_AS(sp, feeder->element, PRIM_ADD_INT, feeder->start, element);
    element = retype(sp, element, feeder->element);
    element->index_of = list_indexed_by(feeder);
    feed(sp, first, run, element);
    close_stmt(sp, loop);
    halt_if_stopped(sp, feeder);
}

static Value *begin_repeat(Specialiser *sp, Feeder *feeder) {
    if (!type_is_integer(feeder->stop->type))
        feeder->stop = WRITE(sp, PRIM_ROUNDED, text_value(sp, "floor"), feeder->stop);
    return begin_counted(sp, feeder);
}

static void write_repeat_loop(Specialiser *sp, Feeder *feeder, Stage *first, const Run *run) {
    Value *round;
    Opened loop = open_loop(sp, feeder->rounds, feeder->note, &round);
    feed(sp, first, run, feeder->source->origin->operands.items[1]);
    close_stmt(sp, loop);
    halt_if_stopped(sp, feeder);
}

// Any other range

static Value *is_past_stop(Specialiser *sp, const Feeder *feeder, Value *element) {
    const Constant *step = feeder->step->constant;
    Value *ascends = step ? bool_value(sp, step->number > 0)
                          : number_order(sp, number_value(sp, 0), feeder->step, false);
    Value *above = WRITE(sp, PRIM_AT_LEAST_DOUBLE, element, feeder->stop);
    if (type_is_natural(feeder->step->type)) return above;
    return choose(sp, ascends, above, WRITE(sp, PRIM_AT_LEAST_DOUBLE, feeder->stop, element));
}

// Adds the step again and again, rounding as it goes, which is what the language does.
static void write_stepped_loop(Specialiser *sp, Feeder *feeder, Stage *first, const Run *run) {
    Value *next = write_declaration(sp, &type_number, "next"), *round;
    write_assignment(sp, next, feeder->start);
    Opened loop = open_loop(sp, NULL, feeder->note, &round);
    Value *element = write_copy(sp, next);
    leave_when(sp, is_past_stop(sp, feeder, element), run->exit);
    WRITE(sp, PRIM_COUNT_ROUND, round);
    write_assignment(sp, next, WRITE(sp, PRIM_ADD, element, feeder->step));
    feed(sp, first, run, element);
    close_stmt(sp, loop);
}

// Counting in integers needs every element to be exact, however long the loop runs.
static const Type *element_type(Specialiser *sp, const Feeder *range) {
    const Type *start = range->start->type, *stop = range->stop->type, *step = range->step->type;
    if (!type_is_integer(start) || !type_is_integer(step)) return &type_number;
    double low = (double)start->low, high = (double)start->high;
    if (step->high > 0) {
        high = type_is_integer(stop) ? fmax(high, (double)stop->high - 1)
                                     : high + (double)step->high * (double)RILL_NO_CEILING;
        if (type_is_integer(stop) && step->low >= 0) high = fmax(low, (double)stop->high - 1);
    }
    if (step->low < 0) {
        low = type_is_integer(stop) ? fmin(low, (double)stop->low + 1)
                                    : low + (double)step->low * (double)RILL_NO_CEILING;
    }
    const Type *element = type_integer(sp->arena, low, high);
    bool takes_small_steps = step->low >= -MAX_COUNT_STEP && step->high <= MAX_COUNT_STEP;
    bool is_count = type_can_count(start) && (takes_small_steps || type_can_count(stop));
    return is_count && !type_can_count(element) ? type_count(sp->arena, low < 0) : element;
}

bool plan_range(Specialiser *sp, Feeder *feeder) {
    static const FeederClass counted = {
        .begin = begin_counted, .write = write_counted_loop, .takes_limit = true};
    static const FeederClass repeated = {
        .begin = begin_repeat, .write = write_repeat_loop, .takes_limit = true};
    static const FeederClass stepped = {.write = write_stepped_loop};
    const Origin *call = origin_if(feeder->source, PRIM_SAFE_BUILTIN);
    BuiltinId id = call ? call->op.builtin->id : BUILTIN_COUNT;
    if (id != BUILTIN_range && id != BUILTIN_repeat) return false;
    Values args = values_from(call->operands, 1);
    feeder->start = id == BUILTIN_range ? args.items[0] : number_value(sp, 0);
    feeder->stop = args.items[1];
    feeder->step = args.count > 2 ? args.items[2] : number_value(sp, 1);
    if (id == BUILTIN_repeat) {
        feeder->class = &repeated;
        feeder->element = args.items[0]->type;
        return true;
    }
    feeder->element = element_type(sp, feeder);
    feeder->class = feeder->element->is_integer ? &counted : &stepped;
    return true;
}
