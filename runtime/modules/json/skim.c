#include "modules/json/skim.h"

#include "core/dict.h"
#include "core/failure.h"
#include "core/list.h"
#include "lang/short_numeral.h"
#include "modules/json/scalars.h"

#include <ctype.h>

typedef RillSkimPlace Place;

#define INLINE static inline __attribute__((always_inline))
#define GIVE_UP ((Place){0})
#define STARTS_WITH(p, word) (memcmp(p, word, sizeof(word) - 1) == 0)

INLINE uint64_t word_at(const char *p) {
    uint64_t word;
    memcpy(&word, p, sizeof word);
    return word;
}

INLINE Place after(Place place, size_t bytes) { return (Place){place.p + bytes, place.mark}; }

// A tab and a CR are marked, being control characters. A line end is no space here.
INLINE Place skip_space(Place place) {
    while (RILL_UNLIKELY((unsigned char)*place.p <= ' ')) {
        if (*place.p != ' ' && *place.p != '\t' && *place.p != '\r') break;
        place.mark += *place.p++ != ' ';
    }
    return place;
}

// Scalars

// Starts at a string's first mark, which is not its closing quote.
__attribute__((noinline)) static Place skip_escapes(const char *text, const uint32_t *mark) {
    for (;;) {
        const char *p = text + *mark++;
        if (*p == '"') return (Place){p + 1, mark};
        if (*p != '\\' || p[1] == '\0' || !strchr("\"\\/bfnrtu", p[1])) return GIVE_UP;
        mark += p[1] == '"' || p[1] == '\\';
        for (int i = 2; p[1] == 'u' && i < 6; i++)
            if (!isxdigit((unsigned char)p[i])) return GIVE_UP;
    }
}

// Starts at the opening quote.
INLINE Place skip_string(const char *text, Place place) {
    RILL_ASSERT(text + place.mark[0] == place.p);
    const char *end = text + place.mark[1];
    if (RILL_UNLIKELY(*end != '"')) return skip_escapes(text, place.mark + 1);
    return (Place){end + 1, place.mark + 2};
}

// Eight at a time, so that the number of digits is seldom a branch.
INLINE const char *skip_digits(const char *p) {
    const uint64_t each = 0x0101010101010101;
    for (;; p += 8) {
        uint64_t values = word_at(p) ^ '0' * each;
        uint64_t others = ((values + 0x76 * each) | values) & 0x80 * each;
        if (others) return p + __builtin_ctzll(others) / 8;
    }
}

// The parser refuses a number too large for a double, so any that might be is left to it.
INLINE const char *skip_number(const char *p) {
    enum { MOST_DIGITS = 200, MOST_EXPONENT_DIGITS = 2 };
    const char *first = p + (*p == '-');
    p = skip_digits(first);
    size_t count = p - first;
    if (RILL_UNLIKELY((count - 1 >= MOST_DIGITS) | ((*first == '0') & (count > 1)))) return NULL;
    if (*p == '.') {
        first = p + 1;
        p = skip_digits(first);
        if (RILL_UNLIKELY(p == first)) return NULL;
    }
    if (RILL_UNLIKELY((*p | 0x20) == 'e')) {
        first = p + 1 + (p[1] == '-' || p[1] == '+');
        p = skip_digits(first);
        if (p == first || p - first > MOST_EXPONENT_DIGITS) return NULL;
    }
    return p;
}

// `true`, `false` or `null`. Which one is as good as random, so it is not a branch.
INLINE const char *skip_word(const char *p) {
    bool is_false = (word_at(p) & 0xffffffffff) == word_at("false\0\0");
    bool is_word = is_false | STARTS_WITH(p, "true") | STARTS_WITH(p, "null");
    return is_word ? p + strlen("true") + is_false : NULL;
}

// Objects and arrays

// Passes the colon after a key, and the space around it.
INLINE Place skip_colon(Place place) {
    place = skip_space(place);
    return *place.p == ':' ? skip_space(after(place, 1)) : GIVE_UP;
}

INLINE Place skip_key(const char *text, Place place) {
    if (RILL_UNLIKELY(*place.p != '"')) return GIVE_UP;
    place = skip_string(text, place);
    return place.p ? skip_colon(place) : GIVE_UP;
}

INLINE bool is_opener(char c) { return (c | 0x20) == '{'; }

INLINE Place skip_scalar(const char *text, Place place) {
    if (*place.p == '"') return skip_string(text, place);
    return (Place){*place.p > '9' ? skip_word(place.p) : skip_number(place.p), place.mark};
}

static Place skip_nested(const char *text, Place place, int depth);

INLINE Place skip_value(const char *text, Place place, int depth) {
    return is_opener(*place.p) ? skip_nested(text, place, depth + 1) : skip_scalar(text, place);
}

// After a member or an element: passes a comma and gives true, or passes the closer or gives up.
INLINE bool has_more(Place *place, char closer) {
    if (RILL_UNLIKELY(!place->p)) return false;
    *place = skip_space(*place);
    if (*place->p == ',') {
        *place = skip_space(after(*place, 1));
        return true;
    }
    *place = *place->p == closer ? after(*place, 1) : GIVE_UP;
    return false;
}

// Starts at an opening bracket or brace.
static Place skip_nested(const char *text, Place place, int depth) {
    enum { DEEPEST = 64 }; // Far less than the parser allows, or a coroutine's stack holds.
    if (RILL_UNLIKELY(depth > DEEPEST)) return GIVE_UP;
    bool is_object = *place.p == '{';
    place = skip_space(after(place, 1));
    if (*place.p == (is_object ? '}' : ']')) return after(place, 1);
    if (is_object) {
        do {
            place = skip_key(text, place);
            if (place.p) place = skip_value(text, place, depth);
        } while (has_more(&place, '}'));
    } else {
        do place = skip_value(text, place, depth);
        while (has_more(&place, ']'));
    }
    return place;
}

// Members

RillSkimKey rill_skim_key(RillValue key) {
    RillSkimKey prepared = {.length = rill_kind(key) == RILL_STRING ? rill_length(key) : SIZE_MAX};
    for (size_t i = 0; i < sizeof(uint64_t) && rill_kind(key) == RILL_STRING && i < prepared.length;
         i++) {
        prepared.first_bytes |= (uint64_t)(unsigned char)key.text[i] << 8 * i;
        prepared.mask |= UINT64_C(0xff) << 8 * i;
    }
    return prepared;
}

// Which child of `parent` has that key; 0 if none.
INLINE size_t member_named(const RillSkim *skim, size_t parent, const char *name, size_t length) {
    uint64_t word = word_at(name);
    size_t child = skim->members[parent].first_child;
    for (; child; child = skim->members[child].next_sibling) {
        const RillSkimKey *key = &skim->keys[child];
        if ((key->length != length) | ((word & key->mask) != key->first_bytes)) continue;
        if (length <= sizeof word || !memcmp(name, skim->members[child].key.text, length)) break;
    }
    return child;
}

// The scalar has been checked.
static RillValue scalar_between(const RillSkim *skim, Place start, Place end) {
    RillValue v = rill_unset();
    RillJsonFault unused;
    if (*start.p == '"' && end.mark - start.mark == 2)
        return rill_string_view(start.p + 1, end.p - start.p - 2, skim->is_ascii);
    double number;
    if (rill_read_short_numeral(rill_string_view(start.p, end.p - start.p, true), &number))
        return rill_number(number);
    if (*start.p == '"')
        rill_json_escaped_string(start.p + 1, &v, &unused);
    else if (*start.p <= '9')
        rill_json_number(start.p, &v, &unused);
    else
        v = *start.p == 'n' ? rill_null() : rill_bool(*start.p == 't');
    return v;
}

static RillValue container_between(Place start, Place end) {
    bool is_object = *start.p == '{';
    if (skip_space(after(start, 1)).p + 1 == end.p)
        return is_object ? rill_empty_dict() : rill_empty_list();
    return rill_unbuilt(is_object ? RILL_DICT : RILL_LIST, start.p, end.p);
}

static Place read_member(const RillSkim *skim, Place place, size_t member, RillValue *row);

// A key with an escape might spell a wanted one, and of a repeated key the last value counts. Both
// are left to the parser.
static Place read_object(const RillSkim *skim, Place place, size_t parent, RillValue *row) {
    const char *text = skim->text;
    place = skip_space(after(place, 1));
    if (*place.p == '}') return after(place, 1);
    do {
        if (RILL_UNLIKELY(*place.p != '"')) return GIVE_UP;
        const char *name = place.p + 1, *end = text + place.mark[1];
        if (RILL_UNLIKELY(*end != '"')) return GIVE_UP;
        size_t member = member_named(skim, parent, name, end - name);
        place = skip_colon((Place){end + 1, place.mark + 2});
        if (RILL_UNLIKELY(!place.p || (member && rill_is_set(row[member])))) return GIVE_UP;
        place = member ? read_member(skim, place, member, row) : skip_value(text, place, 0);
    } while (has_more(&place, '}'));
    return place;
}

static Place read_member(const RillSkim *skim, Place place, size_t member, RillValue *row) {
    bool is_object = *place.p == '{';
    Place end = is_object && skim->members[member].first_child
                    ? read_object(skim, place, member, row)
                    : skip_value(skim->text, place, 0);
    if (RILL_UNLIKELY(!end.p)) return GIVE_UP;
    row[member] =
        is_opener(*place.p) ? container_between(place, end) : scalar_between(skim, place, end);
    return end;
}

Place rill_skim_line(const RillSkim *skim, Place place, RillValue *row) {
    place = read_member(skim, skip_space(place), 0, row);
    if (RILL_UNLIKELY(!place.p)) return GIVE_UP;
    place = skip_space(place);
    return *place.p == '\n' ? (Place){place.p + 1, place.mark + 1} : GIVE_UP;
}
