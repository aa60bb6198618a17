#include "lang/regex_literals.h"

#include "core/list.h"
#include "core/text.h"

#include <ctype.h>

enum { DEEPEST_GROUP = 32 };

typedef struct {
    const char *next, *end;
    size_t most;
    int depth;
    bool is_lost; // It has met something whose extent or meaning it is not sure of.
} Reader;

static char peek(const Reader *reader) { return reader->next < reader->end ? *reader->next : '\0'; }

static bool take(Reader *reader, const char *text) {
    size_t length = strlen(text);
    if ((size_t)(reader->end - reader->next) < length || memcmp(reader->next, text, length) != 0)
        return false;
    reader->next += length;
    return true;
}

static void skip_past(Reader *reader, char last) {
    while (reader->next < reader->end && *reader->next != last)
        reader->next += *reader->next == '\\' && reader->next + 1 < reader->end ? 2 : 1;
    reader->is_lost |= reader->next == reader->end;
    reader->next += !reader->is_lost;
}

typedef enum { ONCE, AT_LEAST_ONCE, PERHAPS_NEVER } Times;

// A brace that starts no count would be an ordinary character, which is too rare to follow.
static Times read_quantifier(Reader *reader) {
    Times times = take(reader, "+") ? AT_LEAST_ONCE : ONCE;
    if (times == ONCE && (take(reader, "*") || take(reader, "?"))) times = PERHAPS_NEVER;
    if (times == ONCE && take(reader, "{")) {
        reader->is_lost |= !isdigit((unsigned char)peek(reader));
        times = peek(reader) == '0' ? PERHAPS_NEVER : AT_LEAST_ONCE;
        while (isdigit((unsigned char)peek(reader)) || peek(reader) == ',') reader->next++;
        reader->is_lost |= !take(reader, "}");
    }
    if (times != ONCE) take(reader, "?");
    return times;
}

static RillValue read_alternatives(Reader *reader);

// After the opening bracket. What is only looked at, ahead or behind, gives no requirement.
static RillValue read_group(Reader *reader) {
    bool looks =
        take(reader, "?=") || take(reader, "?!") || take(reader, "?<=") || take(reader, "?<!");
    if (!looks && take(reader, "?<"))
        skip_past(reader, '>');
    else if (!looks && !take(reader, "?:"))
        reader->is_lost |= peek(reader) == '?'; // Flags may make letters match in either case.
    reader->is_lost |= ++reader->depth > DEEPEST_GROUP;
    RillValue inner = read_alternatives(reader);
    reader->depth--;
    reader->is_lost |= !take(reader, ")");
    return looks ? rill_empty_list() : inner;
}

// The character that an atom stands for; or a group's requirements, which any other atom has none
// of.
static RillValue read_atom(Reader *reader) {
    if (take(reader, "(")) return read_group(reader);
    if (take(reader, "[")) {
        skip_past(reader, ']');
        return rill_empty_list();
    }
    if (take(reader, ".") || take(reader, "^") || take(reader, "$")) return rill_empty_list();
    if (take(reader, "\\") &&
        (reader->next == reader->end || isalnum((unsigned char)peek(reader)))) {
        reader->is_lost |= reader->next == reader->end || !strchr("dDwWsSbBfnrtv", *reader->next++);
        return rill_empty_list();
    }
    RillValue character = rill_string_view(reader->next, rill_utf8_width(*reader->next), false);
    reader->next += rill_length(character);
    return character;
}

static void end_run(RillText *run, RillListBuilder *requirements) {
    if (run->length == 0) return;
    RillValue text = rill_text_finish(run);
    rill_list_push(requirements, rill_list(&text, 1));
}

// Up to a `|` or a `)`. Characters that must come side by side are one run.
static RillValue read_sequence(Reader *reader) {
    RillListBuilder requirements = {0};
    RillText run = {0};
    while (!reader->is_lost && reader->next < reader->end &&
           !(*reader->next == '|' || *reader->next == ')')) {
        RillValue atom = read_atom(reader);
        Times times = read_quantifier(reader);
        bool is_character = rill_kind(atom) == RILL_STRING;
        if (is_character && times != PERHAPS_NEVER) rill_text_add_string(&run, atom);
        if (!is_character || times != ONCE) end_run(&run, &requirements);
        if (!is_character && times != PERHAPS_NEVER) rill_list_add_all(&requirements, atom);
    }
    end_run(&run, &requirements);
    return rill_list_finish(&requirements);
}

static size_t shortest_of(RillValue strings) {
    size_t shortest = SIZE_MAX;
    for (size_t i = 0; i < rill_length(strings); i++)
        if (rill_length(strings.items[i]) < shortest) shortest = rill_length(strings.items[i]);
    return shortest;
}

// The requirement that is likely to be met least often; unset if there is none.
static RillValue strictest(RillValue requirements) {
    RillValue best = rill_unset();
    for (size_t i = 0; i < rill_length(requirements); i++) {
        RillValue each = requirements.items[i];
        if (!rill_is_set(best) || shortest_of(each) > shortest_of(best)) best = each;
    }
    return best;
}

// Several alternatives give one requirement, which has the strictest of each.
static RillValue read_alternatives(Reader *reader) {
    RillValue requirements = read_sequence(reader);
    if (peek(reader) != '|') return requirements;
    RillListBuilder any = {0};
    bool has_all = true;
    for (;; requirements = read_sequence(reader)) {
        RillValue best = strictest(requirements);
        has_all &= rill_is_set(best);
        if (has_all) rill_list_add_all(&any, best);
        if (reader->is_lost || !take(reader, "|")) break;
    }
    RillValue strings = rill_list_finish(&any);
    return has_all && rill_length(strings) <= reader->most ? rill_list(&strings, 1)
                                                           : rill_empty_list();
}

RillValue rill_regex_requirements(RillValue pattern, size_t most) {
    Reader reader = {
        .next = pattern.text, .end = pattern.text + rill_length(pattern), .most = most};
    RillValue requirements = read_alternatives(&reader);
    return reader.is_lost || reader.next < reader.end ? rill_empty_list() : requirements;
}
