#include "syntax/trace.h"

#include <stdlib.h>
#include <string.h>

static bool has_prefix(const char *line, const char *prefix) {
    return strncmp(line, prefix, strlen(prefix)) == 0;
}

static uint32_t number_after(const char *line, const char *label) {
    const char *found = strstr(line, label);
    return found ? (uint32_t)strtoul(found + strlen(label), NULL, 10) : 0;
}

static void follow_reduction(Trace *trace, size_t child_count) {
    if (child_count == 0 || child_count > trace->symbols.count) return;
    trace->symbols.count -= child_count - 1;
    trace->height = VEC_LAST(trace->symbols) + 1 + trace->trailing_extras;
}

static void follow_shift(Trace *trace, bool is_extra) {
    if (!is_extra) VEC_PUSH(trace->arena, trace->symbols, trace->height);
    trace->trailing_extras = is_extra ? trace->trailing_extras + 1 : 0;
    trace->overflowed = ++trace->height > MAX_STACK_HEIGHT;
}

// These four kinds of line are the same from libtree-sitter 0.20 to 0.26.
static void follow_log(void *payload, TSLogType type, const char *line) {
    Trace *trace = payload;
    if (type != TSLogTypeParse || trace->failed || trace->overflowed) return;
    if (has_prefix(line, "process ")) { // "process version:0, ..., row:2, col:7"
        trace->stop = (TSPoint){number_after(line, "row:"), number_after(line, "col:")};
    } else if (has_prefix(line, "reduce ")) {
        follow_reduction(trace, number_after(line, "child_count:"));
    } else if (has_prefix(line, "shift")) {
        follow_shift(trace, has_prefix(line, "shift_extra"));
    } else if (has_prefix(line, "detect_error")) {
        trace->failed = true;
    }
}

TSLogger trace_logger(Trace *trace) { return (TSLogger){.payload = trace, .log = follow_log}; }
