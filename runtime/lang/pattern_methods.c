// pattern_methods.c: the methods of strings that take a regular expression.
#include "core/interrupt.h"
#include "core/list.h"
#include "core/record.h"
#include "lang/format.h"
#include "lang/method.h"
#include "lang/patterns.h"
#include "lang/regex.h"
#include "lang/search.h"

// The matches of one pattern in one subject, in turn.
typedef struct {
    RillAt at;
    RillValue subject, pattern;
    RillRegex *regex; // NULL for a pattern that is plain text.
    size_t from;
} Matcher;

static inline bool is_plain(RillValue pattern) {
    static const bool is_syntax[256] = {
        ['\\'] = true, ['^'] = true, ['$'] = true, ['.'] = true, ['|'] = true, ['?'] = true,
        ['*'] = true,  ['+'] = true, ['('] = true, [')'] = true, ['['] = true, ['{'] = true};
    for (size_t i = 0; i < rill_length(pattern); i++)
        if (is_syntax[(unsigned char)pattern.text[i]]) return false;
    return rill_length(pattern) > 0;
}

static RillValue between(RillValue string, size_t start, size_t end) {
    return rill_substring(string, start, end - start);
}

static Matcher start_matching(RillAt at, RillValue subject, RillValue pattern) {
    return (Matcher){at, subject, pattern, is_plain(pattern) ? NULL : rill_regex(at, pattern), 0};
}

static bool find_match(const Matcher *matcher, RillSpan *match) {
    RillValue subject = matcher->subject;
    if (matcher->regex)
        return rill_regex_find(matcher->at, matcher->regex, subject, matcher->from, match);
    rill_look_up();
    size_t skipped =
        rill_find(between(subject, matcher->from, rill_length(subject)), matcher->pattern);
    if (skipped == RILL_NO_OCCURRENCE) return false;
    size_t start = matcher->from + skipped;
    *match = (RillSpan){start, start + rill_length(matcher->pattern)};
    return true;
}

static bool next_match(Matcher *matcher, RillSpan *match) {
    size_t length = rill_length(matcher->subject);
    if (matcher->from > length || !find_match(matcher, match)) return false;

    // After an empty match, the search moves on by one character.
    matcher->from = match->end;
    if (match->start == match->end)
        matcher->from +=
            match->end < length ? rill_utf8_width(matcher->subject.text[match->end]) : 1;
    return true;
}

static size_t group_count(const Matcher *matcher) {
    return matcher->regex ? rill_regex_group_count(matcher->regex) : 0;
}

RillValue rill_method_is_match(RillAt at, RillValue self, RillArgs args) {
    Matcher matcher =
        start_matching(at, self, rill_sole_argument(at, "is_match", args, RILL_IS(STRING)));
    RillSpan match;
    return rill_bool(next_match(&matcher, &match));
}

// What `.match` gives for the last match, which has `index` characters before it.
static RillValue describe_match(const Matcher *matcher, RillSpan match, size_t index) {
    RillValue subject = matcher->subject;
    size_t count = group_count(matcher);
    RillValue *groups = rill_new_items(count);
    for (size_t i = 0; i < count; i++) groups[i] = rill_regex_group(matcher->regex, subject, i + 1);
    static RillRecordType record = {.keys = {"matched", "index", "groups"}};
    return rill_record_of(&record,
                          RILL_ARGS(between(subject, match.start, match.end),
                                    rill_number((double)index), rill_list_view(groups, count)));
}

RillValue rill_method_match(RillAt at, RillValue self, RillArgs args) {
    Matcher matcher =
        start_matching(at, self, rill_sole_argument(at, "match", args, RILL_IS(STRING)));
    RillSpan match;
    if (!next_match(&matcher, &match)) return rill_empty_dict();
    return describe_match(&matcher, match, rill_count_code_points(between(self, 0, match.start)));
}

RillValue rill_all_matches(RillAt at, RillValue subject, RillValue pattern) {
    Matcher matcher = start_matching(at, subject, pattern);
    RillListBuilder matches = {0};
    size_t counted = 0, index = 0;
    for (RillSpan match; next_match(&matcher, &match); counted = match.start) {
        index += rill_count_code_points(between(subject, counted, match.start));
        rill_list_push(&matches, describe_match(&matcher, match, index));
    }
    return rill_list_finish(&matches);
}

RillValue rill_split_at_matches(RillAt at, RillValue subject, RillValue pattern) {
    Matcher matcher = start_matching(at, subject, pattern);
    RillListBuilder parts = {0};
    size_t done = 0, length = rill_length(subject);
    for (RillSpan match; next_match(&matcher, &match);) {
        if (match.start == match.end && (match.start == done || match.start == length)) continue;
        rill_list_push(&parts, between(subject, done, match.start));
        done = match.end;
    }
    rill_list_push(&parts, between(subject, done, length));
    return rill_list_finish(&parts);
}

// Replacements

// What the `$…` at the start of some text stands for, and how many bytes it takes up.
typedef struct {
    RillValue text;
    size_t length;
} Reference;

#define PLAIN_DOLLAR ((Reference){RILL_TEXT("$"), 1})

// Two digits if there is such a group, else one.
static Reference numbered_group(const Matcher *matcher, RillValue rest) {
    Reference found = PLAIN_DOLLAR;
    size_t group = 0;
    for (size_t i = 1;
         i <= 2 && i < rill_length(rest) && rest.text[i] >= '0' && rest.text[i] <= '9'; i++) {
        group = group * 10 + (rest.text[i] - '0');
        if (group >= 1 && group <= group_count(matcher))
            found = (Reference){rill_regex_group(matcher->regex, matcher->subject, group), i + 1};
    }
    return found;
}

static Reference named_group(const Matcher *matcher, RillValue rest) {
    if (!matcher->regex || !rill_regex_has_names(matcher->regex)) return PLAIN_DOLLAR;
    size_t close = rill_find(rest, RILL_TEXT(">"));
    if (close == RILL_NO_OCCURRENCE) return PLAIN_DOLLAR;
    size_t group = rill_regex_group_named(matcher->regex, between(rest, 2, close));
    if (group == 0) return (Reference){RILL_TEXT(""), close + 1};
    return (Reference){rill_regex_group(matcher->regex, matcher->subject, group), close + 1};
}

static Reference reference(const Matcher *matcher, RillSpan match, RillValue rest) {
    RillValue subject = matcher->subject;
    switch (rill_length(rest) > 1 ? rest.text[1] : '\0') {
    case '$': return (Reference){RILL_TEXT("$"), 2};
    case '&': return (Reference){between(subject, match.start, match.end), 2};
    case '`': return (Reference){between(subject, 0, match.start), 2};
    case '\'': return (Reference){between(subject, match.end, rill_length(subject)), 2};
    case '<': return named_group(matcher, rest);
    default: return numbered_group(matcher, rest);
    }
}

static void expand(RillText *text, const Matcher *matcher, RillSpan match, RillValue rest) {
    for (size_t dollar; (dollar = rill_find(rest, RILL_TEXT("$"))) != RILL_NO_OCCURRENCE;) {
        Reference found = reference(matcher, match, between(rest, dollar, rill_length(rest)));
        rill_text_add_string(text, between(rest, 0, dollar));
        rill_text_add_string(text, found.text);
        rest = between(rest, dollar + found.length, rill_length(rest));
    }
    rill_text_add_string(text, rest);
}

static RillValue replace_matches(Matcher matcher, RillValue replacement, bool all) {
    RillValue subject = matcher.subject;
    RillText text = {0};
    size_t done = 0;
    RillSpan match;
    if (!next_match(&matcher, &match)) return subject;
    do {
        rill_text_add_string(&text, between(subject, done, match.start));
        expand(&text, &matcher, match, replacement);
        done = match.end;
    } while (all && next_match(&matcher, &match));
    rill_text_add_string(&text, between(subject, done, rill_length(subject)));
    return rill_text_finish(&text);
}

// The usual case, with plain text on both sides, for which the result's length is known first.
static inline RillValue replace_every(RillValue subject, RillValue needle, RillValue replacement) {
    RillOccurrences found;
    rill_find_all(&found, subject, needle, SIZE_MAX);
    size_t count = found.count, done = 0;
    if (count == 0) return subject;
    size_t length = rill_length(subject) - count * rill_length(needle) +
                    rill_array_size(count, rill_length(replacement));

    char *text = rill_new_text(length), *out = text;
    for (size_t i = 0; i < count; i++) {
        rill_look_up();
        size_t place = found.places[i];
        out = rill_put_string(out, between(subject, done, place));
        out = rill_put_string(out, replacement);
        done = place + rill_length(needle);
    }
    rill_put_string(out, between(subject, done, rill_length(subject)));
    return rill_string_view(text, length, subject.head & replacement.head & RILL_ASCII);
}

enum { STRIDE = 16 };

// The same for one byte in a short text. Pieces are copied in whole strides, whatever their length,
// and the next piece overwrites the excess.
static inline RillValue replace_byte(RillValue subject, RillValue byte, RillValue replacement) {
    RillMarks marks = rill_marks(subject, byte);
    if (!(marks & (marks - 1))) return subject; // Only its end is marked.
    char source[RILL_MARKED_BYTES + STRIDE], inserted[STRIDE] = "";
    rill_put_string(source, subject);
    rill_put_string(inserted, replacement);
    size_t added = rill_length(replacement);
    RillPen pen =
        rill_pen(rill_length(subject) + rill_field_count(subject, byte, marks) * added + STRIDE);
    pen.flags &= subject.head & replacement.head;
    for (size_t start = 0; marks; marks &= marks - 1) {
        size_t length = rill_first_mark(marks) - start;
        for (size_t i = 0; i < length; i += STRIDE)
            memcpy(pen.next + i, source + start + i, STRIDE);
        memcpy(pen.next + length, inserted, STRIDE);
        pen.next += length + added;
        start += length + 1;
    }
    pen.next -= added;
    return rill_pen_finish(&pen);
}

// It is kept in one piece, since gcc cannot see the bounds of `replace_byte` from a copy of a part.
__attribute__((noinline)) RillValue rill_replace_text(RillValue subject, RillValue needle,
                                                      RillValue replacement) {
    bool is_short = rill_length(subject) < RILL_MARKED_BYTES && rill_length(replacement) <= STRIDE;
    if (is_short && rill_length(needle) == 1) return replace_byte(subject, needle, replacement);
    return replace_every(subject, needle, replacement);
}

static inline bool has_references(RillValue replacement) {
    for (size_t i = 0; i < rill_length(replacement); i++)
        if (replacement.text[i] == '$') return true;
    return false;
}

RillValue rill_method_replace(RillAt at, RillValue self, RillArgs args) {
    RillMethodCall call = rill_method_call(at, "replace", args, 2);
    RillValue pattern = rill_required(call, 0, RILL_IS(STRING));
    RillValue replacement = rill_required(call, 1, RILL_IS(STRING));
    return replace_matches(start_matching(at, self, pattern), replacement, false);
}

RillValue rill_method_replace_all(RillAt at, RillValue self, RillArgs args) {
    RillMethodCall call = rill_method_call(at, "replace_all", args, 2);
    RillValue pattern = rill_required(call, 0, RILL_IS(STRING));
    RillValue replacement = rill_required(call, 1, RILL_IS(STRING));
    if (!is_plain(pattern) || has_references(replacement))
        return replace_matches(start_matching(at, self, pattern), replacement, true);
    return rill_replace_text(self, pattern, replacement);
}
