// literal.c: list, tuple, dict and ordered literals whose layout is known only at run time.
#include "core/dict.h"
#include "core/interrupt.h"
#include "core/list.h"
#include "core/text.h"
#include "lang/types.h"

// A shorter spread is quicker to copy than to extend.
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

static void fill(RillValue new_list, const char *layout, RillArgs parts) {
    for (size_t i = 0, offset = 0; i < parts.count; i++) {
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

static RillValue copy_parts(const char *layout, RillArgs parts, Extent extent) {
    RillValue list = extent.packable
                         ? rill_packed_view(rill_new_numbers(extent.count), extent.count)
                         : rill_list_view(rill_new_items(extent.count), extent.count);
    fill(list, layout, parts);
    return list;
}

// The family of a list whose elements are known to share one. Null has none.
static RillKind family_of_list(RillValue list) {
    RillKind family = RILL_UNSET;
    for (size_t i = rill_length(list); i > 0 && family == RILL_UNSET; i--)
        family = rill_family(rill_item(list, i - 1));
    return family;
}

static bool agrees(RillKind *shared, RillKind family) {
    if (*shared == RILL_UNSET) *shared = family;
    return family == RILL_UNSET || family == *shared;
}

// A list that has passed this check before is not gone through again, so appending stays cheap.
static bool are_uniform(const char *layout, RillArgs parts) {
    const uint64_t known = RILL_PACKED | RILL_UNIFORM;
    RillKind shared = RILL_UNSET;
    size_t known_lists = 0;
    for (size_t i = 0; i < parts.count; i++) {
        RillValue list = elements_of(layout, parts, i);
        known_lists += (list.head & known) != 0;
        for (size_t j = 0; !(list.head & known) && j < rill_length(list); j++)
            if (!agrees(&shared, rill_family(list.items[j]))) return false;
    }
    if (shared == RILL_UNSET && known_lists < 2) return true;
    for (size_t i = 0; i < parts.count; i++) {
        RillValue list = elements_of(layout, parts, i);
        if (list.head & known && !agrees(&shared, family_of_list(list))) return false;
    }
    return true;
}

void rill_require_uniform(RillAt at, const char *layout, RillArgs parts) {
    if (!are_uniform(layout, parts))
        rill_check_elements(at, copy_parts(layout, parts, measure(at, layout, parts)));
}

static size_t longest_part(const char *layout, RillArgs parts) {
    size_t longest = 0;
    for (size_t i = 1; i < parts.count; i++) {
        if (rill_length(elements_of(layout, parts, i)) >
            rill_length(elements_of(layout, parts, longest)))
            longest = i;
    }
    return longest;
}

static RillValue add_part(RillValue list, bool at_front, char layout, RillValue part) {
    if (layout != 's') return (at_front ? rill_prepend : rill_append)(list, part);
    rill_share(part);
    return at_front ? rill_concatenate(part, list) : rill_concatenate(list, part);
}

RillValue rill_list_literal(RillAt at, const char *layout, bool may_mix, RillArgs parts) {
    Extent extent = measure(at, layout, parts);
    if (extent.count == 0) return rill_empty_list();
    if (!may_mix) rill_require_uniform(at, layout, parts);
    size_t longest = longest_part(layout, parts);
    RillValue list = elements_of(layout, parts, longest);
    if (rill_length(list) < WORTH_EXTENDING) return copy_parts(layout, parts, extent);

    rill_share(list);
    for (size_t i = longest; i-- > 0;) list = add_part(list, true, layout[i], parts.items[i]);
    for (size_t i = longest + 1; i < parts.count; i++)
        list = add_part(list, false, layout[i], parts.items[i]);
    if (may_mix) list.head &= ~(uint64_t)RILL_UNIFORM;
    return list;
}

RillValue rill_tuple_literal(const char *layout, RillArgs parts) {
    size_t count = measure(RILL_NOWHERE, layout, parts).count;
    RillValue tuple = rill_tuple_view(rill_new_items(count), count);
    fill(tuple, layout, parts);
    return tuple;
}

// Dicts and ordered values

void rill_check_literal_key(RillAt at, RillValue key) {
    if (!rill_string_is(key, "keys") && !rill_string_is(key, "values") &&
        !rill_string_is(key, "entries"))
        return;
    rill_help("every dict has a method of that name; choose another key, or use `col::set`");
    rill_halt(at, RILL_R002, "`%.*s` cannot be a dict's key", RILL_SPELL(key));
}

static void put_key(RillAt at, RillDictBuilder *builder, RillValue key, RillValue value) {
    RillKinds kinds = RILL_IS(STRING) | RILL_IS(NUMBER) | RILL_IS(BOOL);
    if (!rill_is(key, kinds))
        rill_fail_kind(at, key, kinds, RILL_R002, false, RILL_TEXT("a dict's key"));
    RillValue name = rill_to_string(at, key);
    rill_check_literal_key(at, name);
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
