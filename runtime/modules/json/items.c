// `json::items`: the elements of one array, without the document around them.
//
// The rest of the document is checked as it goes by, and never kept, so a file that is cut short
// or malformed after the array still halts.
#include "async/stream.h"
#include "core/list.h"
#include "lang/format.h"
#include "modules/json/json.h"
#include "modules/json/reader.h"
#include "modules/options.h"

#include <math.h>

typedef struct {
    RillJsonReader reader;
    RillValue path; // A list of keys and indexes.
    bool in_array;  // An element of the current file has been given.
} Items;

#define HALT(at, reader, format, ...)                                                              \
    rill_halt(at, RILL_INVALID_INPUT, "%s, line %zu: " format, (reader)->input.decoder->name,      \
              (reader)->input.decoder->line + 1, __VA_ARGS__)

// Walking the outside of objects and arrays

// After a member: whether another follows. If not, the closer is taken.
static bool has_more(RillAt at, RillJsonReader *reader, char closer) {
    if (rill_json_take(at, reader, ',')) return true;
    if (rill_json_take(at, reader, closer)) return false;
    rill_json_refuse(at, reader, closer == '}' ? "`,` or `}`" : "`,` or `]`");
}

static RillValue take_key(RillAt at, RillJsonReader *reader) {
    if (rill_json_peek(at, reader) != '"') rill_json_refuse(at, reader, "a key in double quotes");
    RillValue key = rill_json_next_value(at, reader);
    if (!rill_json_take(at, reader, ':')) rill_json_refuse(at, reader, "`:`");
    return key;
}

static void skip_value(RillAt at, RillJsonReader *reader) {
    RillText closers = {0}; // Of the open objects and arrays, the innermost last.
    do {
        char closer = rill_json_take(at, reader, '{')   ? '}'
                      : rill_json_take(at, reader, '[') ? ']'
                                                        : 0;
        if (closer && !rill_json_take(at, reader, closer)) {
            if (closers.length == RILL_JSON_MAX_DEPTH) rill_json_refuse(at, reader, NULL);
            rill_text_add_char(&closers, closer);
        } else {
            if (!closer) rill_json_next_value(at, reader);
            while (closers.length > 0 && !has_more(at, reader, closers.data[closers.length - 1]))
                closers.length--;
        }
        if (closers.length > 0 && closers.data[closers.length - 1] == '}') take_key(at, reader);
    } while (closers.length > 0);
}

// Following the path

static RillValue describe_start(RillAt at, RillJsonReader *reader) {
    int next = rill_json_peek(at, reader);
    if (next == '{') return RILL_TEXT("an object");
    if (next == '[') return RILL_TEXT("an array");
    return rill_excerpt(rill_to_json(at, rill_json_next_value(at, reader)));
}

// Looks through the object that stands where the array should, for a member that is one.
static void help_with_object(RillAt at, Items *items) {
    RillJsonReader *reader = &items->reader;
    bool has_members = rill_json_take(at, reader, '{') && !rill_json_take(at, reader, '}');
    for (; has_members; has_members = has_more(at, reader, '}')) {
        RillValue key = take_key(at, reader);
        if (rill_json_peek(at, reader) != '[') {
            skip_value(at, reader);
            continue;
        }
        RillListBuilder path = {0};
        rill_list_add_all(&path, items->path);
        rill_list_push(&path, key);
        rill_help("the options `dict[path: %.*s]` lead to an array in it; for one object after "
                  "another, use `json::values` or `json::lines`",
                  RILL_SPELL(rill_to_string(at, rill_list_finish(&path))));
        return;
    }
    rill_help("for one object after another, use `json::values` or `json::lines`");
}

static _Noreturn void halt_on_other_kind(RillAt at, Items *items, size_t depth,
                                         const char *wanted) {
    RillJsonReader *reader = &items->reader;
    RillValue found = describe_start(at, reader);
    RillProvenance place = rill_json_place(reader);
    if (depth == rill_length(items->path) && rill_string_is(found, "an object"))
        help_with_object(at, items);
    RillValue where = depth ? rill_to_string(at, rill_sublist(items->path, 0, depth))
                            : RILL_TEXT("the top level");
    rill_halt(at, RILL_INVALID_INPUT, "%s, line %zu: expected %s at %.*s, got %.*s", place.file,
              place.number, wanted, RILL_SPELL(where), RILL_SPELL(found));
}

static void find_key(RillAt at, RillJsonReader *reader, RillValue wanted) {
    enum { MOST_SHOWN = 200 }; // Bytes.
    RillText others = {0};
    for (bool more = !rill_json_take(at, reader, '}'); more; more = has_more(at, reader, '}')) {
        RillValue key = take_key(at, reader);
        if (rill_same_string(key, wanted)) return;
        if (others.length < MOST_SHOWN)
            rill_text_printf(&others, "%s%.*s", others.length ? ", " : "",
                             RILL_SPELL(rill_quote(key)));
        skip_value(at, reader);
    }
    if (others.length) rill_help("its keys start with %.*s", RILL_SPELL(rill_text_view(&others)));
    HALT(at, reader, "the object has no key %.*s", RILL_SPELL(rill_quote(wanted)));
}

static void find_index(RillAt at, RillJsonReader *reader, double wanted) {
    size_t index = 0;
    for (bool more = !rill_json_take(at, reader, ']'); more; more = has_more(at, reader, ']')) {
        if ((double)index++ == wanted) return;
        skip_value(at, reader);
    }
    HALT(at, reader, "the array has no index %.0f, since its length is %zu", wanted, index);
}

// Leaves the reader after the `[` of the array that the path leads to.
static void enter_array(RillAt at, Items *items) {
    RillJsonReader *reader = &items->reader;
    for (size_t depth = 0; depth < rill_length(items->path); depth++) {
        RillValue step = rill_item(items->path, depth);
        bool is_key = rill_kind(step) == RILL_STRING;
        if (!rill_json_take(at, reader, is_key ? '{' : '['))
            halt_on_other_kind(at, items, depth, is_key ? "an object" : "an array");
        if (is_key) {
            find_key(at, reader, step);
        } else {
            find_index(at, reader, step.number);
        }
    }
    if (!rill_json_take(at, reader, '['))
        halt_on_other_kind(at, items, rill_length(items->path), "an array");
}

// Of a repeated key `json::read` takes the last value, but the first has been given by now.
static void finish_document(RillAt at, Items *items) {
    RillJsonReader *reader = &items->reader;
    for (size_t depth = rill_length(items->path); depth-- > 0;) {
        RillValue step = rill_item(items->path, depth);
        bool is_key = rill_kind(step) == RILL_STRING;
        while (has_more(at, reader, is_key ? '}' : ']')) {
            if (is_key && rill_same_string(take_key(at, reader), step))
                HALT(at, reader, "the key %.*s is repeated", RILL_SPELL(rill_quote(step)));
            skip_value(at, reader);
        }
    }
    if (rill_json_peek(at, reader) == RILL_JSON_END) return;
    rill_help("for several documents in one file, use `json::values`, and `col::flatten` to go "
              "through their arrays");
    rill_json_refuse(at, reader, "nothing after the document");
}

// The stream

static RillValue next_item(RillAt at, void *state) {
    Items *items = state;
    RillJsonReader *reader = &items->reader;
    if (items->in_array) {
        if (has_more(at, reader, ']')) return rill_json_next_value(at, reader);
        finish_document(at, items);
    }
    while (rill_json_next_file(at, reader)) {
        enter_array(at, items);
        items->in_array = !rill_json_take(at, reader, ']');
        if (items->in_array) return rill_json_next_value(at, reader);
        finish_document(at, items);
    }
    return rill_unset();
}

static RillValue path_option(RillAt at, RillValue option) {
    if (!rill_is_set(option)) return rill_empty_list();
    bool is_one_step = rill_is(option, RILL_IS(STRING) | RILL_IS(NUMBER));
    RillValue path =
        is_one_step ? rill_list(&option, 1) : rill_sublist(option, 0, rill_length(option));
    for (size_t i = 0; i < rill_length(path); i++) {
        RillValue step = rill_item(path, i);
        if (rill_kind(step) == RILL_STRING) continue;
        if (rill_kind(step) == RILL_NUMBER && step.number >= 0 && step.number == floor(step.number))
            continue;
        rill_halt(at, RILL_INVALID_INPUT,
                  "each step of the option `path` must be a key or an index from 0 up, got %.*s",
                  RILL_SPELL(rill_quote(step)));
    }
    return path;
}

RillValue rill_fn_json_items(RillAt at, RillArgs args) {
    enum { PATH, ALLOW_NAN, OPTION_COUNT };
    static const RillParam known[] = {
        [PATH] =
            RILL_OPTION("path", RILL_IS(STRING) | RILL_IS(NUMBER) | RILL_IS(LIST) | RILL_IS(TUPLE)),
        [ALLOW_NAN] = RILL_OPTION("allow_nan", RILL_IS(BOOL))};
    static const RillStreamClass elements = {.next = next_item, .dispose = rill_input_close};
    RillValue options[OPTION_COUNT];
    rill_read_options(at, rill_arg(args, 1), known, OPTION_COUNT, options);

    Items *items = rill_alloc(sizeof *items);
    items->path = path_option(at, options[PATH]);
    items->reader.parser.allow_nan = rill_bool_option(options[ALLOW_NAN], false);
    items->reader.input = rill_input(at, rill_arg(args, 0));
    return rill_stream_of_records(at, &elements, items, rill_json_locate);
}
