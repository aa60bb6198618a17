// collection_methods.c: the methods of lists and dicts, and those that strings share with them.
#include "core/dict.h"
#include "core/failure.h"
#include "core/interrupt.h"
#include "core/list.h"
#include "lang/format.h"
#include "lang/method.h"

#include <math.h>

#define INDEXED (RILL_IS(STRING) | RILL_IS(LIST))
#define KEYED (RILL_IS(DICT) | RILL_IS(ORDERED) | RILL_IS(ITERATOR))

static size_t size_of(RillValue v) {
    if (rill_kind(v) == RILL_STRING && !(v.head & RILL_ASCII)) return rill_count_code_points(v);
    return rill_kind(v) == RILL_DICT ? rill_dict_count(v) : rill_length(v);
}

RILL_PROPERTY(len, rill_number((double)size_of(self)))

// Elements

// The character that the byte at `offset` is part of.
static RillValue character_at(RillValue string, size_t offset) {
    while (rill_utf8_continues(string.text[offset])) offset--;
    return rill_substring(string, offset, rill_utf8_width(string.text[offset]));
}

static RillValue end_of(RillAt at, const char *method, RillValue self, bool last) {
    rill_check_receiver(at, method, self, INDEXED);
    if (rill_length(self) == 0) {
        rill_help("test it first, with `.empty`");
        rill_halt_fatal(at, RILL_R002, "an empty %s has no `.%s`", rill_type_name(self), method);
    }
    size_t place = last ? rill_length(self) - 1 : 0;
    return rill_kind(self) == RILL_LIST ? rill_item(self, place) : character_at(self, place);
}

RILL_PROPERTY(head, end_of(at, "head", self, false))
RILL_PROPERTY(tail, end_of(at, "tail", self, true))

RillValue rill_method_at(RillAt at, RillValue self, RillArgs args) {
    rill_check_receiver(at, "at", self, INDEXED);
    RillValue index = rill_sole_argument(at, "at", args, RILL_IS(NUMBER));
    double n = index.number;
    if (n >= 0 && n < (double)rill_length(self) && n == floor(n)) {
        if (rill_kind(self) == RILL_LIST) return rill_item(self, (size_t)n);
        size_t offset = rill_code_point_offset(self, (size_t)n);
        if (offset < rill_length(self)) return character_at(self, offset);
    }
    RillValue shown = rill_quote(index);
    rill_halt_fatal(at, RILL_R002, "a %s of length %zu has no index %.*s", rill_type_name(self),
                    size_of(self), RILL_SPELL(shown));
}

RillValue rill_character_slowly(RillAt at, RillValue string, double index) {
    return rill_method_at(at, string, RILL_ARGS(rill_number(index)));
}

// Compiled code has found an index to be outside its list. This repeats the access in the general
// way, only so that the halt has the same words.
void rill_fail_position(RillAt at, RillValue list, double index, const char *method) {
    if (!method) {
        rill_index_lookup(at, rill_list_view(NULL, rill_length(list)), rill_number(index));
    } else if (strcmp(method, "at") == 0) {
        rill_method_at(at, list, RILL_ARGS(rill_number(index)));
    } else {
        end_of(at, method, list, false);
    }
    __builtin_trap();
}

// Lists

static RillValue reversed(RillValue list) {
    size_t count = rill_length(list);
    RillListBuilder result = {0};
    rill_list_reserve(&result, count);
    while (count > 0) rill_list_add(&result, rill_item(list, --count));
    return rill_list_finish(&result);
}

RILL_PROPERTY(reverse, reversed(self))

__attribute__((noinline)) static RillValue join_values(RillAt at, RillValue list,
                                                       RillValue separator) {
    RillText text = {0};
    for (size_t i = 0; i < rill_length(list); i++) {
        rill_look_up();
        if (i > 0) rill_text_add_string(&text, separator);
        rill_format(at, &text, rill_item(list, i));
    }
    return rill_text_finish(&text);
}

RillValue rill_method_join(RillAt at, RillValue self, RillArgs args) {
    RillValue separator = rill_optional(rill_method_call(at, "join", args, 1), 0, RILL_TEXT(","));
    size_t count = rill_length(self);
    if (count == 0 || self.head & RILL_PACKED) return join_values(at, self, separator);

    // Strings alone are measured first, and copied once.
    size_t length = rill_array_size(count - 1, rill_length(separator));
    uint64_t ascii = separator.head & RILL_ASCII;
    for (size_t i = 0; i < count; i++) {
        if (rill_kind(self.items[i]) != RILL_STRING) return join_values(at, self, separator);
        length += rill_length(self.items[i]);
        ascii &= self.items[i].head;
    }
    char *text = rill_new_text(length), *out = rill_put_string(text, self.items[0]);
    for (size_t i = 1; i < count; i++)
        out = rill_put_string(rill_put_string(out, separator), self.items[i]);
    return rill_string_view(text, length, ascii);
}

static bool holds(RillAt at, RillValue list, RillValue wanted) {
    rill_poll(at);
    return rill_has(list, wanted);
}

// The argument of `.has`, `.has_any` or `.has_all`. Unlike other methods, these halt with RILL-R001
// for a wrong number of arguments too.
static RillValue sought(RillAt at, const char *method, RillValue self, RillArgs args,
                        RillKinds kinds) {
    rill_check_receiver(at, method, self, RILL_IS(LIST));
    if (args.count != 1)
        rill_halt_fatal(at, RILL_R001, "`.%s` takes 1 argument, got %u", method, args.count);
    return rill_sole_argument(at, method, args, kinds);
}

// Whether any candidate is in the list or, if `present` is false, is missing from it.
static bool any_candidate(RillAt at, RillValue list, RillValue candidates, bool present) {
    for (size_t i = 0; i < rill_length(candidates); i++)
        if (holds(at, list, rill_item(candidates, i)) == present) return true;
    return false;
}

RillValue rill_method_has(RillAt at, RillValue self, RillArgs args) {
    return rill_bool(holds(at, self, sought(at, "has", self, args, RILL_ANY)));
}

RillValue rill_method_has_any(RillAt at, RillValue self, RillArgs args) {
    RillValue candidates = sought(at, "has_any", self, args, RILL_IS(LIST));
    return rill_bool(any_candidate(at, self, candidates, true));
}

RillValue rill_method_has_all(RillAt at, RillValue self, RillArgs args) {
    RillValue candidates = sought(at, "has_all", self, args, RILL_IS(LIST));
    return rill_bool(!any_candidate(at, self, candidates, false));
}

// Dicts. What has no keys gives an empty list.

static size_t key_count(RillValue v) { return rill_is(v, KEYED) ? rill_dict_count(v) : 0; }

static RillValue keys_of(RillValue v) {
    return key_count(v) ? rill_list_view(v.dict->shape->keys, key_count(v)) : rill_empty_list();
}

static RillValue values_of(RillValue v) {
    return key_count(v) ? rill_list_view(v.dict->values, key_count(v)) : rill_empty_list();
}

static RillValue entries_of(RillValue v) {
    size_t count = key_count(v);
    RillValue *entries = rill_new_items(count);
    for (size_t i = 0; i < count; i++)
        entries[i] = rill_list((RillValue[]){rill_dict_key(v, i), rill_dict_value(v, i)}, 2);
    return rill_list_view(entries, count);
}

RILL_PROPERTY(keys, keys_of(self))
RILL_PROPERTY(values, values_of(self))
RILL_PROPERTY(entries, entries_of(self))
