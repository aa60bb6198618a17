// zip.c: `mapeach` over lists, as one loop that walks them in step.
//
// The loop serves lists that end together. Others need padding, and go to the runtime.
#include "specialise/flow.h"

typedef struct {
    Values lists;
    Value *body;
    size_t width; // Elements a round from each list.
} Zip;

static bool plan_zip(const Specialiser *sp, Values args, Zip *zip) {
    *zip = (Zip){{args.items, args.count - 1, 0}, VEC_LAST(args), 0};
    if (!zip->lists.count || !can_inline_body(sp, zip->body, zip->lists.count)) return false;
    VEC_EACH (list, zip->lists) {
        const Type *type = (*list)->type;
        if (type->kinds != RILL_IS(LIST) || !type_element(type)->kinds) return false;
    }
    size_t params = known_closure(zip->body)->lambda->params.count;
    zip->width = params / zip->lists.count;
    return params % zip->lists.count == 0;
}

static Value *write_zip(Specialiser *sp, const Zip *zip, Value *rounds) {
    Value *builder = write_prim(sp, PRIM_BUILDER, NULL, (Values){0}), *round;
    WRITE(sp, PRIM_RESERVE, builder, rounds);
    Opened exit = open_block(sp), loop = open_loop(sp, rounds, &round);
    loop.stmt->note = "mapeach";
    WRITE(sp, PRIM_COUNT_ROUND, round);
    Value *first = WRITE(sp, PRIM_MULTIPLY_INT, round, number_value(sp, (double)zip->width));
    Call call = {.callee = zip->body};
    VEC_EACH (list, zip->lists) {
        for (size_t i = 0; i < zip->width; i++) {
            Value *index = WRITE(sp, PRIM_ADD_INT, first, number_value(sp, (double)i));
            VEC_PUSH(sp->arena, call.args,
                     WRITE_AS(sp, type_element((*list)->type), PRIM_ITEM, *list, index));
        }
    }
    Opened body = open_block(sp);
    WRITE(sp, PRIM_PUSH, builder, call_body(sp, &call, (Jumps){exit.stmt, body.stmt}));
    close_stmt(sp, body);
    close_stmt(sp, loop);
    close_stmt(sp, exit);
    return WRITE(sp, PRIM_BUILT, builder);
}

Value *walk_mapeach(Specialiser *sp, const Instr *instr, Values args) {
    Zip zip;
    if (!plan_zip(sp, args, &zip)) return NULL;
    sp->at.tally.unrepeatable++;
    sp->at.tally.lengthy++;
    Value *width = number_value(sp, (double)zip.width);
    Value *rounds = WRITE(sp, PRIM_QUOTIENT_NATURAL, length_of(sp, args.items[0]), width);
    Value *length = WRITE(sp, PRIM_MULTIPLY_INT, rounds, width);

    Join join = begin_join(sp);
    Opened done = open_block(sp), uneven = open_block(sp);
    VEC_EACH (list, zip.lists) {
        leave_when(sp, negation(sp, WRITE(sp, PRIM_EQUAL_INT, length_of(sp, *list), length)),
                   uneven.stmt);
    }
    add_edge(sp, &join, write_zip(sp, &zip, rounds));
    write_goto(sp, done.stmt);
    close_stmt(sp, uneven);
    add_edge(sp, &join, write_builtin(sp, instr, args, NULL));
    close_stmt(sp, done);
    return end_join(sp, &join);
}
