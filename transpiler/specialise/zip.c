// zip.c: `mapeach` over lists, as the first stage of a loop that walks them in step.
//
// The loop goes over the numbers of the rounds. Those in which a list has run out get a copy of the
// body of their own, so that padding does not blur the types of the usual ones.
#include "specialise/flow.h"

// The stage's arguments are the lists, and its stride is the elements a round from each.
static size_t width_of(const Stage *stage) { return (size_t)stage->stride->constant->number; }

static Value *element_at(Specialiser *sp, Value *list, Value *index) {
    return WRITE_AS(sp, type_element(list->type), PRIM_ITEM, list, index);
}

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
    return WRITE_AS(sp, padded_type(sp, list, parameter), PRIM_ITEM_OR_PADDING, list, index,
                    stage->body, number_value(sp, (double)position));
}

static Value *write_round(Specialiser *sp, const Stage *stage, Value *round, bool pads,
                          Jumps jumps) {
    Value *first = WRITE(sp, PRIM_MULTIPLY_INT, round, stage->stride);
    Call call = {.callee = stage->body};
    VEC_EACH (list, stage->args) {
        for (size_t i = 0; i < width_of(stage); i++) {
            Value *index = i ? WRITE(sp, PRIM_ADD_INT, first, number_value(sp, (double)i)) : first;
            Value *element = pads ? padded_at(sp, stage, *list, index, call.args.count)
                                  : element_at(sp, *list, index);
            VEC_PUSH(sp->arena, call.args, element);
        }
    }
    return call_body(sp, &call, jumps);
}

// The stage's operand is the number of rounds that need no padding; NULL if none ever does.
static Value *write_either_round(Specialiser *sp, const Stage *stage, Value *round, Jumps jumps) {
    if (!stage->operand) return write_round(sp, stage, round, false, jumps);
    Join join = begin_join(sp);
    Opened choice = open_when(sp, WRITE(sp, PRIM_LESS_INT, round, stage->operand));
    add_edge(sp, &join, write_round(sp, stage, round, false, jumps));
    sp->at.code = &choice.stmt->otherwise;
    sp->at.is_reachable = choice.was_reachable;
    add_edge(sp, &join, write_round(sp, stage, round, true, jumps));
    close_stmt(sp, choice);
    return end_join(sp, &join);
}

static void zip_step(Specialiser *sp, Stage *stage, const Run *run, Value *round) {
    Opened block = open_block(sp);
    feed(sp, stage->next, run,
         write_either_round(sp, stage, round, (Jumps){run->loop, block.stmt}));
    close_stmt(sp, block);
}

static const StageClass zip_stage = {.step = zip_step, .keeps_count = true};

static bool can_zip(const Specialiser *sp, Values lists, const Value *body) {
    if (!lists.count || !can_inline_body(sp, body, lists.count)) return false;
    VEC_EACH (list, lists) {
        const Type *type = (*list)->type;
        if (type->kinds != RILL_IS(LIST) || !type_element(type)->kinds) return false;
    }
    return known_closure(body)->lambda->params.count % lists.count == 0;
}

static Value *extreme_length(Specialiser *sp, Values lists, Prim choose) {
    Value *length = length_of(sp, lists.items[0]);
    for (size_t i = 1; i < lists.count; i++)
        length = WRITE(sp, choose, length, length_of(sp, lists.items[i]));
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
                     .body = body,
                     .stride = number_value(sp, (double)width)};
    if (params > 1) {
        Value *shortest = extreme_length(sp, lists, PRIM_MINIMUM_INT);
        stage->operand = WRITE(sp, PRIM_QUOTIENT_NATURAL, shortest, stage->stride);
    }
    Value *longest = extreme_length(sp, lists, PRIM_MAXIMUM_INT);
    Value *rounded_up = WRITE(sp, PRIM_ADD_INT, longest, number_value(sp, (double)width - 1));
    *rounds = WRITE(sp, PRIM_QUOTIENT_NATURAL, rounded_up, stage->stride);
    return stage;
}
