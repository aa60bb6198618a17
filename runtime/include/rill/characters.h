// characters.h: the quick ways with strings and their characters. For emitted C.
//
// A *character* is a string of one code point. Emitted C holds it as just that number.
#ifndef RILL_CHARACTERS_H
#define RILL_CHARACTERS_H

#include <rill/positions.h>

size_t rill_count_code_points(RillValue string);
// Below, at or above 0, in JavaScript's order: by UTF-16 code unit.
__attribute__((pure)) int rill_string_compare(RillValue a, RillValue b);

RILL_FAST bool rill_is_ascii(RillValue string) { return RILL_LIKELY(string.head & RILL_ASCII); }
RILL_FAST int64_t rill_first_byte(RillValue string) { return (unsigned char)*string.text; }

RILL_FAST int64_t rill_text_length(RillValue string) {
    return (int64_t)(rill_is_ascii(string) ? rill_length(string) : rill_count_code_points(string));
}

// Characters

typedef uint32_t RillCharacter;

// Each byte below 128, at its own index.
extern const char rill_ascii_characters[128];
// These three are for the others.
RILL_COLD __attribute__((pure)) RillCharacter rill_decode_character(const char *text);
RILL_SLOW_PATH RillValue rill_encode_character(RillCharacter character);
RILL_SLOW_PATH int64_t rill_character_width(RillCharacter character);

RILL_FAST bool rill_is_narrow(RillCharacter character) { return RILL_LIKELY(character < 0x80); }

// The character that starts at that byte.
RILL_FAST RillCharacter rill_character_from(RillValue string, int64_t offset) {
    RillCharacter character = (unsigned char)string.text[offset];
    if (rill_is_narrow(character)) return character;
    character = rill_decode_character(string.text + offset);
    if (character < 0x80) __builtin_unreachable();
    return character;
}

RILL_FAST int64_t rill_offset_after(int64_t offset, RillCharacter character) {
    return rill_is_narrow(character) ? offset + 1 : offset + rill_character_width(character);
}

RILL_FAST RillCharacter rill_as_character(RillValue string) {
    return rill_character_from(string, 0);
}

RILL_FAST RillValue rill_character_string(RillCharacter character) {
    return rill_is_narrow(character) ? rill_string_view(&rill_ascii_characters[character], 1, true)
                                     : rill_encode_character(character);
}

// Comparing

// Strings of one length that differ mostly do so at once.
RILL_FAST bool rill_same_text(RillValue a, RillValue b) {
    size_t length = rill_length(b);
    if (rill_length(a) != length) return false;
    if (length == 0) return true;
    if (__builtin_constant_p(length)) return !__builtin_memcmp(a.text, b.text, length);
    return *a.text == *b.text && (length == 1 || !__builtin_memcmp(a.text, b.text, length));
}

RILL_FAST int64_t rill_text_order(RillValue a, RillValue b) {
    if (rill_length(a) > 0 && rill_length(b) > 0) {
        int64_t x = rill_first_byte(a), y = rill_first_byte(b);
        if ((x | y) < 0x80 && (x != y || rill_length(a) + rill_length(b) == 2)) return x - y;
    }
    return rill_string_compare(a, b);
}

RILL_FAST bool rill_starts_with(RillValue string, RillValue start) {
    return rill_length(start) <= rill_length(string) &&
           rill_same_text(rill_string_view(string.text, rill_length(start), false), start);
}

RILL_FAST bool rill_ends_with(RillValue string, RillValue end) {
    size_t length = rill_length(end);
    if (length > rill_length(string)) return false;
    return rill_same_text(
        rill_string_view(string.text + rill_length(string) - length, length, false), end);
}

// Searching

__attribute__((pure)) int64_t rill_find_character_slowly(RillValue string, RillCharacter character);

// Against a short constant, as in `"aeiou".contains($c)`, the C compiler makes this a bit test.
RILL_FAST bool rill_has_character(RillValue string, RillCharacter character) {
    size_t length = rill_length(string);
    char byte = (char)character;
    if (!rill_is_narrow(character)) return rill_find_character_slowly(string, character) >= 0;
    if (!__builtin_constant_p(length) || length > 16)
        return length > 0 && __builtin_memchr(string.text, byte, length);
    bool found = false;
#pragma GCC unroll 16
    for (size_t i = 0; i < length; i++) found |= string.text[i] == byte;
    return found;
}

RILL_FAST int64_t rill_find_character(RillValue string, RillCharacter character) {
    if (!rill_is_ascii(string) || rill_length(string) == 0)
        return rill_find_character_slowly(string, character);
    if (!rill_is_narrow(character)) return -1;
    const char *found = __builtin_memchr(string.text, (int)character, rill_length(string));
    return found ? found - string.text : -1;
}

// `character -> number`. Any other than a digit halts.
RILL_FAST int64_t rill_parse_digit(RillAt at, RillCharacter character) {
    if (RILL_LIKELY(character - '0' < 10)) return character - '0';
    return (int64_t)rill_parse_number(at, rill_character_string(character));
}

// Taking parts

RILL_FAST RillCharacter rill_ascii_at(RillValue string, int64_t position) {
    RillCharacter character = (unsigned char)string.text[position];
    if (character >= 0x80) __builtin_unreachable();
    return character;
}

// `.at`, for any string and any index.
RILL_COLD RillValue rill_character_slowly(RillAt at, RillValue string, double index);

#define RILL_DEFINE_CHARACTER_AT(form, Number)                                                     \
    RILL_FAST RillCharacter rill_character_at_##form(RillAt at, RillValue string, Number index) {  \
        uint64_t position = rill_natural_##form(index);                                            \
        if (rill_is_ascii(string) && RILL_LIKELY(position < rill_length(string)))                  \
            return rill_ascii_at(string, (int64_t)position);                                       \
        return rill_as_character(rill_character_slowly(at, string, rill_as_double_##form(index))); \
    }

RILL_DEFINE_CHARACTER_AT(integer, int64_t)
RILL_DEFINE_CHARACTER_AT(double, double)
RILL_DEFINE_CHARACTER_AT(tagged, RillTagged)
#define RILL_CHARACTER_AT(at, string, index)                                                       \
    RILL_BY_NUMBER(index, rill_character_at)(at, string, index)

RILL_FAST RillCharacter rill_first_character(RillAt at, RillValue string) {
    if (RILL_UNLIKELY(rill_length(string) == 0))
        string = rill_method_head(at, string, RILL_NO_ARGS);
    return rill_as_character(string);
}

RILL_FAST RillCharacter rill_last_character(RillAt at, RillValue string) {
    if (RILL_UNLIKELY(rill_length(string) == 0 || string.text[rill_length(string) - 1] & 0x80))
        return rill_as_character(rill_method_tail(at, string, RILL_NO_ARGS));
    return rill_ascii_at(string, (int64_t)rill_length(string) - 1);
}

RILL_FAST RillValue rill_ascii_between(RillValue string, int64_t from, int64_t to) {
    return rill_string_view(string.text + from, (size_t)rill_maximum(to - from, 0), true);
}

// `slice<start:stop>`.
RILL_FAST RillValue rill_string_between(RillValue string, int64_t start, int64_t stop) {
    if (!rill_is_ascii(string))
        return rill_slice(RILL_NOWHERE, string, rill_integer(start), rill_integer(stop),
                          rill_unset());
    int64_t length = (int64_t)rill_length(string);
    return rill_ascii_between(string, rill_slice_bound(start, length),
                              rill_slice_bound(stop, length));
}

// `.upper` or `.lower` of a character, which beyond ASCII may give several.
RILL_FAST RillValue rill_change_case(RillCharacter character, bool to_upper) {
    if (!rill_is_narrow(character))
        return (to_upper ? rill_method_upper : rill_method_lower)(
            RILL_NOWHERE, rill_encode_character(character), RILL_NO_ARGS);
    bool changes = character - (to_upper ? 'a' : 'A') < 26;
    return rill_string_view(&rill_ascii_characters[character ^ changes << 5], 1, true);
}

#endif
