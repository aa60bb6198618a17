#include "specialise/rules/literals.h"

#include "specialise/control/join.h"
#include "specialise/rules/access.h"
#include "specialise/rules/objects.h"
#include "specialise/rules/slices.h"
#include "specialise/writing/parts.h"

#include <string.h>

Value *rule_record(Specialiser *sp, const Instr *instr, Values args) {
    VEC_EACH (field, args) {
        if (may_be_closure(sp, (*field)->type)) return make_object_literal(sp, instr->keys, args);
    }
    return make_shaped(sp, shape_of(sp, RILL_DICT, instr->keys), args);
}

// `dict[($key): $value]` is mostly there to be merged into another dict, which need not build it.
Value *rule_dict(Specialiser *sp, const Instr *instr, Values args) {
    const Type *member = &type_never;
    for (size_t i = 1; i < args.count; i += 2)
        member = type_join(sp->arena, member, args.items[i]->type);
    if (may_be_closure(sp, member)) return NULL;
    const Type *type = type_table(sp->arena, member);
    if (args.count != 2 || !has_kind(args.items[0], RILL_STRING))
        return write_generic(sp, instr, args, type);
    WRITE(sp, PRIM_REQUIRE_LITERAL_KEY, args.items[0]);
    return write_prim(sp, PRIM_DICT_OF_ONE, type, args);
}

Value *rule_tuple(Specialiser *sp, const Instr *instr, Values args) {
    (void)instr;
    if (strchr(args.items[0]->constant->text, 's')) return NULL;
    Values elements = values_from(args, 1);
    return make_shaped(sp, shape_of(sp, RILL_TUPLE, (Keys){NULL, elements.count}), elements);
}

bool cannot_clash(const Type *element) { return __builtin_popcount(element->kinds) <= 1; }

typedef struct {
    const char *layout; // For each part, `s` if it is spread and `e` if it is an element.
    Values parts;
} Literal;

static const Type *element_type(Specialiser *sp, Literal literal) {
    const Type *element = &type_never;
    for (size_t i = 0; i < literal.parts.count; i++) {
        const Type *part = literal.parts.items[i]->type;
        element =
            type_join(sp->arena, element, literal.layout[i] == 's' ? type_element(part) : part);
    }
    return element;
}

static Value *extend(Specialiser *sp, Prim prim, Value *list, Value *part) {
    const Type *added = prim == PRIM_CONCATENATE ? type_element(part->type) : part->type;
    const Type *element = type_join(sp->arena, type_element(list->type), added);
    return WRITE_AS(sp, type_list(sp->arena, element), prim, list, part);
}

static Value *extend_first_spread(Specialiser *sp, Literal literal) {
    size_t first = (size_t)(strchr(literal.layout, 's') - literal.layout);
    Value **parts = literal.parts.items, *list = parts[first];
    for (size_t i = first; i-- > 0;) list = extend(sp, PRIM_PREPEND, list, parts[i]);
    for (size_t i = first + 1; i < literal.parts.count; i++)
        list =
            extend(sp, literal.layout[i] == 's' ? PRIM_CONCATENATE : PRIM_APPEND, list, parts[i]);
    return list;
}

// `list[...($xs -> slice<:$i>), $x, ...($xs -> slice<($i + 1):>)]` is `col::set($xs, $i, $x)`.
static Value *replace_between_slices(Specialiser *sp, Literal literal, const Type *element) {
    Value **parts = literal.parts.items, *is_one_element;
    Value *position = gap_between(sp, parts[0], parts[2], &is_one_element);
    Join join = begin_join(sp);
    Opened choice = open_when(sp, is_one_element);
    add_edge(sp, &join,
             WRITE_AS(sp, type_list(sp->arena, element), PRIM_PUT_ITEM,
                      parts[0]->reading->container, retype(sp, position, position_type(sp)),
                      parts[1]));
    open_otherwise(sp, choice);
    Value *front = slice_again(sp, parts[0]);
    add_edge(sp, &join,
             extend_first_spread(sp, (Literal){literal.layout, VALUES(front, parts[1],
                                                                      slice_again(sp, parts[2]))}));
    close_stmt(sp, choice);
    return end_join(sp, &join);
}

Value *rule_list(Specialiser *sp, const Instr *instr, Values args) {
    enum { LAYOUT, MAY_MIX, FIRST_PART, MAX_EXTENSIONS = 8 };
    Literal literal = {args.items[LAYOUT]->constant->text, values_from(args, FIRST_PART)};
    const Type *element = element_type(sp, literal);
    bool is_uniform = cannot_clash(element), may_mix = args.items[MAY_MIX]->constant->number;
    bool has_spread = strchr(literal.layout, 's');
    if (has_spread && (literal.parts.count > MAX_EXTENSIONS || (may_mix && !is_uniform)))
        return write_generic(sp, instr, args, type_list(sp->arena, element));
    if (!is_uniform && !may_mix) {
        write_prim(sp, PRIM_REQUIRE_UNIFORM, NULL,
                   prepend(sp, VALUES(args.items[LAYOUT]), literal.parts, 0));
    }
    if (is_uniform && !strcmp(literal.layout, "ses") &&
        are_front_and_back(literal.parts.items[0], literal.parts.items[2]))
        return replace_between_slices(sp, literal, element);
    return has_spread ? extend_first_spread(sp, literal) : make_list(sp, literal.parts);
}
