// The module `http`: requests that let other bodies run while they wait.
#include "async/gate.h"
#include "async/stream.h"
#include "core/record.h"
#include "lang/format.h"
#include "lang/unicode.h"
#include "modules/http/headers.h"
#include "modules/http/request.h"
#include "modules/json/json.h"
#include "modules/options.h"

// Each takes a socket or two, of the 1,024 descriptors that a process usually has.
enum { MOST_REQUESTS_AT_ONCE = 256 };

static RillGate gate = RILL_GATE(gate, MOST_REQUESTS_AT_ONCE);

static RillRequest *new_request(RillAt at, RillValue options) {
    static const RillParam known = RILL_OPTION("headers", RILL_IS(DICT));
    RillRequest *request = rill_alloc(sizeof *request);
    rill_read_options(at, options, &known, 1, &request->request_headers);
    rill_check_headers(at, request->request_headers);
    return request;
}

// Leaves the request open, unless it halts.
static void send_request(RillAt at, RillRequest *request, RillValue url, bool whole) {
    RillCleanup cleanup;
    rill_defer(&cleanup, rill_request_close, request);
    rill_request_start(at, request, rill_c_string(at, url));
    rill_request_await_head(at, request);
    while (whole && !request->body.ended) rill_request_read_on(at, request);
    rill_undefer(&cleanup);
}

static RillValue fetch(RillAt at, RillRequest *request, RillValue url) {
    send_request(at, request, url, true);
    rill_request_close(request);
    static RillRecordType record = {.keys = {"status", "headers", "body"}};
    return rill_record_of(&record, RILL_ARGS(rill_number((double)request->status), request->headers,
                                             rill_decoder_rest(&request->body)));
}

static RillValue get(RillAt at, RillArgs args) {
    return fetch(at, new_request(at, rill_arg(args, 1)), args.items[0]);
}

static void set_body(RillAt at, RillRequest *request, RillValue body) {
    bool is_text = rill_kind(body) == RILL_STRING;
    request->payload = is_text ? body : rill_to_json(at, body);
    request->payload_type = is_text ? "text/plain; charset=utf-8" : "application/json";
}

static RillValue post(RillAt at, RillArgs args) {
    RillRequest *request = new_request(at, rill_arg(args, 2));
    set_body(at, request, args.items[1]);
    return fetch(at, request, args.items[0]);
}

// The method goes into the request line as it is, so it must be one plain word. A CONNECT would
// open a tunnel, past the check of the host.
static const char *method_of(RillAt at, RillValue given) {
    const char *method = rill_c_string(at, rill_upper(given));
    bool is_word = *method && !method[strspn(method, "ABCDEFGHIJKLMNOPQRSTUVWXYZ-_")];
    if (is_word && strcmp(method, "CONNECT") != 0) return method;
    rill_halt(at, RILL_INVALID_INPUT, "the method must be one such as PUT or DELETE, got %.*s",
              RILL_SPELL(rill_quote(given)));
}

static RillValue any_method(RillAt at, RillArgs args) {
    enum { HEADERS, BODY, OPTION_COUNT };
    static const RillParam known[] = {
        [HEADERS] = RILL_OPTION("headers", RILL_IS(DICT)), [BODY] = RILL_OPTION("body", RILL_ANY)};
    RillValue options[OPTION_COUNT];
    rill_read_options(at, rill_arg(args, 2), known, OPTION_COUNT, options);
    rill_check_headers(at, options[HEADERS]);
    RillRequest *request = rill_alloc(sizeof *request);
    request->request_headers = options[HEADERS];
    const char *method = request->method = method_of(at, args.items[0]);
    if (rill_is_set(options[BODY])) {
        if (strcmp(method, "HEAD") == 0)
            rill_halt(at, RILL_INVALID_INPUT, "a HEAD request has no body");
        set_body(at, request, options[BODY]);
    } else if (!strcmp(method, "POST") || !strcmp(method, "PUT") || !strcmp(method, "PATCH")) {
        set_body(at, request, RILL_TEXT("")); // Servers want its length even if it is empty.
    }
    return fetch(at, request, args.items[1]);
}

RillValue rill_fn_http_get(RillAt at, RillArgs args) {
    return rill_through_gate(at, &gate, get, args);
}

RillValue rill_fn_http_post(RillAt at, RillArgs args) {
    return rill_through_gate(at, &gate, post, args);
}

RillValue rill_fn_http_request(RillAt at, RillArgs args) {
    return rill_through_gate(at, &gate, any_method, args);
}

static RillValue next_line(RillAt at, void *state) {
    RillRequest *request = state;
    for (;;) {
        RillValue line = rill_decoder_line(&request->body);
        if (rill_is_set(line) || request->body.ended) return line;
        rill_request_read_on(at, request);
    }
}

static bool locate_line(void *request, RillProvenance *provenance) {
    return rill_decoder_locate(&((RillRequest *)request)->body, provenance);
}

static RillValue head_of(RillAt at, void *state) {
    (void)at;
    RillRequest *request = state;
    static RillRecordType record = {.keys = {"status", "headers"}};
    return rill_record_of(&record,
                          RILL_ARGS(rill_number((double)request->status), request->headers));
}

static RillCode code_of_status(long status) {
    switch (status) {
    case 401: return RILL_AUTH;
    case 403: return RILL_FORBIDDEN;
    case 404:
    case 410: return RILL_NOT_FOUND;
    case 408:
    case 504: return RILL_TIMEOUT;
    case 409: return RILL_CONFLICT;
    case 429: return RILL_RATE_LIMIT;
    default: return status >= 500 ? RILL_UNAVAILABLE : RILL_INVALID_INPUT;
    }
}

RillValue rill_fn_http_lines(RillAt at, RillArgs args) {
    static const RillStreamClass lines = {next_line, rill_request_close, head_of, RILL_IS(STRING),
                                          RILL_IS(DICT)};
    RillRequest *request = new_request(at, rill_arg(args, 1));
    send_request(at, request, args.items[0], false);
    // A stream has no status to show in time, and an error page is not the data that was asked for.
    if (request->status < 400) return rill_stream_of_records(at, &lines, request, locate_line);
    rill_request_close(request);
    rill_halt(at, code_of_status(request->status), "%s answered with status %ld",
              request->shown_url, request->status);
}
