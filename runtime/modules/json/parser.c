#include "modules/json/parser.h"

#include "core/dict.h"
#include "core/failure.h"
#include "core/interrupt.h"
#include "core/list.h"
#include "core/text.h"
#include "modules/json/json.h"

#include <math.h>

enum {
    MOST_ALTERNATIVES = 16, // Keys remembered as coming at one place.
    MOST_KEYS = 1 << 15,    // Past so many, the next document starts afresh.
    TABLE_MEMBERS = 32,
    FIRST_CAPACITY = 16
};

// The keys of past objects form a tree, in which the path to a key spells the keys before it.
// The start of an object is a key without a name.
typedef struct RillJsonKey Key;
struct RillJsonKey {
    Key *likeliest;   // Of the keys that came after this one, the latest.
    Key *alternative; // The next latest to come where this one did.
    Key *inner;       // The start of the objects within this key's value.
    const Key *previous;
    const RillShape *shape; // Of an object that ends here, once one has.
    RillValue name;
    size_t length;
    char spelling[]; // As written, with its quotes; at least a block.
};

// An open object or array.
typedef struct RillJsonFrame {
    Key *key;    // The key whose value is being read; for an array, the key that it is under.
    size_t base; // Where its members start among the parser's values.
    char closer;
} Frame;

// One document's progress. The compiler keeps it in registers, so only inline code may see it.
typedef struct {
    RillJsonParser *parser;
    const char *end;
    Frame frame;  // The innermost; its closer is 0 outside all.
    size_t depth; // How many are saved in the parser.
    size_t count; // How many of the parser's values are in use.
} Reading;

#define INLINE static inline __attribute__((always_inline))

INLINE const char *skip_space(const char *p, const char *end) {
    while (RILL_UNLIKELY((unsigned char)*p <= ' ') && p < end && rill_json_is_space(*p)) p++;
    return p;
}

// Keys

static Key *new_key(RillJsonParser *parser, const char *spelling, size_t length) {
    Key *key = rill_new(sizeof *key + (length < RILL_BLOCK_SIZE ? RILL_BLOCK_SIZE : length));
    memcpy(key->spelling, spelling, length);
    key->length = length;
    parser->key_count++;
    return key;
}

INLINE bool is_spelt_at(const Key *key, const char *p, const char *end) {
    if (RILL_UNLIKELY(key->length > RILL_BLOCK_SIZE))
        return (size_t)(end - p) >= key->length && memcmp(p, key->spelling, key->length) == 0;
    unsigned same = rill_block_equal(rill_block_load(p), rill_block_load(key->spelling));
    return (~same & rill_block_first(key->length)) == 0;
}

// Unlinks the key at `p` from those known to follow `previous`, if it is one of them.
static Key *take_known_key(Key *previous, const char *p, const char *end) {
    Key **link = &previous->likeliest;
    for (int tried = 1; *link; tried++, link = &(*link)->alternative) {
        Key *key = *link;
        if (is_spelt_at(key, p, end)) {
            *link = key->alternative;
            return key;
        }
        if (tried == MOST_ALTERNATIVES) key->alternative = NULL;
    }
    return NULL;
}

static Key *read_new_key(RillJsonParser *parser, const Key *previous, const char *p) {
    RillValue name = rill_unset();
    const char *stop = *p == '"' ? rill_json_string(p + 1, &name, &parser->fault)
                                 : rill_json_expected(&parser->fault, p, "a key in double quotes");
    if (!stop) return NULL;
    Key *key = new_key(parser, p, stop - p);
    key->previous = previous;
    key->name = rill_string_copy(name);
    return key;
}

static Key *read_unlikely_key(RillJsonParser *parser, Key *previous, const char *p,
                              const char *end) {
    Key *key = take_known_key(previous, p, end);
    if (!key) key = read_new_key(parser, previous, p);
    if (!key) return NULL;
    key->alternative = previous->likeliest;
    return previous->likeliest = key;
}

// Reads a key and its colon.
INLINE const char *read_key(Reading *reading, const char *p) {
    p = skip_space(p, reading->end);
    Key *key = reading->frame.key->likeliest;
    if (RILL_UNLIKELY(!key || !is_spelt_at(key, p, reading->end))) {
        key = read_unlikely_key(reading->parser, reading->frame.key, p, reading->end);
        if (!key) return NULL;
    }
    reading->frame.key = key;
    p = skip_space(p + key->length, reading->end);
    return *p == ':' ? p + 1 : rill_json_expected(&reading->parser->fault, p, "`:`");
}

// Objects and arrays

// Of a key that repeats, the first place and the last value count; such an object has no shape.
static RillValue first_object_ending_at(Key *last, const RillValue *values, size_t count) {
    RillValue *names = rill_new_items(count);
    const Key *key = last;
    for (size_t i = count; i-- > 0; key = key->previous) names[i] = key->name;

    RillDictBuilder *builder = rill_dict_builder();
    for (size_t i = 0; i < count; i++) rill_dict_put(builder, names[i], values[i]);
    RillValue object = rill_dict_finish(builder);
    if (rill_dict_count(object) == count) last->shape = object.dict->shape;
    return object;
}

INLINE RillValue object_ending_at(Key *last, const RillValue *values, size_t count) {
    if (RILL_UNLIKELY(!last->shape)) return first_object_ending_at(last, values, count);
    RillDict *dict = rill_dict_new(last->shape);
    memcpy(dict->values, values, count * sizeof *values);
    return rill_dict_view(dict);
}

static void *doubled(const void *array, size_t *capacity, size_t size) {
    size_t used = *capacity * size;
    *capacity = used ? 2 * *capacity : FIRST_CAPACITY;
    void *larger = rill_alloc(rill_array_size(*capacity, size));
    return used ? memcpy(larger, array, used) : larger;
}

// An object with many members is likely a table by ID, whose values are all alike.
static Key *first_inner(RillJsonParser *parser, const Key *key, size_t members_before) {
    bool in_table = members_before >= TABLE_MEMBERS && key->previous && key->previous->inner;
    return in_table ? key->previous->inner : new_key(parser, "", 0);
}

INLINE void open_frame(Reading *reading, char closer) {
    RillJsonParser *parser = reading->parser;
    if (RILL_UNLIKELY(reading->depth == parser->frame_capacity))
        parser->frames = doubled(parser->frames, &parser->frame_capacity, sizeof(Frame));
    parser->frames[reading->depth++] = reading->frame;

    Key *key = reading->frame.key;
    if (closer == '}' && RILL_UNLIKELY(!key->inner))
        key->inner = first_inner(parser, key, reading->count - reading->frame.base);
    reading->frame = (Frame){closer == '}' ? key->inner : key, reading->count, closer};
}

INLINE void add_member(Reading *reading, RillValue member) {
    RillJsonParser *parser = reading->parser;
    if (RILL_UNLIKELY(reading->count == parser->value_capacity))
        parser->values = doubled(parser->values, &parser->value_capacity, sizeof member);
    parser->values[reading->count++] = member;
}

INLINE RillValue close_frame(Reading *reading) {
    Frame frame = reading->frame;
    const RillValue *members = reading->parser->values + frame.base;
    size_t count = reading->count - frame.base;
    reading->count = frame.base;
    reading->frame = reading->parser->frames[--reading->depth];
    return frame.closer == '}' ? object_ending_at(frame.key, members, count)
                               : rill_list(members, count);
}

// Values

#define STARTS_WITH(p, word) (memcmp(p, word, sizeof(word) - 1) == 0)

// Tried only for what has been refused as a value, so it costs other documents nothing.
RILL_COLD static const char *read_non_finite(const char *p, RillValue *v) {
    bool negative = *p == '-';
    if (STARTS_WITH(p, "NaN")) {
        *v = rill_number(NAN);
        return p + strlen("NaN");
    }
    if (!STARTS_WITH(p + negative, "Infinity")) return NULL;
    *v = rill_number(negative ? -INFINITY : INFINITY);
    return p + negative + strlen("Infinity");
}

INLINE const char *read_scalar(const char *p, RillValue *v, RillJsonFault *fault) {
    if (*p == '"') return rill_json_string(p + 1, v, fault);
    if ((*p >= '0' && *p <= '9') || *p == '-') return rill_json_number(p, v, fault);
    bool is_false = STARTS_WITH(p, "false");
    if (is_false | STARTS_WITH(p, "true")) {
        *v = rill_bool(!is_false);
        return p + strlen("true") + is_false;
    }
    if (!STARTS_WITH(p, "null")) return rill_json_expected(fault, p, "a value");
    *v = rill_null();
    return p + strlen("null");
}

// Opens objects and arrays until it meets a whole value: a scalar, `{}` or `[]`.
INLINE const char *descend(Reading *reading, const char *p, RillValue *v) {
    RillJsonFault *fault = &reading->parser->fault;
    while (p) {
        p = skip_space(p, reading->end);
        if (*p != '{' && *p != '[') {
            const char *stop = read_scalar(p, v, fault);
            return RILL_UNLIKELY(!stop) && reading->parser->allow_nan ? read_non_finite(p, v)
                                                                      : stop;
        }
        if (reading->depth == RILL_JSON_MAX_DEPTH) return rill_json_expected(fault, p, NULL);

        char closer = *p == '{' ? '}' : ']';
        p = skip_space(p + 1, reading->end);
        if (*p == closer) {
            *v = closer == '}' ? rill_empty_dict() : rill_empty_list();
            return p + 1;
        }
        open_frame(reading, closer);
        if (closer == '}') p = read_key(reading, p);
    }
    return NULL;
}

// Closes objects and arrays around `v`, until another value is due or none is open.
INLINE const char *ascend(Reading *reading, const char *p, RillValue *v) {
    for (; reading->depth > 0; p++) {
        add_member(reading, *v);
        p = skip_space(p, reading->end);
        bool in_object = reading->frame.closer == '}';
        if (*p == ',') return in_object ? read_key(reading, p + 1) : p + 1;
        if (*p != reading->frame.closer) {
            return rill_json_expected(&reading->parser->fault, p,
                                      in_object ? "`,` or `}`" : "`,` or `]`");
        }
        *v = close_frame(reading);
    }
    return p;
}

static RillValue refuse(RillJsonParser *parser, RillJsonFault fault) {
    parser->fault = fault;
    return rill_unset();
}

RillValue rill_json_parse_start(RillJsonParser *parser, RillValue text, size_t *length) {
    if (!parser->root || parser->key_count > MOST_KEYS) {
        *parser = (RillJsonParser){.allow_nan = parser->allow_nan, .looks_up = parser->looks_up};
        parser->root = new_key(parser, "", 0);
    }
    const char *p = text.text;
    Reading reading = {.parser = parser, .end = p + rill_length(text), .frame.key = parser->root};
    // Files that were joined with `cat` have a byte-order mark at the start of a later line.
    if (STARTS_WITH(p, "\xef\xbb\xbf")) p += 3;
    p = skip_space(p, reading.end);
    if (p == reading.end) return refuse(parser, (RillJsonFault){p, "a value", RILL_JSON_BLANK});

    RillValue v = rill_unset();
    do {
        if (rill_is_interrupted() && parser->looks_up) rill_look_up();
        p = descend(&reading, p, &v);
        if (p) p = ascend(&reading, p, &v);
        if (!p) return rill_unset();
    } while (reading.depth > 0);
    *length = p - text.text;
    return v;
}

RillValue rill_json_parse(RillJsonParser *parser, RillValue text) {
    size_t length;
    RillValue v = rill_json_parse_start(parser, text, &length);
    if (!rill_is_set(v)) return v;
    const char *end = text.text + rill_length(text), *p = skip_space(text.text + length, end);
    if (p == end) return v;
    return refuse(parser, (RillJsonFault){p, "nothing after the value", RILL_JSON_MORE_FOLLOWS});
}
