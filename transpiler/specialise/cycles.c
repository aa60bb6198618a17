// cycles.c: keeps the remainder of a range's element in a counter that wraps round.
//
// Even by a constant, a division takes two multiplications. C compilers do not make this change.
#include "specialise/specialiser.h"

// Each costs a register, and a step in every round, needed or not.
enum { MAX_CYCLES = 4 };

typedef struct Cycles {
    Value *start;
    Site site;
    Code *before_loop, *each_round;
    size_t count;
    int64_t periods[MAX_CYCLES];
    Value *positions[MAX_CYCLES];
} Cycles;

Value *counting_from(Specialiser *sp, Value *element, Value *start, Code *before_loop) {
    if (!type_is_natural(start->type)) return element;
    Value *counted = retype(sp, element, element->type);
    counted->cycles = ARENA_NEW(sp->arena, Cycles);
    *counted->cycles = (Cycles){.start = start,
                                .site = sp->at.site,
                                .before_loop = before_loop,
                                .each_round = write_gap(sp)};
    return counted;
}

static Value *write_cycle(Specialiser *sp, const Cycles *cycles, Value *period) {
    const Frame here = sp->at;
    Value *last = number_value(sp, period->constant->number - 1);
    const Type *type = type_integer(sp->arena, 0, last->constant->number);
    sp->at.site = cycles->site;

    sp->at.code = cycles->before_loop;
    Value *first = arithmetic(sp, PRIM_REMAINDER, cycles->start, period);
    Value *previous = arithmetic(sp, PRIM_REMAINDER, arithmetic(sp, PRIM_ADD, first, last), period);
    Slots position = declare_slots(sp, type, false, "cycle");
    assign_slots(sp, &position, previous);

    sp->at.code = cycles->each_round;
    Value *next = WRITE_AS(sp, type, PRIM_NEXT_IN_CYCLE, read_slots(sp, &position, false), period);
    assign_slots(sp, &position, next);

    sp->at = here;
    return next;
}

Value *position_in_cycle(Specialiser *sp, const Value *element, Value *divisor) {
    Cycles *cycles = element->cycles;
    if (!cycles || !divisor->constant || !sp->at.is_reachable) return NULL;
    int64_t period = divisor->type->low;
    if (period < 1 || period > INT32_MAX) return NULL;
    if (!(period & (period - 1))) return NULL; // A power of two takes only a mask.
    for (size_t i = 0; i < cycles->count; i++) {
        if (cycles->periods[i] == period) return cycles->positions[i];
    }
    if (cycles->count == MAX_CYCLES) return NULL;
    Value *position = write_cycle(sp, cycles, divisor);
    cycles->periods[cycles->count] = period;
    return cycles->positions[cycles->count++] = position;
}
