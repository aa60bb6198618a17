// project_result.c: prints a project's result and chooses its exit status, as `rill run` does.
#include "async/stream.h"
#include "core/interrupt.h"
#include "core/output.h"
#include "core/program.h"
#include "core/record.h"
#include "lang/structure.h"
#include "lang/temporal.h"
#include "modules/json/json.h"

#include <math.h>

static RillValue as_data(RillAt at, RillValue v);

static RillValue items_as_data(RillAt at, RillValue items) {
    RillListBuilder list = {0};
    for (size_t i = 0; i < rill_length(items); i++)
        rill_list_push(&list, as_data(at, rill_item(items, i)));
    return rill_list_finish(&list);
}

static RillValue entries_as_data(RillAt at, RillValue entries) {
    RillDict *dict = rill_dict_new(entries.dict->shape);
    for (size_t i = 0; i < rill_dict_count(entries); i++)
        dict->values[i] = as_data(at, rill_dict_value(entries, i));
    return rill_dict_in_literal_order(rill_dict_view(dict));
}

static RillValue signature_of(RillAt at, RillValue v) {
    return rill_type_text(rill_type_value(rill_infer(at, v, false)));
}

// A result may hold any value, so each kind that JSON lacks gets a form that describes it.
static RillValue as_data(RillAt at, RillValue v) {
    static RillRecordType datetime = {.keys = {"unix", "iso"}},
                          duration = {.keys = {"months", "ms"}},
                          vector = {.keys = {"model", "dimensions"}},
                          type = {.keys = {"name", "signature"}}, code = {.keys = {"signature"}},
                          iterator = {.keys = {"done"}};
    rill_poll(at);
    switch (rill_kind(v)) {
    case RILL_LIST:
    case RILL_TUPLE: return items_as_data(at, v);
    case RILL_DICT:
    case RILL_ORDERED: return entries_as_data(at, v);
    case RILL_DATETIME:
        return rill_record_of(&datetime, RILL_ARGS(rill_number(v.number), rill_to_string(at, v)));
    case RILL_DURATION:
        return rill_record_of(&duration, RILL_ARGS(rill_number(rill_duration_months(v)),
                                                   rill_number(rill_duration_ms(v))));
    case RILL_VECTOR:
        return rill_record_of(&vector, RILL_ARGS(rill_method_model(at, v, RILL_NO_ARGS),
                                                 rill_method_dimensions(at, v, RILL_NO_ARGS)));
    case RILL_TYPE:
        return rill_record_of(&type,
                              RILL_ARGS(rill_type_member(v, RILL_TEXT("name")), rill_type_text(v)));
    case RILL_CLOSURE:
    case RILL_STREAM: return rill_record_of(&code, RILL_ARGS(signature_of(at, v)));
    case RILL_ITERATOR:
        return rill_record_of(&iterator, RILL_ARGS(rill_dict_get(v, RILL_TEXT("done"))));
    default: return v;
    }
}

// Text, numbers and bools run together, as the pieces of a model's reply should. Any other chunk
// is a line of JSON.
static void drain(RillAt at, RillValue stream) {
    rill_stream_allow_mixed(stream);
    RillStream *chunks = rill_stream_claim(at, stream);
    for (RillValue chunk; rill_is_set(chunk = rill_stream_pull(at, chunks)); rill_poll(at)) {
        if (rill_is(chunk, RILL_IS(STRING) | RILL_IS(NUMBER) | RILL_IS(BOOL))) {
            rill_output_put(rill_to_string(at, chunk));
        } else {
            rill_output_string(rill_to_json(at, as_data(at, chunk)));
        }
    }
}

static bool is_verdict(RillValue v) {
    return rill_kind(v) == RILL_TUPLE && rill_length(v) == 2 &&
           rill_kind(v.items[0]) == RILL_NUMBER && rill_kind(v.items[1]) == RILL_STRING;
}

// The system would keep only the low byte, and so make a success of 256.
static int status_from(double n) { return n >= 0 && n <= 255 && n == floor(n) ? (int)n : 1; }

void rill_finish_project(RillAt at, RillValue v, bool from_handler) {
    if (rill_kind(v) == RILL_STREAM) drain(at, v);
    rill_run_hooks(RILL_BEFORE_RESULT);
    if (rill_kind(v) == RILL_STREAM || !rill_is_set(v)) rill_exit(0);
    if (rill_kind(v) == RILL_INVALID && !rill_is_json_null(v)) rill_finish(at, v);
    if (rill_is(v, RILL_IS(BOOL) | RILL_IS(STRING)) && !rill_truthy(v)) rill_exit(1);

    if (!from_handler && is_verdict(v)) {
        if (rill_length(v.items[1]) > 0) rill_output_string(v.items[1]);
        rill_exit(status_from(v.items[0].number));
    }
    if (rill_kind(v) != RILL_STRING)
        v = rill_json_format(at, as_data(at, v), (RillJsonLayout){.indent = RILL_TEXT("  ")});
    rill_output_string(v);
    rill_exit(0);
}
