#include "specialise/rules/split.h"

#include "specialise/chains/chain.h"
#include "specialise/writing/parts.h"

#include <string.h>

enum { NAME, TEXT, SEPARATOR, OPERAND_COUNT };

// Where the field that starts there ends. Without a separator, each character is a field.
static const char *end_of_field(const char *start, const char *separator) {
    const char *end = *separator ? strstr(start, separator) : start + 1;
    while (!*separator && (*end & 0xc0) == 0x80) end++;
    return end ? end : start + strlen(start);
}

// Its fields are then literals, which are quicker to compare and to look up.
static Value *split_constant(Specialiser *sp, const Value *text, const Value *separator) {
    enum { MOST_FIELDS = 256 };
    const char *start = constant_key(text), *between = constant_key(separator);
    if (!start || !between || !*start) return NULL;
    Values fields = {0};
    while (fields.count < MOST_FIELDS) {
        const char *end = end_of_field(start, between);
        VEC_PUSH(sp->arena, fields,
                 text_value(sp, arena_strndup(sp->arena, start, (size_t)(end - start))));
        if (!*end) return make_list(sp, fields);
        start = end + strlen(between);
    }
    return NULL;
}

// Characters that a loop has gathered can be stored as rows, of a few bytes each.
Value *split_in_line(Specialiser *sp, Value *text, const Value *separator) {
    Value *list = split_constant(sp, text, separator);
    if (list || !separator->constant || separator->constant->length) return list;
    return collect_elements(sp, text);
}

// The call that made the list, if its separator is a constant that is not empty; else NULL.
static const Origin *split_of(const Value *list) {
    const Origin *call = origin_if(list, PRIM_SAFE_METHOD);
    if (!call || call->op.method->id != METHOD_split || call->operands.count != OPERAND_COUNT)
        return NULL;
    const Constant *separator = call->operands.items[SEPARATOR]->constant;
    return separator && separator->length ? call : NULL;
}

void mark_fields(Specialiser *sp, Value *list) {
    const Origin *split = split_of(list);
    if (!split) return;
    Value *text = split->operands.items[TEXT], *separator = split->operands.items[SEPARATOR];
    if (separator->constant->length == 1) {
        list->marks = WRITE(sp, PRIM_MARKS, text, separator);
    } else {
        list->length = WRITE_AS(sp, type_integer(sp->arena, 1, MAX_LENGTH), PRIM_SEARCH_FIELD_COUNT,
                                text, separator);
    }
}

Value *split_count(Specialiser *sp, const Value *list) {
    const Origin *split = split_of(list);
    return WRITE_AS(sp, type_integer(sp->arena, 1, MAX_LENGTH), PRIM_FIELD_COUNT,
                    split->operands.items[TEXT], split->operands.items[SEPARATOR], list->marks);
}

Value *split_field(Specialiser *sp, const Value *list, Value *index) {
    const Origin *split = split_of(list);
    if (!split || !index->constant || !type_is_integer(index->type)) return NULL;
    Value *text = split->operands.items[TEXT], *separator = split->operands.items[SEPARATOR];
    if (!list->marks) return WRITE(sp, PRIM_SEARCH_FIELD, text, separator, index);
    return WRITE(sp, PRIM_MARKED_FIELD, text, separator, list->marks, index);
}

Value *present_field(Specialiser *sp, const Value *list, Value *index) {
    Catcher *catcher = sp->at.catcher;
    sp->at.catcher = NULL; // It cannot halt, so a guard around it may stay in line.
    Value *field = split_field(sp, list, index);
    sp->at.catcher = catcher;
    return field;
}
