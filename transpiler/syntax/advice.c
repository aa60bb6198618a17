// Each adviser knows one habit, and gives NULL for any other.
#include "syntax/advice.h"

#include "syntax/habits.h"
#include "syntax/words.h"

#include <ctype.h>
#include <string.h>

#define COMPARISONS "== != < > <= >="

static bool share_a_line(Span a, Span b) {
    return a.source && b.source && span_position(a).line == span_position(b).line;
}

static const char *help_for(const Site *site, Span span) {
    return span.source ? keyword_help(span_text(site->arena, span)) : NULL;
}

static const char *advise_on_escape(const Site *site) {
    if (!span_is(site->found, "\\")) return NULL;
    switch (site->found.source->text[site->found.end]) {
    case '(': return "interpolate with braces: \"{.name}\"";
    case '{':
    case '}': return "write literal braces as `{{` and `}}`";
    case '\'':
    case '$':
    case 'u':
    case 'x': return "write the character itself; in a pattern, double the backslash";
    default: return NULL;
    }
}

static const char *advise_on_interpolation(const Site *site) {
    if (site_bracket(site, 1).context != IN_INTERPOLATION) return NULL;
    Span previous = site_token(site, 1);
    if (span_is(site->found, ",") && (isdigit(first_character(previous)) || span_is(previous, "{")))
        return "a single brace begins an interpolation; in a pattern, write `{{2,4}}`";
    if (span_is(previous, "{") && span_is(site->found, "}"))
        return "put the value between the braces, \"{$count} items\"; literal braces are `{{` and "
               "`}}`";
    if (!span_is(previous, ":")) return NULL;
    if (span_is(site_token(site, 2), "\" \\\""))
        return "write literal braces as `{{` and `}}`, or make JSON with `json(value)`";
    return "there are no format codes: write `{math::fixed($x, 2)}` or `{$s.pad_start(8)}`";
}

static const char *advise_on_slice(const Site *site) {
    Bracket inside = site_bracket(site, 1);
    bool is_index = inside.context == IN_SQUARE_BRACKETS && inside.owner.source &&
                    inside.owner.end == inside.opener.start &&
                    !span_is(inside.owner, "list dict tuple ordered [ ( { ,");
    if (!is_index || !(span_is(site_token(site, 1), ":") || span_is(site->found, ": ::")))
        return NULL;
    return "take a part of a list or a string with `-> slice<1:3>`";
}

static const char *advise_on_dot(const Site *site) {
    Span previous = site_token(site, 1), found = site->found;
    if (span_is(previous, "$") && previous.end == found.start && isdigit(first_character(found)))
        return "count the elements of `$` from 0: `$[0]`";
    if (span_is(previous, ")") && span_is(found, "["))
        return "only a variable can be indexed; write `.at(0)`";
    if (!span_is(previous, ".") || span_is(found, ".")) return NULL;
    if (span_is(found, "[") && character_after(found) == ']')
        return "go through the elements with `-> fan({ ... })`";
    if (span_is(found, "[") && character_after(found) == '"')
        return "read such a key as `($[\"a b\"])`";
    if (span_is(found, "["))
        return "read an element as `.at(0)` or `.tail`, or in a block as `$[0]`";
    if (span_is(found, "\"")) return "read such a key as `$[\"x-id\"]`";
    if (isdigit(first_character(found)))
        return "a fraction begins with a digit, `0.5`; an element is `.at(0)`";
    return "the piped value is `$`";
}

static const char *advise_on_equals(const Site *site) {
    Span previous = site_token(site, 1);
    if (!span_is(site->found, "=") ||
        (!is_word_character(first_character(previous)) &&
         !strchr("$]", first_character(previous))) ||
        !previous.source)
        return NULL;
    Context context = site_bracket(site, 1).context;
    Bracket closed = site->closed;
    bool is_index =
        span_is(previous, "]") && closed.owner.source && closed.owner.end == closed.opener.start;
    bool is_member = is_index || span_is(site_token(site, 2), ".");
    if (span_is(previous, "]") && !is_index) return "take a list apart with `-> destruct<$a, $b>`";
    if (span_is(previous, "reverse desc descending"))
        return "for descending order, follow `sort` with `-> .reverse`";
    if (context == IN_SQUARE_BRACKETS) return "an entry is written `key: value`";
    if (context == IN_PARENTHESES && is_name(previous) && !is_member)
        return "arguments have no names: pass them in order, a key as `{ .name }`, and options as "
               "`dict[name: value]`";
    if (context == IN_PARENTHESES) return "compare with `==`";
    return is_member ? "values never change: `col::set($d, \"key\", value)` gives a changed copy; "
                       "`==` compares"
                     : NULL;
}

static const char *advise_on_arrow(const Site *site) {
    Span before = site_token(site, 2);
    if (span_is(site_token(site, 1), "| ||") && span_is(site->found, "=> -> :"))
        return "the body follows the bars directly: `|a, b| ($a + $b)`";
    char next = character_after(site->found);
    if (span_is(site_token(site, 1), "=>") && !is_name(before) &&
        (span_is(site->found, ".") || (is_name(site->found) && (next == '(' || next == ':'))))
        return "`=>` captures into a variable; pipe into a function with `->`";
    bool is_arrow =
        span_is(site_token(site, 1), "=>") && site_bracket(site, 1).context == IN_PARENTHESES;
    if (!is_arrow || !(is_name(before) || span_is(before, ")"))) return NULL;
    return "write a function as a closure: `|x| ($x * 2)`, or `{ $ * 2 }`";
}

static const char *advise_on_slash(const Site *site) {
    if (!span_is(site->found, "/")) return NULL;
    Span previous = site_token(site, 1);
    if (span_is(previous, "( ,"))
        return "a pattern is a string, with its backslashes doubled: \"\\\\d+\"";
    if (!span_is(previous, "/") || !share_a_line(site_token(site, 2), previous)) return NULL;
    return "give a default with `??`, divide to a whole number with `math::floor($a / $b)`, and "
           "begin a comment with `# `";
}

static const char *advise_on_question(const Site *site) {
    Span mark = site_token(site, 1);
    bool is_optional = span_is(mark, "?") && span_is(site_token(site, 3), ".") &&
                       site_token(site, 2).end == mark.start;
    return is_optional ? "give a default with `$.key ?? default`, or test with `$.?key`" : NULL;
}

static const char *advise_on_comparisons(const Site *site) {
    if (!span_is(site->found, COMPARISONS)) return NULL;
    bool is_second =
        span_is(site_token(site, 2), COMPARISONS) && share_a_line(site_token(site, 2), site->found);
    return is_second ? "comparisons do not chain: write `1 < $x && $x < 10`" : NULL;
}

static const char *advise_on_bar(const Site *site) {
    for (size_t distance = 0; distance <= 3; distance++) {
        Span bar = distance ? site_token(site, distance) : site->found;
        if (!span_is(bar, "|") || bar.start == 0) continue;
        const char *text = bar.source->text;
        bool is_spaced = text[bar.start - 1] == ' ' && text[bar.end] == ' ';
        Span before = site_token(site, distance + 1);
        if (is_spaced && share_a_line(before, bar) && !span_is(before, TYPE_NAMES))
            return "pipe with `->`";
    }
    return NULL;
}

static const char *advise_on_brackets(const Site *site) {
    Bracket inside = site_bracket(site, 1);
    bool after_key = span_is(site_token(site, 1), ":") || span_is(site->found, ",");
    for (size_t distance = 2; after_key && distance <= 5; distance++) {
        if (inside.context == IN_BLOCK && site_token(site, distance).start == inside.opener.start)
            return "braces make a block; a dict is `dict[key: value]`, a list `list[1, 2]`";
    }
    bool is_call = is_name(inside.owner) || first_character(inside.owner) == '$' ||
                   span_is(inside.owner, ") ]");
    if (span_is(inside.owner, "dict") && inside.context == IN_SQUARE_BRACKETS &&
        !inside.after_colon && first_character(site_token(site, 1)) == '$')
        return "write each entry as `key: value`, with a computed key in parentheses: "
               "`($user.name): 1`";
    if (inside.context == IN_PARENTHESES && !is_call && span_is(site->found, ","))
        return "several values go in `tuple[a, b]`; a function is `|a, b| ($a + $b)`";
    return NULL;
}

static const char *advise_on_neighbours(const Site *site) {
    Span previous = site_token(site, 1);
    if (span_is(previous, "f r") && span_is(site->found, "\""))
        return "a string has no prefix: every one interpolates, as in \"hello {$name}\", and "
               "backslashes are doubled";
    bool is_value = span_is(previous, "\"") || first_character(previous) == '$';
    bool begins_value = span_is(site->found, "\"") || first_character(site->found) == '$';
    if (!is_value || !begins_value || !share_a_line(previous, site->found)) return NULL;
    return "separate items with `,`; join values into one string by interpolation: \"{$a} {$b}\"";
}

static const char *advise_on_format(const Site *site) {
    Span sign = span_is(site->found, "@") ? site->found : site_token(site, 1);
    if (!span_is(sign, "@") || !isalpha((unsigned char)sign.source->text[sign.end])) return NULL;
    return "format with `csv::format`, `json`, `text::base64` or `text::url_encode`";
}

static const char *advise_on_operator(const Site *site) {
    Span found = site->found, previous = site_token(site, 1);
    if (found.start == found.end) return NULL;
    if (span_is(found, ";") && site_bracket(site, 1).context == IN_PARENTHESES)
        return "separate arguments with `,`";
    Span with_next = {found.source, found.start, found.end + (found.end < found.source->length)};
    bool touches = previous.source && previous.end == found.start;
    const Span guesses[] = {touches ? span_join(previous, found) : found, with_next, found};
    const char *help = NULL;
    for (size_t i = 0; i < COUNT_OF(guesses) && !help; i++) help = help_for(site, guesses[i]);
    return help;
}

// How many of the accepted tokens are on the line of the error.
static size_t tokens_on_line(const Site *site) {
    uint32_t start = source_line(site->found.source, span_position(site->found).line).start;
    size_t count = 0;
    while (count < site->tokens.count && site_token(site, count + 1).start >= start) count++;
    return count;
}

static const char *keyword_at(const Site *site, size_t distance) {
    Span word = site_token(site, distance);
    bool is_key =
        span_is(site_token(site, distance + 1), ". :: .? \" |") || character_after(word) == ':';
    bool is_else = span_is(word, "else try except finally");
    return is_name(word) && (!is_key || is_else) ? help_for(site, word) : NULL;
}

// How the line begins says most about what its author had in mind.
static const char *advise_on_line_start(const Site *site) {
    size_t count = tokens_on_line(site);
    if (count == 0) return NULL;
    Span first = site_token(site, count);
    if (first_character(first) == '#' && is_word_character(character_after(first)))
        return "`#` and a capital letter begin an atom; begin a comment with `# `";
    return keyword_at(site, count);
}

static const char *advise_on_keyword(const Site *site) {
    const char *help = NULL;
    for (size_t distance = tokens_on_line(site); distance > 0 && !help; distance--)
        help = keyword_at(site, distance);
    return help;
}

static const char *advise_on_atom(const Site *site) {
    if (first_character(site->found) != '#') return NULL;
    if (character_after(site->found) == ':')
        return "an atom cannot be a key; dispatch on its name: `$code -> string -> dict[TIMEOUT: "
               "1]`";
    return "`#` and a capital letter begin an atom; begin a comment with `# `";
}

static const char *advise_on_minus(const Site *site) {
    bool is_branch = span_is(site_token(site, 1), "-") && span_is(site_token(site, 2), "? ! | ||");
    return is_branch ? "a branch or a closure's body with an operator needs parentheses: `(-$a)`"
                     : NULL;
}

static const char *advise_on_plus(const Site *site) {
    bool is_sign = span_is(site->found, "+") && site->found.source->text[site->found.end] == '$';
    return is_sign ? "there is no unary `+`; convert with `-> number`" : NULL;
}

static const char *advise_on_comma(const Site *site) {
    if (!span_is(site->found, ",") || site_bracket(site, 1).context > IN_BLOCK) return NULL;
    for (size_t distance = tokens_on_line(site); distance > 0; distance--) {
        if (span_is(site_token(site, distance), "assert"))
            return "the message follows with no comma: `assert $n > 0 \"too small\"`";
    }
    return "several values go in `tuple[a, b]` or `list[a, b]`; take them apart with `destruct<$a, "
           "$b>`";
}

static const char *advise_on_accidental_index(const Site *site) {
    Bracket bracket = site_bracket(site, 1);
    if (bracket.context != IN_SQUARE_BRACKETS || first_character(bracket.owner) != '$') return NULL;
    bool is_capture = span_is(bracket.before_owner, "=> :>");
    if (is_capture || character_after(bracket.owner) == '[') return NULL;
    return "a `[` on the line after a variable indexes it; begin with `list[` or `dict[`";
}

// The error is in the arguments of a function that rill does not have.
static const char *advise_on_callee(const Site *site) {
    Bracket inside = site_bracket(site, 1);
    if (inside.context != IN_PARENTHESES || !is_name(inside.owner) ||
        span_is(inside.before_owner, ". ::"))
        return NULL;
    const char *help = span_is(inside.owner, "filter each")
                           ? NULL
                           : function_help(span_text(site->arena, inside.owner));
    return help ? arena_printf(site->arena, "for `%s`, %s", span_text(site->arena, inside.owner),
                               help)
                : NULL;
}

const char *advice_for(const Site *site) {
    static const char *(*const advisers[])(const Site *) = {
        advise_on_interpolation, advise_on_line_start,
        advise_on_slice,         advise_on_equals,
        advise_on_slash,         advise_on_operator,
        advise_on_keyword,       advise_on_dot,
        advise_on_arrow,         advise_on_question,
        advise_on_comparisons,   advise_on_format,
        advise_on_bar,           advise_on_brackets,
        advise_on_atom,          advise_on_minus,
        advise_on_plus,          advise_on_comma,
        advise_on_neighbours,    advise_on_accidental_index,
    };
    if (site_bracket(site, 1).context == IN_STRING) return advise_on_escape(site);
    const char *help = NULL;
    for (size_t i = 0; i < COUNT_OF(advisers) && !help; i++) help = advisers[i](site);
    const char *callee = advise_on_callee(site);
    if (help && callee) return arena_printf(site->arena, "%s; %s", help, callee);
    return help ? help : callee;
}
