// string_methods.c: the methods of strings, but for those that take a pattern.
#include "core/interrupt.h"
#include "core/list.h"
#include "core/text.h"
#include "lang/method.h"
#include "lang/search.h"
#include "lang/unicode.h"

#include <math.h>

RILL_PROPERTY(trim, rill_trim(self))
RILL_PROPERTY(upper, rill_upper(self))
RILL_PROPERTY(lower, rill_lower(self))

// Splitting

static RillValue characters(RillValue string) {
    size_t count = rill_count_code_points(string), offset = 0;
    RillValue *items = rill_new_items(count);
    for (size_t i = 0; i < count; i++) {
        rill_look_up();
        items[i] = rill_substring(string, offset, rill_utf8_width(string.text[offset]));
        offset += rill_length(items[i]);
    }
    return rill_list_view(items, count);
}

// The field before the separator of that index, or the one after the last separator.
static inline RillValue field(RillValue string, RillValue separator, const RillOccurrences *found,
                              size_t index) {
    size_t start = index == 0 ? 0 : found->places[index - 1] + rill_length(separator);
    size_t end = index == found->count ? rill_length(string) : found->places[index];
    return rill_substring(string, start, end - start);
}

static inline RillValue split(RillValue string, RillValue separator) {
    if (rill_length(separator) == 0) return characters(string);
    RillOccurrences found;
    rill_find_all(&found, string, separator, SIZE_MAX);
    size_t count = found.count + 1;
    RillValue *restrict fields = rill_new_items(count);
    for (size_t i = 0; i < count; i++) {
        rill_look_up();
        fields[i] = field(string, separator, &found, i);
    }
    return rill_list_view(fields, count);
}

RillValue rill_method_split(RillAt at, RillValue self, RillArgs args) {
    return split(self, rill_optional(rill_method_call(at, "split", args, 1), 0, RILL_TEXT("\n")));
}

RILL_PROPERTY(lines, split(self, RILL_TEXT("\n")))

int64_t rill_search_field_count(RillValue text, RillValue separator) {
    RillOccurrences found;
    rill_find_all(&found, text, separator, SIZE_MAX);
    return (int64_t)found.count + 1;
}

RillValue rill_search_field(RillAt at, RillValue text, RillValue separator, int64_t index) {
    RillOccurrences found;
    rill_find_all(&found, text, separator, index < 0 ? SIZE_MAX : (size_t)index + 1);
    size_t position = index < 0 ? index + found.count + 1 : (size_t)index;
    if (position <= found.count) return field(text, separator, &found, position);
    // The list is built after all, for the halt to speak of.
    return rill_index_lookup(at, split(text, separator), rill_integer(index));
}

// Searching

static RillValue has_affix(RillAt at, const char *method, RillValue self, RillArgs args,
                           bool suffix) {
    RillValue affix = rill_sole_argument(at, method, args, RILL_IS(STRING));
    if (rill_length(affix) > rill_length(self)) return rill_bool(false);
    size_t offset = suffix ? rill_length(self) - rill_length(affix) : 0;
    return rill_bool(rill_same_string(rill_substring(self, offset, rill_length(affix)), affix));
}

RillValue rill_method_starts_with(RillAt at, RillValue self, RillArgs args) {
    return has_affix(at, "starts_with", self, args, false);
}

RillValue rill_method_ends_with(RillAt at, RillValue self, RillArgs args) {
    return has_affix(at, "ends_with", self, args, true);
}

RillValue rill_method_contains(RillAt at, RillValue self, RillArgs args) {
    RillValue needle = rill_sole_argument(at, "contains", args, RILL_IS(STRING));
    return rill_bool(rill_find(self, needle) != RILL_NO_OCCURRENCE);
}

RillValue rill_method_index_of(RillAt at, RillValue self, RillArgs args) {
    size_t offset = rill_find(self, rill_sole_argument(at, "index_of", args, RILL_IS(STRING)));
    if (offset == RILL_NO_OCCURRENCE) return rill_number(-1);
    return rill_number((double)rill_count_code_points(rill_substring(self, 0, offset)));
}

// Repeating and padding

// Rounds down. What is too large for any heap stays so, and halts when it is allocated.
static size_t to_count(double n) { return n >= 1 ? (size_t)fmin(n, 0x1p53) : 0; }

static void add_copies(RillText *text, RillValue string, size_t copies) {
    if (rill_length(string) == 0) return;
    char *room = rill_text_reserve(text, rill_array_size(copies, rill_length(string)));
    if (rill_length(string) == 1) {
        memset(room, *string.text, copies);
        text->length += copies;
        return;
    }
    for (size_t i = 0; i < copies; i++) {
        rill_look_up();
        rill_text_add_string(text, string);
    }
}

RillValue rill_method_repeat(RillAt at, RillValue self, RillArgs args) {
    size_t copies = to_count(rill_sole_argument(at, "repeat", args, RILL_IS(NUMBER)).number);
    RillText text = {0};
    add_copies(&text, self, copies);
    return rill_text_finish(&text);
}

static RillValue pad(RillMethodCall call, RillValue self, bool at_end) {
    size_t wanted = to_count(rill_required(call, 0, RILL_IS(NUMBER)).number);
    RillValue fill = rill_optional(call, 1, RILL_TEXT(" "));
    size_t present = rill_count_code_points(self), period = rill_count_code_points(fill);
    if (present >= wanted || period == 0) return self;

    size_t missing = wanted - present;
    RillText text = {0};
    if (at_end) rill_text_add_string(&text, self);
    add_copies(&text, fill, missing / period);
    rill_text_add_string(&text,
                         rill_substring(fill, 0, rill_code_point_offset(fill, missing % period)));
    if (!at_end) rill_text_add_string(&text, self);
    return rill_text_finish(&text);
}

RillValue rill_method_pad_start(RillAt at, RillValue self, RillArgs args) {
    return pad(rill_method_call(at, "pad_start", args, 2), self, false);
}

RillValue rill_method_pad_end(RillAt at, RillValue self, RillArgs args) {
    return pad(rill_method_call(at, "pad_end", args, 2), self, true);
}

int64_t rill_find_character_slowly(RillValue string, RillCharacter character) {
    return (int64_t)rill_method_index_of(RILL_NOWHERE, string,
                                         RILL_ARGS(rill_character_string(character)))
        .number;
}
