#include "lang/regex_translate.h"

#include <ctype.h>
#include <stdlib.h>

#define SPACES                                                                                     \
    "\\t-\\r "                                                                                     \
    "\\xa0\\x{1680}\\x{2000}-\\x{200a}\\x{2028}\\x{2029}\\x{202f}\\x{205f}\\x{3000}\\x{feff}"
#define NON_SPACES                                                                                 \
    "\\x00-\\x08\\x0e-\\x1f!-\\x9f\\xa1-\\x{167f}\\x{1681}-\\x{1fff}\\x{200b}-\\x{2027}"           \
    "\\x{202a}-\\x{202e}\\x{2030}-\\x{205e}\\x{2060}-\\x{2fff}\\x{3001}-\\x{fefe}\\x{ff00}-\\x{"   \
    "10ffff}"
#define NOT_LINE_END "[^\\n\\r\\x{2028}\\x{2029}]"

typedef struct {
    const char *cursor, *end; // There is a NUL at the end, so looking ahead is safe.
    RillText *out;
    const char *fault;
    size_t groups_seen, groups;
    bool has_names;
} Speller;

static bool is_one_of(char c, const char *set) { return c != '\0' && strchr(set, c); }

static bool is_at(const Speller *speller, const char *text) {
    return strncmp(speller->cursor, text, strlen(text)) == 0;
}

static void copy(Speller *speller, size_t length) {
    rill_text_add(speller->out, speller->cursor, length);
    speller->cursor += length;
}

static bool copy_if_at(Speller *speller, const char *text) {
    if (!is_at(speller, text)) return false;
    copy(speller, strlen(text));
    return true;
}

static void replace(Speller *speller, size_t length, const char *spelling) {
    rill_text_add_c(speller->out, spelling);
    speller->cursor += length;
}

static void replace_with_code(Speller *speller, size_t length, uint32_t code_point) {
    rill_text_printf(speller->out, "\\x{%x}", code_point);
    speller->cursor += length;
}

static void spell_literal(Speller *speller) {
    replace_with_code(speller, 0, rill_utf8_decode(&speller->cursor));
}

// Escapes. The cursor is past the backslash; one that means nothing else stands for its character.

// The value of exactly `width` hexadecimal digits, or -1.
static long hexadecimal(const char *text, size_t width) {
    char digits[sizeof "ffff"] = {0};
    for (size_t i = 0; i < width; i++) {
        if (!isxdigit((unsigned char)text[i])) return -1;
        digits[i] = text[i];
    }
    return strtol(digits, NULL, 16);
}

static void spell_hexadecimal(Speller *speller, size_t width) {
    long code = hexadecimal(speller->cursor + 1, width);
    if (code < 0) {
        spell_literal(speller);
        return;
    }
    speller->cursor += 1 + width;
    long low = code >> 10 == 0xd800 >> 10 && is_at(speller, "\\u")
                   ? hexadecimal(speller->cursor + 2, 4)
                   : 0;
    if (low >> 10 == 0xdc00 >> 10) {
        replace_with_code(speller, strlen("\\udc00"),
                          0x10000 + ((code & 0x3ff) << 10 | (low & 0x3ff)));
    } else {
        replace_with_code(speller, 0, code);
    }
}

// The number of a group is a back-reference; any other is a character in octal.
static void spell_number(Speller *speller, bool in_class) {
    char *after;
    unsigned long group = strtoul(speller->cursor, &after, 10);
    if (!in_class && *speller->cursor != '0' && group <= speller->groups) {
        rill_text_printf(speller->out, "\\g{%lu}", group);
        speller->cursor = after;
        return;
    }
    uint32_t code = 0;
    size_t length = 0;
    for (; length < 3 && code < 040 && is_one_of(speller->cursor[length], "01234567"); length++)
        code = code * 8 + (speller->cursor[length] - '0');
    replace_with_code(speller, length ? length : 1, length ? code : (uint32_t)*speller->cursor);
}

static void spell_control(Speller *speller) {
    unsigned char letter = speller->cursor[1];
    if (isalpha(letter)) {
        replace_with_code(speller, 2, letter % 32);
    } else {
        replace_with_code(speller, 0, '\\');
    }
}

static bool is_shared_escape(const Speller *speller, bool in_class) {
    if (is_one_of(*speller->cursor, "dDwWbfnrt")) return true;
    return !in_class && (is_at(speller, "B") || (speller->has_names && is_at(speller, "k<")));
}

static void spell_escape(Speller *speller, bool in_class) {
    char c = *++speller->cursor;
    if (speller->cursor == speller->end) {
        speller->fault = "it ends with a backslash";
    } else if (is_shared_escape(speller, in_class)) {
        speller->cursor--;
        copy(speller, 2);
    } else if (c == 's') {
        replace(speller, 1, in_class ? SPACES : "[" SPACES "]");
    } else if (c == 'S') {
        replace(speller, 1, in_class ? NON_SPACES : "[^" SPACES "]");
    } else if (c == 'v') {
        replace_with_code(speller, 1, '\v');
    } else if (c == 'x' || c == 'u') {
        spell_hexadecimal(speller, c == 'x' ? 2 : 4);
    } else if (c == 'c') {
        spell_control(speller);
    } else if (isdigit((unsigned char)c)) {
        spell_number(speller, in_class);
    } else {
        spell_literal(speller);
    }
}

// Classes

static bool is_set_escape(const char *text) {
    return text[0] == '\\' && is_one_of(text[1], "dDsSwW");
}

static void spell_class_atom(Speller *speller) {
    if (*speller->cursor == '\\') {
        spell_escape(speller, true);
    } else {
        spell_literal(speller);
    }
}

static bool class_goes_on(const Speller *speller, size_t ahead) {
    return speller->cursor + ahead < speller->end && speller->cursor[ahead] != ']';
}

static void spell_class(Speller *speller) {
    copy(speller, is_at(speller, "[^") ? 2 : 1);
    while (class_goes_on(speller, 0)) {
        bool from_set = is_set_escape(speller->cursor);
        spell_class_atom(speller);
        if (!is_at(speller, "-") || !class_goes_on(speller, 1)) continue;
        // Beside a set such as `\d`, a hyphen makes no range.
        replace(speller, 1, from_set || is_set_escape(speller->cursor + 1) ? "\\-" : "-");
        spell_class_atom(speller);
    }
    copy_if_at(speller, "]");
}

// Structure

static void spell_group(Speller *speller) {
    static const char openings[][sizeof "(?<="] = {"(?:", "(?=", "(?!", "(?<=", "(?<!", "(?i:"};
    for (size_t i = 0; i < sizeof openings / sizeof *openings; i++)
        if (copy_if_at(speller, openings[i])) return;

    if (copy_if_at(speller, "(?<")) {
        speller->has_names = true;
    } else if (is_at(speller, "(?") || is_at(speller, "(*")) {
        speller->fault = "JavaScript has no such kind of group";
    } else {
        copy(speller, 1);
    }
    speller->groups_seen++;
}

// 0 unless a quantifier is next; a brace that starts none is plain text.
static size_t quantifier_length(const char *text) {
    if (is_one_of(*text, "*+?")) return 1;
    if (*text != '{' || !isdigit((unsigned char)text[1])) return 0;
    size_t length = 1 + strspn(text + 1, "0123456789");
    if (text[length] == ',') length += 1 + strspn(text + length + 1, "0123456789");
    return text[length] == '}' ? length + 1 : 0;
}

static void spell_quantifier(Speller *speller) {
    copy(speller, quantifier_length(speller->cursor));
    copy_if_at(speller, "?");
    if (quantifier_length(speller->cursor)) speller->fault = "a quantifier follows another";
}

static void spell_next(Speller *speller) {
    if (quantifier_length(speller->cursor)) {
        spell_quantifier(speller);
        return;
    }
    switch (*speller->cursor) {
    case '\\': spell_escape(speller, false); break;
    case '[': spell_class(speller); break;
    case '(': spell_group(speller); break;
    case '.': replace(speller, 1, NOT_LINE_END); break;
    case '{': spell_literal(speller); break;
    default: copy(speller, rill_utf8_width(*speller->cursor));
    }
}

static void spell_all(Speller *speller) {
    while (speller->cursor < speller->end && !speller->fault) spell_next(speller);
}

const char *rill_respell_pattern(RillValue pattern, RillText *out) {
    RillText source = {0};
    rill_text_add_string(&source, pattern);
    rill_text_add_char(&source, '\0');
    const char *start = rill_text_finish(&source).text, *end = start + rill_length(pattern);

    // What `\2` and `\k` mean depends on the groups of the whole pattern, so it is read twice.
    Speller survey = {start, end, out, NULL, 0, 0, false};
    spell_all(&survey);
    out->length = 0;
    Speller speller = {start, end, out, survey.fault, 0, survey.groups_seen, survey.has_names};
    spell_all(&speller);
    return speller.fault;
}
