// finish.c: printing the script's final value, and choosing the exit status from it.
#include "async/stream.h"
#include "core/failure.h"
#include "core/output.h"
#include "core/program.h"
#include "flow/stage.h"
#include "modules/json/json.h"

// A verdict is `tuple[0, "message"]` or `tuple[1, "message"]`: an exit status and what to print.
static bool is_verdict(RillValue v) {
    if (rill_kind(v) != RILL_TUPLE || rill_length(v) != 2) return false;
    RillValue status = v.items[0];
    return rill_kind(status) == RILL_NUMBER && (status.number == 0 || status.number == 1) &&
           rill_kind(v.items[1]) == RILL_STRING;
}

static int status_of(RillValue v) {
    if (is_verdict(v)) return (int)v.items[0].number;
    return rill_is(v, RILL_IS(BOOL) | RILL_IS(STRING)) && !rill_truthy(v);
}

static void print_as_pulled(RillAt at, RillValue items) {
    RillCursor *cursor = rill_cursor_open(at, items);
    for (RillValue v; rill_is_set(v = rill_cursor_next(cursor));) rill_output_line(at, v);
    rill_cursor_close(cursor);
}

static void print_as_json_array(RillAt at, RillValue items) {
    RillCursor *cursor = rill_cursor_open(at, items);
    bool is_first = true;
    for (RillValue v; rill_is_set(v = rill_cursor_next(cursor)); is_first = false) {
        RillValue element = rill_to_json(at, v);
        rill_output_put(is_first ? RILL_TEXT("[") : RILL_TEXT(","));
        rill_output_put(element);
    }
    rill_cursor_close(cursor);
    rill_output_string(is_first ? RILL_TEXT("[]") : RILL_TEXT("]"));
}

static void print_result(RillAt at, RillValue v, RillOutput mode) {
    if (mode == RILL_OUTPUT_NONE || !rill_is_set(v)) return;
    if (rill_kind(v) == RILL_NOTHING) rill_fail_nothing(at, "print");
    if (is_verdict(v)) v = v.items[1];
    if (mode == RILL_OUTPUT_LINES && rill_kind(v) == RILL_LIST) {
        for (size_t i = 0; i < rill_length(v); i++) rill_output_line(at, rill_item(v, i));
        return;
    }
    rill_output_line(at, mode == RILL_OUTPUT_JSON ? rill_to_json(at, v) : v);
}

void rill_finish(RillAt at, RillValue v) {
    RillOutput mode = rill_process.program->output;
    bool is_lazy = rill_is_deferred(v) || rill_is(v, RILL_IS(ITERATOR) | RILL_IS(STREAM));
    // A stream closure prints as the language says; one from a module is data to be shown.
    bool is_live = rill_kind(v) == RILL_STREAM && rill_stream_is_live(v);
    if (mode == RILL_OUTPUT_LINES ? is_lazy : is_live && mode == RILL_OUTPUT_TEXT) {
        print_as_pulled(at, v);
        v = rill_unset();
    } else if (is_live && mode == RILL_OUTPUT_JSON) {
        print_as_json_array(at, v);
        v = rill_unset();
    } else if (rill_is_deferred(v)) {
        v = rill_elements(at, v, 0);
    }
    rill_run_hooks(RILL_BEFORE_RESULT);

    if (rill_kind(v) == RILL_INVALID && !rill_is_json_null(v)) {
        if (!rill_failure(v)->site) rill_fail_invalid(at, v);
        rill_raise(v, true);
    }
    print_result(at, v, mode);
    rill_exit(status_of(v));
}
