// zip.c: `mapeach` over lists, as the first stage of a loop that walks them in step.
//
// The loop goes over the numbers of the rounds. The stage's arguments are the lists, and its stride
// is how many elements a round takes from each. Rounds in which a list has run out get a copy of
// the body of their own, so that the padding does not blur the types of the usual ones.
#include "specialise/chains/classes.h"

#include "specialise/calls/closures.h"
#include "specialise/control/join.h"
#include "specialise/rules/access.h"
#include "specialise/rules/comparisons.h"
#include "specialise/rules/numbers.h"

// The parameter's default or an empty value; an empty list leaves open which.
static const Type *padded_type(Specialiser *sp, const Value *list, const Parameter *parameter) {
    const RillKinds others = RILL_IS(STRING) | RILL_IS(BOOL) | RILL_IS(LIST) | RILL_IS(TUPLE) |
                             RILL_IS(ORDERED) | RILL_IS(DICT) | RILL_IS(DURATION);
    if (parameter->is_optional) return &type_any;
    const Type *empty =
        type_join(sp->arena, type_integer(sp->arena, 0, 0), type_of_kinds(sp->arena, others));
    return type_join(sp->arena, type_element(list->type), empty);
}

static Value *padded_at(Specialiser *sp, const Stage *stage, Value *list, Value *index,
                        size_t position) {
    const Parameter *parameter = &known_closure(stage->body)->lambda->params.items[position];
    Value *length = length_of(sp, list), *zero = number_value(sp, 0);
    Join found = begin_exitable(sp);
    Opened is_there = open_when(sp, WRITE(sp, PRIM_LESS_INT, index, length));
    exit_with(sp, &found, element_at(sp, list, index));
    close_stmt(sp, is_there);
    // The padding has the kind of the first element.
    Join sampled = begin_exitable(sp);
    exit_when(sp, equality(sp, length, zero), &sampled, unset_value(sp));
    Value *sample = end_exitable(sp, &sampled, element_at(sp, list, zero));
    Value *padding = WRITE_AS(sp, padded_type(sp, list, parameter), PRIM_PADDING, sample,
                              stage->body, number_value(sp, (double)position));
    return end_exitable(sp, &found, padding);
}

static Value *write_round(Specialiser *sp, const Stage *stage, Value *round, bool pads,
                          Jumps jumps) {
    const Type *position = position_type(sp);
    Value *first = WRITE_AS(sp, position, PRIM_MULTIPLY_INT, round, stage->stride);
    Call call = {.callee = stage->body};
    VEC_EACH (list, stage->args) {
        for (int64_t i = 0; i < stage->stride->type->low; i++) {
            Value *offset = number_value(sp, (double)i);
            Value *index = i ? WRITE_AS(sp, position, PRIM_ADD_INT, first, offset) : first;
            VEC_PUSH(sp->arena, call.args,
                     pads ? padded_at(sp, stage, *list, index, call.args.count)
                          : element_at(sp, *list, index));
        }
    }
    return call_body(sp, &call, jumps);
}

static Value *write_either_round(Specialiser *sp, const Stage *stage, Value *round, Jumps jumps) {
    if (!stage->full_rounds) return write_round(sp, stage, round, false, jumps);
    if (2 * stage->copies > MAX_COPIES) return write_round(sp, stage, round, true, jumps);
    size_t copies = sp->at.copies;
    sp->at.copies = 2 * stage->copies;
    Join join = begin_join(sp);
    Opened choice = open_when(sp, WRITE(sp, PRIM_LESS_INT, round, stage->full_rounds));
    add_edge(sp, &join, write_round(sp, stage, round, false, jumps));
    open_otherwise(sp, choice);
    // Padding is rare, so the loops in this copy are left to the runtime.
    size_t loops = sp->at.loops;
    sp->at.loops = MAX_LOOP_DEPTH;
    add_edge(sp, &join, write_round(sp, stage, round, true, jumps));
    sp->at.loops = loops;
    close_stmt(sp, choice);
    sp->at.copies = copies;
    return end_join(sp, &join);
}

static void zip_step(Specialiser *sp, Stage *stage, const Run *run, Value *round) {
    Opened block = open_block(sp);
    feed(sp, stage->next, run,
         write_either_round(sp, stage, round, (Jumps){run->exit, block.stmt}));
    close_stmt(sp, block);
    VEC_EACH (list, stage->args) WRITE(sp, PRIM_KEEP_ALIVE, *list);
}

static const StageClass zip_stage = {.step = zip_step, .keeps_count = true};

static bool can_zip(const Specialiser *sp, Values lists, const Value *body) {
    if (!lists.count || !can_inline_body(sp, body, lists.count)) return false;
    VEC_EACH (list, lists) {
        if (!has_kind(*list, RILL_LIST) || !type_element((*list)->type)->kinds) return false;
    }
    return known_closure(body)->lambda->params.count % lists.count == 0;
}

static Value *extreme_length(Specialiser *sp, Values lists,
                             Value *(*pick)(Specialiser *sp, Value *a, Value *b)) {
    Value *length = length_of(sp, lists.items[0]);
    for (size_t i = 1; i < lists.count; i++)
        length = pick(sp, length, length_of(sp, lists.items[i]));
    return length;
}

Stage *plan_zip(Specialiser *sp, const Instr *instr, Values args, Value **rounds) {
    Values lists = {args.items, args.count - 1, 0};
    Value *body = VEC_LAST(args);
    if (!can_zip(sp, lists, body)) return NULL;
    size_t params = known_closure(body)->lambda->params.count, width = params / lists.count;
    Stage *stage = ARENA_NEW(sp->arena, Stage);
    *stage = (Stage){.class = &zip_stage,
                     .instr = instr,
                     .site = sp->at.site,
                     .args = lists,
                     .copies = sp->at.copies,
                     .body = body,
                     .stride = number_value(sp, (double)width)};
    const Type *count = position_type(sp);
    if (params > 1) {
        Value *shortest = extreme_length(sp, lists, least_of);
        stage->full_rounds = WRITE_AS(sp, count, PRIM_QUOTIENT_NATURAL, shortest, stage->stride);
    }
    Value *longest = extreme_length(sp, lists, greatest_of);
    Value *rounded_up = arithmetic(sp, PRIM_ADD, longest, number_value(sp, (double)width - 1));
    *rounds = WRITE_AS(sp, count, PRIM_QUOTIENT_NATURAL, rounded_up, stage->stride);
    return stage;
}
