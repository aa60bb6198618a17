#include "specialise/chains/collect.h"

#include "specialise/chains/views.h"
#include "specialise/rules/access.h"
#include "specialise/rules/numbers.h"
#include "specialise/rules/strings.h"

// One of the places in a loop where an element is added.
typedef struct {
    Code *gap;
    Value *element;
} Addition;

// Gaps in a loop that has made a list, for whatever else is to be made of the same elements.
typedef struct Collection {
    Code *before, *after;
    VEC(Addition) additions;
} Collection;

Value *begin_list(Specialiser *sp, const Run *run, const Type *element) {
    // A range may claim far more elements than a halt lets through, and a filter keeps only some.
    enum { MAX_RESERVED = 1 << 22, MAX_GUESSED = 32 };
    Value *count = number_value(sp, run->rounds        ? MAX_RESERVED
                                    : run->most_rounds ? MAX_GUESSED
                                                       : 0);
    if (run->most_rounds) count = least_of(sp, run->most_rounds, count);
    Value *most = run->most_rounds ? run->most_rounds : count;
    if (type_is_plain_number(element)) return WRITE(sp, PRIM_PACKED_BUILDER, count, most);
    return WRITE(sp, element->kinds & RILL_IS(NUMBER) ? PRIM_BUILDER : PRIM_BOXED_BUILDER, count,
                 most);
}

void add_to_list(Specialiser *sp, Value *builder, const Type *type, Value *element) {
    WRITE(sp, type_is_plain_number(type) ? PRIM_PUSH_NUMBER : PRIM_PUSH, builder, element);
}

static bool is_filled(const Stage *stage) { return origin_if(stage->store, PRIM_FILLER); }

static void collect_begin(Specialiser *sp, Stage *stage, const Run *run) {
    stage->collection = ARENA_NEW(sp->arena, Collection);
    *stage->collection = (Collection){.before = write_gap(sp)};
    stage->counter = new_counter(sp);
    bool is_packed = type_is_plain_number(stage->input);
    if (!run->rounds || (!is_packed && stage->input->kinds & RILL_IS(NUMBER))) {
        stage->store = begin_list(sp, run, stage->input);
        return;
    }
    stage->store = WRITE_AS(sp, type_list(sp->arena, stage->input), PRIM_FILLER, run->rounds,
                            bool_value(sp, run->may_stop));
    stage->count = run->rounds;
    if (run->may_stop)
        stage->room = WRITE_AS(sp, position_type(sp), PRIM_FILLER_ROOM, stage->store);
}

static void collect_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    (void)run;
    VEC_PUSH(sp->arena, stage->collection->additions, (Addition){write_gap(sp), element});
    if (is_filled(stage)) {
        WRITE(sp, type_is_plain_number(stage->input) ? PRIM_FILL_NUMBER : PRIM_FILL, stage->store,
              element);
    } else {
        add_to_list(sp, stage->store, stage->input, element);
        count_one(sp, stage->counter);
    }
}

static Value *collect_end(Specialiser *sp, Stage *stage) {
    stage->collection->after = write_gap(sp);
    if (stage->room) WRITE(sp, PRIM_REQUIRE_ROOM, stage->store, stage->count);
    Value *list = WRITE_AS(sp, type_list(sp->arena, stage->input),
                           is_filled(stage) ? PRIM_FILLED : PRIM_BUILT, stage->store);
    if (!sp->at.is_reachable) return list;
    list->length = retype(sp, is_filled(stage) ? stage->count : stage->counter, position_type(sp));
    list->collection = stage->collection;
    return list;
}

const StageClass collect_stage = {.begin = collect_begin, .step = collect_step, .end = collect_end};

// Joining. Each element is written after a separator, and the first of those is dropped at the end.

static void write_joined(Specialiser *sp, Value *pen, Value *separator, Value *element) {
    Values parts = VALUES(separator, element);
    if (!separator->constant->length) parts = values_from(parts, 1);
    WRITE(sp, PRIM_PEN_RESERVE, pen, room_for(sp, parts));
    write_parts(sp, pen, parts);
}

static Value *join_as_collected(Specialiser *sp, const Collection *collection, Value *separator) {
    enum { FIRST_ROOM = 64 };
    VEC_EACH (addition, collection->additions) {
        if (!suits_pen(addition->element)) return NULL;
    }
    Code *here = sp->at.code;
    sp->at.code = collection->before;
    Value *pen = WRITE(sp, PRIM_PEN, number_value(sp, FIRST_ROOM));
    VEC_EACH (addition, collection->additions) {
        sp->at.code = addition->gap;
        write_joined(sp, pen, separator, addition->element);
    }
    sp->at.code = collection->after;
    Value *joined = WRITE(sp, PRIM_PENNED_FROM, pen, length_of(sp, separator));
    sp->at.code = here;
    return joined;
}

// The runtime measures the pieces first, which pays only if they may be long.
static Value *join_in_loop(Specialiser *sp, Value *list, Value *separator) {
    enum { SPARE_ROOM = 48 };
    const Type *element = type_element(list->type);
    bool is_hot = sp->at.loops || sp->at.runs_often;
    bool is_short = type_is_character(element) ||
                    (is_hot && (type_is_plain_number(element) ||
                                (element->kinds == RILL_IS(STRING) && element->is_name)));
    if (!is_short) return NULL;
    Value *length = length_of(sp, list), *round;
    Value *room = length;
    if (separator->constant->length) room = arithmetic(sp, PRIM_ADD, room, length);
    Value *pen = WRITE(sp, PRIM_PEN, arithmetic(sp, PRIM_ADD, room, number_value(sp, SPARE_ROOM)));
    Opened loop = open_loop(sp, length, ".join", &round);
    write_joined(sp, pen, separator, element_of_round(sp, list, round));
    close_stmt(sp, loop);
    keep_storage_alive(sp, list);
    return WRITE(sp, PRIM_PENNED_FROM, pen, length_of(sp, separator));
}

Value *join_elements(Specialiser *sp, Value *list, Value *separator) {
    if (!separator->constant || !sp->at.is_reachable) return NULL;
    return list->collection ? join_as_collected(sp, list->collection, separator)
                            : join_in_loop(sp, list, separator);
}
