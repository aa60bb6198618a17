#include "specialise/rules/slices.h"

#include "specialise/control/join.h"
#include "specialise/rules/access.h"
#include "specialise/rules/checks.h"
#include "specialise/rules/comparisons.h"
#include "specialise/rules/numbers.h"

enum { SLICED, START, STOP, STEP };

static Value *is_whole_bound(Specialiser *sp, Value *bound) {
    if (has_kind(bound, RILL_UNSET) || type_is_integer(bound->type)) return bool_value(sp, true);
    return WRITE(sp, PRIM_IS_WHOLE, bound);
}

static Value *position_of(Specialiser *sp, Value *bound, Value *length, Value *left_out) {
    if (has_kind(bound, RILL_UNSET)) return left_out;
    if (!type_is_integer(bound->type))
        bound = retype(sp, bound, type_integer(sp->arena, 1 - MAX_EXACT, MAX_EXACT - 1));
    return WRITE_AS(sp, position_type(sp), PRIM_SLICE_BOUND, bound, length);
}

static Value *write_view(Specialiser *sp, Values args, const Type *type) {
    Value *sliced = args.items[SLICED], *length = length_of(sp, sliced);
    Value *from = position_of(sp, args.items[START], length, number_value(sp, 0));
    Value *to = position_of(sp, args.items[STOP], length, length);
    Prim prim = has_kind(sliced, RILL_LIST) ? PRIM_SUBLIST : PRIM_SUBSTRING;
    return WRITE_AS(sp, type, prim, sliced, from, to);
}

static Value *write_slice(Specialiser *sp, const Instr *instr, Values args) {
    Value *sliced = args.items[SLICED];
    bool is_list = has_kind(sliced, RILL_LIST);
    if (!is_list && !has_kind(sliced, RILL_STRING)) return NULL;
    const Type *type = is_list ? type_list(sp->arena, type_element(sliced->type)) : &type_string;
    if (!has_kind(args.items[STEP], RILL_UNSET)) return write_generic(sp, instr, args, type);

    Value *start_is_whole = is_whole_bound(sp, args.items[START]);
    Value *is_plain = both(sp, start_is_whole, is_whole_bound(sp, args.items[STOP]));
    if (!is_list && is_plain->constant) {
        Value *start = args.items[START], *stop = args.items[STOP];
        return WRITE(sp, PRIM_SLICE_OF_STRING, sliced,
                     has_kind(start, RILL_UNSET) ? number_value(sp, 0) : start,
                     has_kind(stop, RILL_UNSET) ? length_of(sp, sliced) : stop);
    }
    if (!is_list) is_plain = both(sp, is_plain, WRITE(sp, PRIM_IS_ASCII, sliced));
    if (is_plain->constant) return write_view(sp, args, type);

    Join join = begin_join(sp);
    Opened choice = open_when(sp, is_plain);
    add_edge(sp, &join, write_view(sp, args, type));
    open_otherwise(sp, choice);
    add_edge(sp, &join, write_generic(sp, instr, args, type));
    close_stmt(sp, choice);
    return end_join(sp, &join);
}

Value *rule_slice(Specialiser *sp, const Instr *instr, Values args) {
    Value *slice = write_slice(sp, instr, args);
    if (!slice || !has_kind(slice, RILL_LIST) || !has_kind(args.items[STEP], RILL_UNSET))
        return slice;
    return read_from(sp, slice, (Reading){args.items[SLICED], .slice = instr, .operands = args});
}

static Value *bound_of(const Value *slice, size_t which) {
    return slice->reading->operands.items[which];
}

bool are_front_and_back(const Value *front, const Value *back) {
    if (!front->reading || !front->reading->slice || !back->reading || !back->reading->slice)
        return false;
    const Value *list = front->reading->container, *start = bound_of(front, START);
    bool starts_first =
        has_kind(start, RILL_UNSET) ||
        (start->constant && has_kind(start, RILL_NUMBER) && start->constant->number == 0);
    return list->local && list->local == back->reading->container->local && starts_first &&
           has_kind(bound_of(back, STOP), RILL_UNSET) &&
           type_is_plain_number(bound_of(front, STOP)->type) &&
           type_is_plain_number(bound_of(back, START)->type);
}

Value *gap_between(Specialiser *sp, const Value *front, const Value *back, Value **is_one_element) {
    Value *stop = bound_of(front, STOP),
          *after = arithmetic(sp, PRIM_ADD, stop, number_value(sp, 1));
    Value *position = find_position(sp, front->reading->container, stop);
    Value *is_inside = both(sp, number_order(sp, number_value(sp, 0), stop, true),
                            negation(sp, is_missing_position(sp, position)));
    *is_one_element = both(sp, is_inside, equality(sp, after, bound_of(back, START)));
    return position;
}

Value *slice_again(Specialiser *sp, const Value *slice) {
    return write_slice(sp, slice->reading->slice, slice->reading->operands);
}
