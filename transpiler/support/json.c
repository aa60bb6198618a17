#include "support/json.h"

#include "support/map.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_DEPTH = 200, REPLACEMENT_CHARACTER = 0xfffd };

typedef struct {
    Arena *arena;
    Diags *diags;
    const Source *source;
    const char *next; // The text ends in a NUL, so looking ahead needs no bounds.
    size_t depth;
} Reader;

static uint32_t offset_of(const Reader *reader) {
    return (uint32_t)(reader->next - reader->source->text);
}

static bool fail(Reader *reader, const char *expected) {
    uint32_t offset = offset_of(reader);
    bool is_at_end = offset == reader->source->length;
    Diag *error = diag_error(reader->diags, (Span){reader->source, offset, offset}, NULL,
                             "this is not JSON: expected %s%s", expected,
                             is_at_end ? " before the end of the file" : "");
    if (*reader->next == '/') diag_help(error, "JSON has no comments");
    if (*reader->next == '\'') diag_help(error, "JSON's strings are in double quotes");
    return false;
}

static void skip_blanks(Reader *reader) { reader->next += strspn(reader->next, " \t\r\n"); }

static bool accept(Reader *reader, const char *word) {
    size_t length = strlen(word);
    if (strncmp(reader->next, word, length) != 0) return false;
    reader->next += length;
    return true;
}

// Strings

static bool read_code_unit(Reader *reader, uint32_t *unit) {
    char digits[5] = {0};
    for (size_t i = 0; i < 4; i++) {
        if (!isxdigit((unsigned char)*reader->next)) return fail(reader, "four hexadecimal digits");
        digits[i] = *reader->next++;
    }
    *unit = (uint32_t)strtoul(digits, NULL, 16);
    return true;
}

// A character beyond U+FFFF is written as two escapes, a surrogate pair. Half of one is no text.
static bool read_unicode_escape(Reader *reader, Buffer *text) {
    uint32_t unit, low;
    if (!read_code_unit(reader, &unit)) return false;
    const char *after_first = reader->next;
    if ((unit & 0xfc00) == 0xd800 && accept(reader, "\\u")) {
        if (!read_code_unit(reader, &low)) return false;
        if ((low & 0xfc00) == 0xdc00) {
            unit = 0x10000 + ((unit & 0x3ff) << 10) + (low & 0x3ff);
        } else {
            reader->next = after_first;
        }
    }
    buffer_put_utf8(text, unit >= 0xd800 && unit <= 0xdfff ? REPLACEMENT_CHARACTER : unit);
    return true;
}

static bool read_escape(Reader *reader, Buffer *text) {
    static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
    if (accept(reader, "u")) return read_unicode_escape(reader, text);
    const char *letter = *reader->next ? strchr(letters, *reader->next) : NULL;
    if (!letter) return fail(reader, "an escape such as `\\n` or `\\\\`");
    reader->next++;
    buffer_putc(text, meanings[letter - letters]);
    return true;
}

static bool read_string(Reader *reader, Json *json) {
    Buffer text = {0};
    bool ok = true;
    while (ok && !accept(reader, "\"")) {
        if ((unsigned char)*reader->next < ' ') {
            ok = fail(reader, "the string's closing quote");
        } else if (accept(reader, "\\")) {
            ok = read_escape(reader, &text);
        } else {
            buffer_putc(&text, *reader->next++);
        }
    }
    json->kind = JSON_IS_STRING;
    json->length = text.length;
    json->text = buffer_finish(&text, reader->arena);
    return ok;
}

// Numbers

static bool read_digits(Reader *reader) {
    size_t count = strspn(reader->next, "0123456789");
    reader->next += count;
    return count > 0 || fail(reader, "a digit");
}

static bool read_number(Reader *reader, Json *json) {
    json->kind = JSON_IS_NUMBER;
    json->number = strtod(reader->next, NULL);
    accept(reader, "-");
    if (!accept(reader, "0") && !read_digits(reader)) return false;
    if (accept(reader, ".") && !read_digits(reader)) return false;
    if (!accept(reader, "e") && !accept(reader, "E")) return true;
    if (!accept(reader, "+")) accept(reader, "-");
    return read_digits(reader);
}

// Arrays and objects

static Json *read_value(Reader *reader);

static Json *read_member(Reader *reader) {
    skip_blanks(reader);
    const Json *key = NULL;
    if (*reader->next == '"') {
        key = read_value(reader);
    } else {
        fail(reader, "a name in double quotes");
    }
    if (!key || !(accept(reader, ":") || fail(reader, "`:`"))) return NULL;
    Json *member = read_value(reader);
    if (member) member->key = key;
    return member;
}

static bool read_items(Reader *reader, Json *json, JsonKind kind) {
    bool is_object = kind == JSON_IS_OBJECT;
    const char *closer = is_object ? "}" : "]";
    json->kind = kind;
    skip_blanks(reader);
    if (accept(reader, closer)) return true;

    Map members = {0};
    do {
        Json *item = is_object ? read_member(reader) : read_value(reader);
        if (!item) return false;
        Json *namesake = is_object ? map_get(&members, item->key->text) : NULL;
        if (namesake) {
            *namesake = *item;
            continue;
        }
        if (is_object) map_put(reader->arena, &members, item->key->text, item);
        VEC_PUSH(reader->arena, json->items, item);
    } while (accept(reader, ","));
    return accept(reader, closer) || fail(reader, is_object ? "`,` or `}`" : "`,` or `]`");
}

static bool read_content(Reader *reader, Json *json) {
    if (reader->depth > MAX_DEPTH) return fail(reader, "fewer levels of nesting");
    if (accept(reader, "{")) return read_items(reader, json, JSON_IS_OBJECT);
    if (accept(reader, "[")) return read_items(reader, json, JSON_IS_ARRAY);
    if (accept(reader, "\"")) return read_string(reader, json);
    if (*reader->next == '-' || isdigit((unsigned char)*reader->next))
        return read_number(reader, json);
    if (accept(reader, "null")) return true;
    json->kind = JSON_IS_BOOL;
    json->truth = accept(reader, "true");
    return json->truth || accept(reader, "false") || fail(reader, "a value");
}

// Also moves past the blanks on both sides of it.
static Json *read_value(Reader *reader) {
    Json *json = ARENA_NEW(reader->arena, Json);
    skip_blanks(reader);
    uint32_t start = offset_of(reader);
    reader->depth++;
    if (!read_content(reader, json)) return NULL;
    reader->depth--;
    json->span = (Span){reader->source, start, offset_of(reader)};
    skip_blanks(reader);
    return json;
}

const Json *json_parse(Arena *arena, const Source *source, Diags *diags) {
    Reader reader = {arena, diags, source, source->text, 0};
    const Json *json = read_value(&reader);
    if (!json || offset_of(&reader) == source->length) return json;
    fail(&reader, "the end of the file");
    return NULL;
}

const Json *json_member(const Json *object, const char *name) {
    if (!object || object->kind != JSON_IS_OBJECT) return NULL;
    VEC_EACH (member, object->items) {
        if (strcmp((*member)->key->text, name) == 0) return *member;
    }
    return NULL;
}

const char *json_kind_name(JsonKind kind) {
    static const char *const names[] = {
        [JSON_IS_NULL] = "null",       [JSON_IS_BOOL] = "true or false",
        [JSON_IS_NUMBER] = "a number", [JSON_IS_STRING] = "a string",
        [JSON_IS_ARRAY] = "an array",  [JSON_IS_OBJECT] = "an object"};
    return names[kind];
}
