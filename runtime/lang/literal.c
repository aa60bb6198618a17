// literal.c: list, tuple, dict and ordered literals whose layout is known only at run time.
#include "core/dict.h"
#include "core/growing.h"
#include "core/interrupt.h"
#include "core/list.h"
#include "core/text.h"
#include "lang/types.h"

// A shorter first spread is quicker to copy than to extend.
enum { WORTH_EXTENDING = 8 };

// Lists and tuples

typedef struct {
    size_t count;
    bool packable;
} Extent;

// A part as a list: itself if it is spread, else a list of that one element.
static RillValue elements_of(const char *layout, RillArgs parts, size_t index) {
    return layout[index] == 's' ? parts.items[index] : rill_list_view(&parts.items[index], 1);
}

static Extent measure(RillAt at, const char *layout, RillArgs parts) {
    Extent extent = {0, true};
    for (size_t i = 0; i < parts.count; i++) {
        RillValue list = elements_of(layout, parts, i);
        if (rill_kind(list) != RILL_LIST)
            rill_fail_kind(at, list, RILL_IS(LIST), RILL_R002, false, RILL_TEXT("a spread"));
        extent.count += rill_length(list);
        extent.packable &= layout[i] == 's' ? list.head & RILL_PACKED || rill_length(list) == 0
                                            : parts.items[i].head == RILL_NUMBER;
    }
    return extent;
}

// Writes the parts from `first` on into a new list, from the element `offset` on.
static void fill(RillValue new_list, size_t offset, const char *layout, RillArgs parts,
                 size_t first) {
    for (size_t i = first; i < parts.count; i++) {
        RillValue list = elements_of(layout, parts, i);
        if (new_list.head & RILL_PACKED) {
            double *numbers = (double *)new_list.numbers + offset;
            for (size_t j = 0; j < rill_length(list); j++) numbers[j] = rill_item(list, j).number;
        } else {
            rill_unpack((RillValue *)new_list.items + offset, list);
        }
        offset += rill_length(list);
    }
}

// Checks the elements from `start` on against one that stands for the earlier ones, and returns one
// that stands for all.
static const RillValue *check_from(RillAt at, RillValue list, size_t start,
                                   const RillValue *witness) {
    for (const RillValue *item = list.items + start; item < list.items + rill_length(list);
         item++) {
        if (witness) rill_check_elements(at, rill_list_view((RillValue[]){*witness, *item}, 2));
        // These go with any type, so they say nothing of the others.
        if (!witness || !rill_is(*item, RILL_IS(INVALID) | RILL_IS(NOTHING))) witness = item;
    }
    return witness;
}

static RillValue extend_list(RillAt at, const char *layout, bool may_mix, RillArgs parts,
                             size_t count) {
    RillValue prefix = parts.items[0];
    size_t known = rill_length(prefix);
    RillValue list = rill_extend(prefix, count - known);
    fill(list, known, layout, parts, 1);
    if (list.head & RILL_PACKED) return list;

    RillGrowth *growth = rill_growth(list);
    const RillValue *witness = growth->witness;
    growth->witness = NULL;
    if (!may_mix) growth->witness = check_from(at, list, witness ? known : 0, witness);
    return list;
}

static bool starts_with_long_spread(const char *layout, RillArgs parts, Extent extent) {
    RillValue first = parts.items[0];
    return layout[0] == 's' && rill_length(first) >= WORTH_EXTENDING &&
           (extent.packable || !(first.head & RILL_PACKED));
}

RillValue rill_list_literal(RillAt at, const char *layout, bool may_mix, RillArgs parts) {
    Extent extent = measure(at, layout, parts);
    if (extent.count == 0) return rill_empty_list();
    if (starts_with_long_spread(layout, parts, extent))
        return extend_list(at, layout, may_mix, parts, extent.count);

    RillValue list = extent.packable
                         ? rill_packed_view(rill_new_numbers(extent.count), extent.count)
                         : rill_list_view(rill_new_items(extent.count), extent.count);
    fill(list, 0, layout, parts, 0);
    if (!may_mix && !extent.packable) rill_check_elements(at, list);
    return list;
}

RillValue rill_tuple_literal(const char *layout, RillArgs parts) {
    size_t count = measure(RILL_NOWHERE, layout, parts).count;
    RillValue tuple = rill_tuple_view(rill_new_items(count), count);
    fill(tuple, 0, layout, parts, 0);
    return tuple;
}

// Dicts and ordered values

static void put_key(RillAt at, RillDictBuilder *builder, RillValue key, RillValue value) {
    RillKinds kinds = RILL_IS(STRING) | RILL_IS(NUMBER) | RILL_IS(BOOL);
    if (!rill_is(key, kinds))
        rill_fail_kind(at, key, kinds, RILL_R002, false, RILL_TEXT("a dict's key"));
    RillValue name = rill_to_string(at, key);
    if (rill_string_is(name, "keys") || rill_string_is(name, "values") ||
        rill_string_is(name, "entries")) {
        rill_help("every dict has a method of that name; choose another key");
        rill_halt(at, RILL_R002, "`%.*s` cannot be a dict's key", RILL_SPELL(name));
    }
    rill_dict_put(builder, name, value);
}

static void put_keys(RillAt at, RillDictBuilder *builder, RillValue keys, RillValue value) {
    if (rill_length(keys) == 0) rill_halt(at, RILL_R002, "a list of keys must not be empty");
    for (size_t i = 0; i < rill_length(keys); i++) put_key(at, builder, rill_item(keys, i), value);
}

RillValue rill_dict_literal(RillAt at, RillArgs pairs) {
    RillDictBuilder *builder = rill_dict_builder();
    for (size_t i = 0; i < pairs.count; i += 2) {
        bool several = rill_kind(pairs.items[i]) == RILL_LIST;
        (several ? put_keys : put_key)(at, builder, pairs.items[i], pairs.items[i + 1]);
    }
    RillValue dict = rill_dict_in_literal_order(rill_dict_view(rill_dict_take(builder)));
    return rill_dict_bind((RillDict *)dict.dict);
}

static RillDict *entries_with_spreads(RillAt at, RillArgs pairs) {
    RillDictBuilder *builder = rill_dict_builder();
    for (size_t i = 0; i < pairs.count; i += 2) {
        RillValue key = pairs.items[i], value = pairs.items[i + 1];
        if (rill_is_set(key)) {
            rill_dict_put(builder, rill_to_string(at, key), value);
        } else if (rill_is(value, RILL_IS(DICT) | RILL_IS(ORDERED) | RILL_IS(ITERATOR))) {
            rill_dict_put_all(builder, value);
        } else {
            rill_fail_kind(at, value, RILL_IS(DICT) | RILL_IS(ORDERED), RILL_R002, false,
                           RILL_TEXT("a spread"));
        }
    }
    return rill_dict_take(builder);
}

RillValue rill_ordered_literal(RillAt at, RillArgs pairs) {
    return rill_ordered_view(entries_with_spreads(at, pairs));
}

RillValue rill_annotations(RillAt at, RillArgs pairs) {
    return rill_dict_view(entries_with_spreads(at, pairs));
}
