// parse.c: the grammar of JavaScript's patterns without the `u` flag, by recursive descent.
//
// That grammar is lenient: a `{` that starts no quantifier, a `]` outside a class and an escape
// that means nothing else all stand for themselves.
#include "core/dict.h"
#include "core/interrupt.h"
#include "core/text.h"
#include "lang/regex/tree.h"

#include <ctype.h>
#include <stdlib.h>

// Whatever walks the tree later recurses without a check, and must fit in the stack's margin.
enum { DEEPEST_NESTING = 250 };

typedef struct {
    const char *cursor, *end; // There is a NUL at the end, so looking ahead is safe.
    const char *fault;
    // What `\2` and `\k<a>` mean depends on the groups of the whole pattern, so it is read twice.
    // This is the outcome of the first reading, and has no groups during it.
    const RillReTree *whole;
    RillDictBuilder *names;
    uint32_t group_count;
    int depth;
    bool caseless, has_backreference;
} Parser;

static RillReNode *parse_choice(Parser *parser);

static bool is_one_of(char c, const char *set) { return c != '\0' && strchr(set, c); }

static bool take(Parser *parser, const char *text) {
    if (strncmp(parser->cursor, text, strlen(text)) != 0) return false;
    parser->cursor += strlen(text);
    return true;
}

// Keeps the first fault, and skips to the end so that every loop stops.
static void fail(Parser *parser, const char *fault) {
    if (!parser->fault) parser->fault = fault;
    parser->cursor = parser->end;
}

static RillReNode *made(RillReNode node) {
    return memcpy(rill_new(sizeof node), &node, sizeof node);
}

// Escapes that stand for one character. The cursor is past the backslash.

// The value of exactly `width` hexadecimal digits, or -1.
static long hexadecimal(const char *text, size_t width) {
    char digits[sizeof "ffff"] = {0};
    for (size_t i = 0; i < width; i++) {
        if (!isxdigit((unsigned char)text[i])) return -1;
        digits[i] = text[i];
    }
    return strtol(digits, NULL, 16);
}

// Two escaped halves of a surrogate pair make one character.
static uint32_t parse_hexadecimal(Parser *parser, size_t width) {
    long code = hexadecimal(parser->cursor + 1, width);
    if (code < 0) return *parser->cursor++;
    parser->cursor += 1 + width;
    bool may_pair = code >> 10 == 0xd800 >> 10 && strncmp(parser->cursor, "\\u", 2) == 0;
    long low = may_pair ? hexadecimal(parser->cursor + 2, 4) : 0;
    if (low >> 10 != 0xdc00 >> 10) return code;
    parser->cursor += strlen("\\udc00");
    return 0x10000 + ((code & 0x3ff) << 10 | (low & 0x3ff));
}

static uint32_t parse_octal(Parser *parser) {
    uint32_t code = 0;
    for (int i = 0; i < 3 && code < 040 && is_one_of(*parser->cursor, "01234567"); i++)
        code = code * 8 + (*parser->cursor++ - '0');
    return code;
}

// Without a letter after the `c`, the backslash stands for itself.
static uint32_t parse_control(Parser *parser, bool in_class) {
    unsigned char letter = parser->cursor[1];
    if (!isalpha(letter) && !(in_class && (isdigit(letter) || letter == '_'))) return '\\';
    parser->cursor += 2;
    return letter % 32;
}

static uint32_t parse_escaped_character(Parser *parser, bool in_class) {
    static const char letters[] = "bfnrtv", controls[] = "\b\f\n\r\t\v";
    char c = *parser->cursor;
    if (parser->cursor == parser->end) {
        fail(parser, "it ends with a backslash");
        return 0;
    }
    if (is_one_of(c, letters)) return controls[strchr(letters, *parser->cursor++) - letters];
    if (c == 'x' || c == 'u') return parse_hexadecimal(parser, c == 'x' ? 2 : 4);
    if (c == 'c') return parse_control(parser, in_class);
    if (is_one_of(c, "01234567")) return parse_octal(parser);
    return rill_utf8_decode(&parser->cursor);
}

// Classes

// Adds an escape such as `\d` to the set and gives -1; or gives the one character that is next.
static long parse_class_atom(Parser *parser, RillCharSet *set) {
    if (!take(parser, "\\")) return rill_utf8_decode(&parser->cursor);
    if (!is_one_of(*parser->cursor, "dDsSwW")) return parse_escaped_character(parser, true);
    rill_set_add_class(set, *parser->cursor++);
    return -1;
}

static bool class_goes_on(const Parser *parser, size_t ahead) {
    return parser->cursor + ahead < parser->end && parser->cursor[ahead] != ']';
}

static void parse_class_range(Parser *parser, RillCharSet *set) {
    long first = parse_class_atom(parser, set);
    if (first >= 0) rill_set_add(set, first, first);
    if (!class_goes_on(parser, 1) || !take(parser, "-")) return;
    long last = parse_class_atom(parser, set);
    if (first < 0 || last < 0) { // Beside a set such as `\d`, a hyphen makes no range.
        rill_set_add(set, '-', '-');
        if (last >= 0) rill_set_add(set, last, last);
    } else if (first <= last) {
        rill_set_add(set, first, last);
    } else {
        fail(parser, "a range in a class runs backwards");
    }
}

static RillReNode *parse_class(Parser *parser) {
    RillReNode *node = made((RillReNode){.kind = RILL_RE_SET, .negated = take(parser, "^")});
    while (class_goes_on(parser, 0)) parse_class_range(parser, &node->set);
    if (!take(parser, "]")) fail(parser, "a `[` is never closed");
    if (parser->caseless) rill_set_add_other_cases(&node->set);
    return node;
}

static RillReNode *built_in_class(char letter, bool negated) {
    RillReNode *node = made((RillReNode){.kind = RILL_RE_SET, .negated = negated});
    rill_set_add_class(&node->set, letter);
    return node;
}

// Groups

// Reads "name>".
static RillValue parse_name(Parser *parser) {
    const char *start = parser->cursor;
    for (unsigned char c; (c = *parser->cursor) >= 0x80 || isalnum(c) || c == '_' || c == '$';)
        parser->cursor++;
    RillValue name = rill_string(start, parser->cursor - start);
    if (rill_length(name) == 0 || isdigit((unsigned char)*start) || !take(parser, ">"))
        fail(parser, "a group's name must be a word between `<` and `>`");
    return name;
}

// Reads what a group holds, and its `)`.
static RillReNode *parse_contents(Parser *parser) {
    rill_poll(RILL_NOWHERE);
    if (++parser->depth > DEEPEST_NESTING) fail(parser, "its groups are nested too deeply");
    RillReNode *contents = parse_choice(parser);
    parser->depth--;
    if (!take(parser, ")")) fail(parser, "a `(` is never closed");
    return contents;
}

static RillReNode *parse_capture(Parser *parser, bool is_named) {
    uint32_t group = ++parser->group_count;
    if (is_named) {
        RillValue *number = rill_dict_slot(parser->names, parse_name(parser));
        if (rill_is_set(*number)) fail(parser, "two groups have the same name");
        *number = rill_number(group);
    }
    return made(
        (RillReNode){.kind = RILL_RE_GROUP, .group = group, .child = parse_contents(parser)});
}

static RillReNode *parse_look(Parser *parser, bool behind, bool negated) {
    RillReNode *child = parse_contents(parser);
    return made(
        (RillReNode){.kind = RILL_RE_LOOK, .behind = behind, .negated = negated, .child = child});
}

static RillReNode *parse_with_case(Parser *parser, bool caseless) {
    bool outer = parser->caseless;
    parser->caseless = caseless;
    RillReNode *contents = parse_contents(parser);
    parser->caseless = outer;
    return contents;
}

static RillReNode *parse_group(Parser *parser) {
    if (!take(parser, "?")) return parse_capture(parser, false);
    if (take(parser, "=")) return parse_look(parser, false, false);
    if (take(parser, "!")) return parse_look(parser, false, true);
    if (take(parser, "<=")) return parse_look(parser, true, false);
    if (take(parser, "<!")) return parse_look(parser, true, true);
    if (take(parser, "<")) return parse_capture(parser, true);
    if (take(parser, "i:")) return parse_with_case(parser, true);
    if (!take(parser, ":")) fail(parser, "JavaScript has no such kind of group");
    return parse_contents(parser);
}

// Atoms

static RillReNode *character(const Parser *parser, uint32_t code_point) {
    return made(
        (RillReNode){.kind = RILL_RE_CHAR,
                     .code_point = parser->caseless ? rill_fold_case(code_point) : code_point,
                     .caseless = parser->caseless});
}

// The group that an escape such as `\2` or `\k<a>` refers to; or 0, with nothing read.
static uint32_t parse_reference(Parser *parser) {
    const RillReTree *whole = parser->whole;
    if (rill_dict_count(whole->names) > 0 && take(parser, "k")) {
        RillValue group = rill_unset();
        if (take(parser, "<")) group = rill_dict_get(whole->names, parse_name(parser));
        if (rill_is_set(group)) return (uint32_t)group.number;
        fail(parser, "`\\k` names no group");
    }
    if (!is_one_of(*parser->cursor, "123456789")) return 0;
    char *after;
    unsigned long group = strtoul(parser->cursor, &after, 10);
    if (group > whole->group_count) return 0;
    parser->cursor = after;
    return group;
}

static RillReNode *parse_escape(Parser *parser) {
    char c = *parser->cursor;
    if (is_one_of(c, "dDsSwW")) {
        parser->cursor++;
        return built_in_class((char)tolower(c), isupper(c));
    }
    if (take(parser, "b") || take(parser, "B"))
        return made((RillReNode){.kind = RILL_RE_BOUNDARY, .negated = c == 'B'});
    uint32_t group = parse_reference(parser);
    if (group == 0) return character(parser, parse_escaped_character(parser, false));
    parser->has_backreference = true;
    return made(
        (RillReNode){.kind = RILL_RE_BACKREFERENCE, .group = group, .caseless = parser->caseless});
}

static RillReNode *parse_atom(Parser *parser) {
    if (take(parser, "\\")) return parse_escape(parser);
    if (take(parser, "[")) return parse_class(parser);
    if (take(parser, "(")) return parse_group(parser);
    if (take(parser, ".")) return built_in_class('\n', true);
    if (take(parser, "^")) return made((RillReNode){.kind = RILL_RE_START});
    if (take(parser, "$")) return made((RillReNode){.kind = RILL_RE_END});
    return character(parser, rill_utf8_decode(&parser->cursor));
}

// Quantifiers

// A count too large to hold is as good as no bound.
static uint32_t parse_count(const char **cursor) {
    char *after;
    unsigned long count = strtoul(*cursor, &after, 10);
    *cursor = after;
    return count < RILL_RE_UNBOUNDED ? count : RILL_RE_UNBOUNDED;
}

static bool parse_braces(Parser *parser, RillReNode *repeat) {
    const char *cursor = parser->cursor;
    if (*cursor++ != '{' || !isdigit((unsigned char)*cursor)) return false;
    repeat->least = repeat->most = parse_count(&cursor);
    if (*cursor == ',')
        repeat->most = isdigit((unsigned char)*++cursor) ? parse_count(&cursor) : RILL_RE_UNBOUNDED;
    if (*cursor != '}') return false;
    parser->cursor = cursor + 1;
    if (repeat->least > repeat->most) fail(parser, "the numbers in a `{}` are out of order");
    return true;
}

static bool parse_quantifier(Parser *parser, RillReNode *repeat) {
    char c = *parser->cursor;
    if (is_one_of(c, "*+?")) {
        parser->cursor++;
        repeat->least = c == '+';
        repeat->most = c == '?' ? 1 : RILL_RE_UNBOUNDED;
    } else if (!parse_braces(parser, repeat)) {
        return false;
    }
    repeat->lazy = take(parser, "?");
    return true;
}

// An anchor or a lookbehind takes no quantifier.
static bool is_repeatable(const RillReNode *atom) {
    return atom->kind != RILL_RE_START && atom->kind != RILL_RE_END &&
           atom->kind != RILL_RE_BOUNDARY && !atom->behind;
}

// Structure

static RillReNode *parse_term(Parser *parser) {
    RillReNode *repeat = made((RillReNode){.kind = RILL_RE_REPEAT});
    if (parse_quantifier(parser, repeat)) fail(parser, "a quantifier has nothing to repeat");
    if (parser->fault) return made((RillReNode){.kind = RILL_RE_SEQUENCE});

    repeat->first_group = parser->group_count + 1;
    repeat->child = parse_atom(parser);
    repeat->end_group = parser->group_count + 1;
    return is_repeatable(repeat->child) && parse_quantifier(parser, repeat) ? repeat
                                                                            : repeat->child;
}

static RillReNode *parse_sequence(Parser *parser) {
    RillReNode *sequence = made((RillReNode){.kind = RILL_RE_SEQUENCE}), **end = &sequence->child;
    for (; parser->cursor < parser->end && !is_one_of(*parser->cursor, "|)"); end = &(*end)->next)
        *end = parse_term(parser);
    return sequence;
}

static RillReNode *parse_choice(Parser *parser) {
    RillReNode *first = parse_sequence(parser);
    for (RillReNode *last = first; take(parser, "|"); last = last->next)
        last->next = parse_sequence(parser);
    return first->next ? made((RillReNode){.kind = RILL_RE_CHOICE, .child = first}) : first;
}

// Replaces the tree, which holds what is known of the groups so far.
static const char *read_pattern(const char *start, size_t length, RillReTree *tree) {
    Parser parser = {
        .cursor = start, .end = start + length, .whole = tree, .names = rill_dict_builder()};
    RillReNode *root = parse_choice(&parser);
    if (parser.cursor < parser.end) fail(&parser, "a `)` closes no group");
    *tree = (RillReTree){root, parser.group_count, rill_dict_finish(parser.names),
                         parser.has_backreference};
    return parser.fault;
}

const char *rill_parse_pattern(RillValue pattern, RillReTree *tree) {
    RillText source = {0};
    rill_text_add_string(&source, pattern);
    rill_text_add_char(&source, '\0');
    const char *start = rill_text_finish(&source).text;

    *tree = (RillReTree){.names = rill_empty_dict()};
    const char *fault = read_pattern(start, rill_length(pattern), tree);
    return fault || tree->group_count == 0 ? fault
                                           : read_pattern(start, rill_length(pattern), tree);
}
