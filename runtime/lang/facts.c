// facts.c: tests a value against what the optimiser has proved of it.
#include <rill/facts.h>

#include "core/dict.h"
#include "core/list.h"
#include "core/text.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { CHECKED_AT_EACH_END = 8 };

// Each of these gives the fact that is false, or NULL.
static const char *false_fact(RillValue v, const RillFacts *facts);

static const char *false_of_number(RillValue v, const RillFacts *facts) {
    if (v.head != RILL_NUMBER && !facts->may_be_wide) return "the number is not wide";
    if (facts->large_bits) {
        double most = ldexp(1, facts->large_bits);
        if (!(v.number >= (facts->is_natural ? 0 : -most) && v.number <= most)) return "its size";
        return v.number == floor(v.number) ? NULL : "the number is whole";
    }
    if (!facts->is_integer) return NULL;
    if (!(v.number >= (double)facts->low && v.number <= (double)facts->high)) return "its range";
    return v.number == (double)(int64_t)v.number ? NULL : "the number is whole";
}

static const char *false_of_string(RillValue v, const RillFacts *facts) {
    bool is_character = rill_length(v) > 0 && rill_utf8_width(*v.text) == rill_length(v);
    if (facts->is_character && !is_character) return "the string is one character";
    bool is_name = (uintptr_t)v.text - (uintptr_t)facts->names < facts->names_size;
    return facts->names && !is_name ? "the string is in the table of names" : NULL;
}

static const char *false_of_members(RillValue members, const RillFacts *facts) {
    const char *fact = NULL;
    size_t count = rill_length(members);
    for (size_t i = 0; facts && i < count && !fact; i++) {
        if (i == CHECKED_AT_EACH_END && count > 2 * i) i = count - i;
        fact = false_fact(rill_item(members, i), facts);
    }
    return fact;
}

static const char *false_of_list(RillValue v, const RillFacts *element) {
    bool must_be_packed = element && element->kinds == RILL_IS(NUMBER) && !element->may_be_wide;
    if (must_be_packed && rill_length(v) > 0 && !(v.head & RILL_PACKED))
        return "the list is packed";
    return false_of_members(v, element);
}

static const char *false_of_shape(RillValue v, const RillFacts *facts) {
    bool is_dict = rill_kind(v) == RILL_DICT;
    if ((is_dict ? rill_dict_count(v) : rill_length(v)) != facts->count) return "its length";
    const char *fact = NULL;
    for (size_t i = 0; i < facts->count && !fact; i++) {
        if (is_dict && !rill_string_is(rill_dict_key(v, i), facts->fields[i].key))
            return "its keys";
        fact =
            false_fact(is_dict ? rill_dict_value(v, i) : rill_item(v, i), facts->fields[i].facts);
    }
    return fact;
}

static const char *false_fact(RillValue v, const RillFacts *facts) {
    if (!rill_is(v, facts->kinds)) return "its kind";
    const char *fact =
        facts->fields && rill_kind(v) == facts->shaped ? false_of_shape(v, facts) : NULL;
    if (fact) return fact;
    switch (rill_kind(v)) {
    case RILL_NUMBER: return false_of_number(v, facts);
    case RILL_STRING: return false_of_string(v, facts);
    case RILL_LIST: return false_of_list(v, facts->element);
    case RILL_DICT:
        return false_of_members(rill_list_view(v.dict->values, rill_dict_count(v)), facts->member);
    default: return NULL;
    }
}

void rill_check_facts(RillAt at, RillValue v, const RillFacts *facts) {
    const char *fact = false_fact(v, facts);
    if (!fact) return;
    fprintf(
        stderr,
        "%s:%u:%u: internal error: a false fact about a value of type %s, or a part of it: %s\n",
        at.site->source->path, at.site->line, at.site->column, rill_type_name(v), fact);
    abort();
}
