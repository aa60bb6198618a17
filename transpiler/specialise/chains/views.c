#include "specialise/chains/views.h"

#include "specialise/control/join.h"
#include "specialise/rules/access.h"
#include "specialise/rules/numbers.h"

// As in `col::max(list[$a, $b])`. The C compiler unrolls so short a loop, and no list is built.
static bool has_its_parts(const Value *list) {
    return list->type->is_loose && origin_if(list, PRIM_SAFE_LIST);
}

static Value *part_at(Specialiser *sp, Value *list, Value *position, size_t least) {
    Value *part = field_at(sp, list, least);
    if (least + 1 == list->type->shape->keys.count) return part;
    Value *is_here = WRITE(sp, PRIM_EQUAL_INT, position, number_value(sp, (double)least));
    return choose(sp, is_here, part, part_at(sp, list, position, least + 1));
}

Value *keys_holder(Value *dict) {
    const Origin *grouped = origin_if(dict, PRIM_WITH_VALUES);
    return grouped ? grouped->operands.items[0] : dict;
}

// The list that a loop really reads, where its source is only a view that need not be built.
static Value *viewed_list(Value *list) {
    bool is_view = origin_if(list, PRIM_WINDOWS_OF) || origin_if(list, PRIM_REVERSED);
    return is_view ? list->origin->operands.items[0] : list;
}

Value *element_of_round(Specialiser *sp, Value *list, Value *round) {
    if (has_its_parts(list)) return part_at(sp, list, round, 0);
    const Origin *windows = origin_if(list, PRIM_WINDOWS_OF);
    Value *viewed = viewed_list(list);
    if (windows) {
        Value *from =
            WRITE_AS(sp, position_type(sp), PRIM_MULTIPLY_INT, round, windows->operands.items[2]);
        return WRITE_AS(sp, type_element(list->type), PRIM_WINDOW_AT, viewed, from,
                        windows->operands.items[1]);
    }
    if (viewed == list) return element_at(sp, list, round);
    Value *last = arithmetic(sp, PRIM_SUBTRACT, length_of(sp, viewed), number_value(sp, 1));
    return element_at(sp, viewed, WRITE_AS(sp, position_type(sp), PRIM_SUBTRACT_INT, last, round));
}

void keep_storage_alive(Specialiser *sp, Value *source) {
    const Origin *grouped = origin_if(source, PRIM_WITH_VALUES);
    if (grouped) WRITE(sp, PRIM_KEEP_ALIVE, grouped->operands.items[1]);
    if (!has_its_parts(source)) WRITE(sp, PRIM_KEEP_ALIVE, keys_holder(viewed_list(source)));
}
