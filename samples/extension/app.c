// An extension that shows each part of the API: streams, a wait on the loop, a vector and failures.
//
//   rillc run samples/extension/app.c samples/extension/main.rill samples/data/service.log
#define _POSIX_C_SOURCE 200809L // For getline, and for uv.h under -std=c11.

#include <rill/rill.h>

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <uv.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

// A stream that holds a resource, and resolves to its number of lines.

typedef struct {
    FILE *file;
    char *buffer;
    size_t capacity, count;
} Reader;

static RillValue next_line(RillAt at, void *state) {
    Reader *reader = state;
    ssize_t length = getline(&reader->buffer, &reader->capacity, reader->file);
    if (ferror(reader->file)) rill_halt(at, RILL_UNAVAILABLE, "cannot read: %s", strerror(errno));
    if (length < 0) return rill_unset();
    if (length > 0 && reader->buffer[length - 1] == '\n') length--;
    if (length > 0 && reader->buffer[length - 1] == '\r') length--;
    reader->count++;
    return rill_string(reader->buffer, length);
}

static void close_reader(void *state) {
    Reader *reader = state;
    fclose(reader->file);
    free(reader->buffer);
}

static RillValue line_count(RillAt at, void *state) {
    (void)at;
    return rill_number((double)((Reader *)state)->count);
}

static RillValue lines(RillAt at, RillArgs args) {
    static const RillStreamClass of_lines = {next_line, close_reader, line_count, RILL_IS(STRING),
                                             RILL_IS(NUMBER)};
    const char *path = rill_c_string(at, args.items[0]);
    Reader *reader = rill_alloc(sizeof *reader);
    reader->file = fopen(path, "r");
    if (!reader->file) rill_halt(at, RILL_NOT_FOUND, "cannot open `%s`: %s", path, strerror(errno));
    return rill_stream(at, &of_lines, reader);
}

// Streams whose only state is how many chunks they have given.

static RillValue counting_stream(RillAt at, const RillStreamClass *stream_class) {
    return rill_stream(at, stream_class, rill_alloc(sizeof(size_t)));
}

static size_t advance(void *state) { return (*(size_t *)state)++; }

static RillValue next_reading(RillAt at, void *state) {
    (void)at;
    static const double readings[] = {1, -2, 3, 4};
    size_t index = advance(state);
    return index < COUNT(readings) ? rill_number(readings[index]) : rill_unset();
}

static RillValue stream_numbers(RillAt at, RillArgs args) {
    (void)args;
    static const RillStreamClass of_readings = {.next = next_reading, .chunk = RILL_IS(NUMBER)};
    return counting_stream(at, &of_readings);
}

static RillValue next_message(RillAt at, void *state) {
    static const char *const messages[] = {"INFO up", "INFO busy", "ERROR down"};
    rill_sleep(at, 5);
    const char *message = messages[advance(state) % COUNT(messages)];
    return rill_string(message, strlen(message));
}

static RillValue log_stream(RillAt at, RillArgs args) {
    (void)args;
    static const RillStreamClass of_messages = {.next = next_message, .chunk = RILL_IS(STRING)};
    return counting_stream(at, &of_messages);
}

static RillValue next_event(RillAt at, void *state) {
    (void)at;
    RillDictBuilder *event = rill_dict_builder();
    *rill_dict_slot(event, RILL_TEXT("id")) = rill_number((double)advance(state));
    return rill_dict_finish(event);
}

static RillValue events(RillAt at, RillArgs args) {
    (void)args;
    static const RillStreamClass of_events = {.next = next_event, .chunk = RILL_IS(DICT)};
    return counting_stream(at, &of_events);
}

static RillValue next_integer(RillAt at, void *state) {
    (void)at;
    return rill_number((double)advance(state));
}

static RillValue infinite_stream(RillAt at, RillArgs args) {
    (void)args;
    static const RillStreamClass of_integers = {.next = next_integer, .chunk = RILL_IS(NUMBER)};
    return counting_stream(at, &of_integers);
}

// A function that waits on the loop. A timer stands in for the reply of a slow service.

typedef struct {
    uv_timer_t timer;
    RillEvent answered;
} Query;

static void on_answer(uv_timer_t *timer) { rill_notify(&((Query *)timer)->answered); }
static void free_query(uv_handle_t *query) { free(query); }
static void close_query(void *query) { uv_close(query, free_query); }

static void wait_for_service(RillAt at) {
    // From malloc, because libuv needs a handle until its close callback, after we have returned.
    Query *query = calloc(1, sizeof *query);
    if (!query) rill_halt(at, RILL_UNAVAILABLE, "no memory for a query");
    uv_timer_init(rill_loop(), &query->timer);
    uv_timer_start(&query->timer, on_answer, 50, 0);

    RillCleanup cleanup;
    rill_defer(&cleanup, close_query, query);
    rill_wait(at, &query->answered);
    rill_undefer(&cleanup);
    close_query(query);
}

static RillValue price(RillAt at, RillArgs args) {
    wait_for_service(at);
    if (rill_equal(args.items[0], RILL_TEXT("tea"))) return rill_number(3);
    if (rill_equal(args.items[0], RILL_TEXT("cake"))) return rill_number(4.5);
    rill_halt(at, RILL_NOT_FOUND, "`%s` is not on the menu", rill_c_string(at, args.items[0]));
}

// A vector: how often each letter occurs.

static RillValue embed(RillAt at, RillArgs args) {
    (void)at;
    float counts[26] = {0};
    for (size_t i = 0; i < rill_length(args.items[0]); i++) {
        int letter = args.items[0].text[i] | 0x20;
        if (letter >= 'a' && letter <= 'z') counts[letter - 'a']++;
    }
    return rill_vector(counts, COUNT(counts), RILL_TEXT("letters"));
}

static const RillNative functions[] = {
    {"lines", lines, RILL_IS(STREAM), {RILL_PARAM("path", RILL_IS(STRING))}},
    {"stream_numbers", stream_numbers, RILL_IS(STREAM), {RILL_NO_PARAMS}},
    {"log_stream", log_stream, RILL_IS(STREAM), {RILL_NO_PARAMS}},
    {"events", events, RILL_IS(STREAM), {RILL_NO_PARAMS}},
    {"infinite_stream", infinite_stream, RILL_IS(STREAM), {RILL_NO_PARAMS}},
    {"price", price, RILL_IS(NUMBER), {RILL_PARAM("item", RILL_IS(STRING))}},
    {"embed", embed, RILL_IS(VECTOR), {RILL_PARAM("text", RILL_IS(STRING))}},
};

RILL_EXTENSION(app, functions);
