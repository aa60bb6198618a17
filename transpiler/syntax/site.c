#include "syntax/site.h"

#include "support/decode.h"
#include "syntax/words.h"

#include <string.h>

Span site_token(const Site *site, size_t distance) {
    size_t count = site->tokens.count;
    return distance <= count ? site->tokens.items[count - distance] : (Span){0};
}

Bracket site_bracket(const Site *site, size_t level) {
    size_t count = site->open.count;
    return level <= count ? site->open.items[count - level] : (Bracket){.context = IN_SCRIPT};
}

static bool is_union_bar(Span bar, Span previous) {
    const char *text = bar.source->text;
    Span word = {bar.source, bar.end + (uint32_t)strspn(text + bar.end, " \t"), 0};
    for (word.end = word.start; is_word_character(text[word.end]);) word.end++;
    bool before_type = text[word.start] == '$' || span_is(word, TYPE_NAMES);
    return before_type && text[word.end] != '[' && span_is(previous, TYPE_NAMES " )");
}

static bool closes(Bracket bracket, Span token, Span previous) {
    switch (bracket.context) {
    case IN_SCRIPT: return false;
    case IN_BLOCK:
    case IN_INTERPOLATION: return span_is(token, "}");
    case IN_PARENTHESES:
    case IN_TYPE_ARGUMENTS: return span_is(token, ")");
    case IN_SQUARE_BRACKETS: return span_is(token, "]");
    case IN_ANGLE_BRACKETS: return span_is(token, ">");
    case IN_PARAMETERS: return span_is(token, "|") && !is_union_bar(token, previous);
    case IN_STRING: return span_is(token, span_is(bracket.opener, "\\\"") ? "\\\"" : "\" \"\"\"");
    }
    return false;
}

// The context that `token` opens; IN_SCRIPT if it opens none.
static Context opens(const Site *site, Span token) {
    if (site_bracket(site, 1).context == IN_STRING)
        return span_is(token, "{") ? IN_INTERPOLATION : IN_SCRIPT;
    Span previous = site_token(site, 1);
    bool after_member = span_is(site_token(site, 2), ". ::");
    bool after_type = span_is(previous, "list dict tuple ordered stream") && !after_member;
    bool after_keyword = span_is(previous, "use slice destruct * do pass guard retry timeout");

    if (span_is(token, "\" \"\"\" \\\"")) return IN_STRING;
    if (span_is(token, "{")) return IN_BLOCK;
    if (span_is(token, "[")) return IN_SQUARE_BRACKETS;
    if (span_is(token, "(")) return after_type ? IN_TYPE_ARGUMENTS : IN_PARENTHESES;
    if (span_is(token, "<") && after_keyword && !after_member) return IN_ANGLE_BRACKETS;
    if (span_is(token, "|") && !is_union_bar(token, previous)) return IN_PARAMETERS;
    return IN_SCRIPT;
}

static void open_bracket(Site *site, Context context, Span token) {
    Bracket bracket = {.context = context, .opener = token, .owner = site_token(site, 1)};
    if (site->closed.context == IN_ANGLE_BRACKETS) bracket.owner = site->closed.owner;
    bracket.before_owner = site_token(site, 2);
    VEC_PUSH(site->arena, site->open, bracket);
}

void site_add_token(Site *site, Span token) {
    Bracket closed = {.context = IN_SCRIPT};
    Context opened = opens(site, token);
    if (closes(site_bracket(site, 1), token, site_token(site, 1))) {
        closed = VEC_POP(site->open);
    } else if (opened != IN_SCRIPT) {
        open_bracket(site, opened, token);
    } else if (site->open.count && span_is(token, ": ,")) {
        VEC_LAST(site->open).after_colon = span_is(token, ":");
    }
    site->closed = closed;
    VEC_PUSH(site->arena, site->tokens, token);
}

static uint32_t token_length(const char *text) {
    static const char *const operators[] = {"\"\"\"", "...", "---", "->", "=>", ":>", "::", "??",
                                            "&&",     "||",  "==",  "!=", "<=", ">=", ".?", ".!"};
    for (size_t i = 0; i < COUNT_OF(operators); i++) {
        size_t length = strlen(operators[i]);
        if (strncmp(text, operators[i], length) == 0) return (uint32_t)length;
    }
    bool is_word = is_word_character(*text) || *text == '$' || *text == '#';
    uint32_t length = 1;
    while (is_word ? is_word_character(text[length]) : is_utf8_continuation(text[length])) length++;
    return length;
}

void site_finish(Site *site, const Source *source, uint32_t offset) {
    const char *text = source->text;
    uint32_t start = offset + (uint32_t)strspn(text + offset, " \t\r");
    // The parser takes the first half of `->` or `!=` where only that half could stand.
    Span last = site_token(site, 1);
    if (span_is(last, "- ! .") && last.start + token_length(text + last.start) > offset)
        start = VEC_POP(site->tokens).start;
    bool at_comment = text[start] == '#' && !(text[start + 1] >= 'A' && text[start + 1] <= 'Z');
    if (start < source->length && text[start] != '\n' && !at_comment) {
        site->found = (Span){source, start, start + token_length(text + start)};
        return;
    }
    // The end of the source is shown after the last token, not on an empty line below it.
    uint32_t end = site->tokens.count ? site_token(site, 1).end : offset;
    site->found = (Span){source, end, end};
}

bool site_is_stray_closer(const Site *site) {
    return site->open.count == 0 && span_is(site->found, ") ] } , \"\"\"");
}

static uint32_t indentation(Span line) {
    return (uint32_t)strspn(line.source->text + line.start, " \t");
}

uint32_t site_next_statement(const Site *site) {
    const Source *source = site->found.source;
    if (site->tokens.count == 1 && span_is(site_token(site, 1), "---")) return source->length;
    for (size_t i = 0; i < site->open.count; i++)
        if (span_is(site->open.items[i].opener, "\"\"\"")) return source->length;

    // Among statements, the next is indented no more than this one. Elsewhere, trust only the
    // margin.
    uint32_t number = span_position(site->found).line;
    bool among_statements =
        site_bracket(site, 1).context <= IN_BLOCK && !site_is_stray_closer(site);
    uint32_t most = among_statements ? indentation(source_line(source, number)) : 0;
    while (++number <= source->line_count) {
        Span line = source_line(source, number);
        uint32_t indent = indentation(line);
        char first = source->text[line.start + indent];
        bool begins = is_word_character(first) || (first && strchr("$\"([{|^", first));
        if (begins && indent <= most) return line.start;
    }
    return source->length;
}
