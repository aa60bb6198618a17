// model.c: a language model's mount, and its requests.
#include "packages/model.h"

#include "async/gate.h"
#include "async/timeout.h"
#include "core/failure.h"
#include "core/unwind.h"
#include "modules/http/request.h"

#include <strings.h>

// Each takes a socket or two, of the 1,024 descriptors that a process usually has.
enum { MOST_REQUESTS_AT_ONCE = 256 };

// Opening

static bool starts_with(RillValue text, const char *prefix) {
    size_t length = strlen(prefix);
    return rill_length(text) > length && strncasecmp(text.text, prefix, length) == 0;
}

static _Noreturn void refuse_setting(RillAt at, const char *name, const char *problem) {
    rill_help("check the variable that it is set from");
    rill_halt(at, RILL_INVALID_INPUT, "the setting `%s` %s", name, problem);
}

// A key that comes from a file often has a line end, which is no part of it.
static RillValue read_key(RillAt at, RillValue settings) {
    RillValue key = rill_method_trim(at, rill_setting(settings, "api_key"), RILL_NO_ARGS);
    if (rill_length(key) == 0) refuse_setting(at, "api_key", "is empty");
    for (size_t i = 0; i < rill_length(key); i++) {
        unsigned char c = key.text[i];
        if (c < ' ' || c > '~') refuse_setting(at, "api_key", "has a character that no key has");
    }
    return key;
}

// An empty URL is refused, and never stands for the provider's own address.
static void *open_model(RillAt at, RillValue settings) {
    RillValue url = rill_setting(settings, "base_url");
    if (!starts_with(url, "http://") && !starts_with(url, "https://"))
        refuse_setting(at, "base_url", "must start with http:// or https://");
    while (url.text[rill_length(url) - 1] == '/')
        url = rill_substring(url, 0, rill_length(url) - 1);
    if (rill_length(rill_setting(settings, "model")) == 0) refuse_setting(at, "model", "is empty");

    RillModel *model = rill_alloc(sizeof *model);
    *model = (RillModel){read_key(at, settings), url, rill_setting(settings, "timeout").number};
    return model;
}

// Waiting for the server

typedef struct {
    RillAt at;
    RillRequest *request;
    void (*wait)(RillAt at, RillRequest *request);
    double timeout;
    bool is_in_time;
} Wait;

static void wait_untimed(void *data) {
    const Wait *wait = data;
    wait->wait(wait->at, wait->request);
}

static void wait_timed(void *data) {
    Wait *wait = data;
    wait->is_in_time = rill_within(wait->timeout, false, wait_untimed, wait);
}

// Gives unset, or the failure as an invalid value.
static RillValue await(Wait wait) {
    RillUnwind caught;
    if (!rill_try(RILL_UNWIND_HALT, wait_timed, &wait, &caught))
        return rill_blame(caught.value, "", "connection_failed");
    if (wait.is_in_time) return rill_unset();
    rill_help("the mount's setting `timeout` changes this limit");
    RillValue late = rill_invalid(wait.at, RILL_TIMEOUT, "%s sent nothing for %.0f ms",
                                  wait.request->shown_url, wait.timeout);
    return rill_blame(late, "", "request_timeout");
}

// Replies

typedef struct {
    RillRequest request;
    const RillModel *model;
} Exchange;

static void read_on(RillAt at, Exchange *exchange) {
    RillValue failure = await(
        (Wait){at, &exchange->request, rill_request_read_on, exchange->model->timeout, false});
    if (rill_is_set(failure)) rill_halt_with(failure);
}

// Gives false at the end.
static RillValue next_line(RillAt at, void *state, RillArgs args) {
    (void)args;
    Exchange *exchange = state;
    for (RillDecoder *body = &exchange->request.body;; read_on(at, exchange)) {
        RillValue line = rill_decoder_line(body);
        if (rill_is_set(line)) return line;
        if (body->ended) return rill_bool(false);
    }
}

static RillValue whole_body(RillAt at, void *state, RillArgs args) {
    (void)args;
    Exchange *exchange = state;
    while (!exchange->request.body.ended) read_on(at, exchange);
    return rill_decoder_rest(&exchange->request.body);
}

static RillValue reply_of(Exchange *exchange) {
    static const RillMountFunction readers[] = {
        {"next_line", next_line, RILL_IS(STRING) | RILL_IS(BOOL), {RILL_NO_PARAMS}},
        {"whole_body", whole_body, RILL_IS(STRING), {RILL_NO_PARAMS}}};
    static const RillPackage reader = {.functions = readers, .count = 2};
    RillDictBuilder *reply = rill_dict_builder();
    rill_dict_put_all(reply, rill_bind_functions(&reader, exchange));
    rill_dict_put(reply, RILL_TEXT("status"), rill_number((double)exchange->request.status));
    rill_dict_put(reply, RILL_TEXT("headers"), exchange->request.headers);
    return rill_dict_finish(reply);
}

// Requests

// The arguments are the Exchange, in a value that no script sees, the URL and the reader.
static RillValue run_exchange(RillAt at, RillArgs args) {
    Exchange *exchange = (Exchange *)args.items[0].object;
    RillRequest *request = &exchange->request;
    RillCleanup cleanup;
    rill_defer(&cleanup, rill_request_close, request);
    rill_request_start(at, request, rill_c_string(at, args.items[1]));
    RillValue outcome =
        await((Wait){at, request, rill_request_await_head, exchange->model->timeout, false});
    if (!rill_is_set(outcome))
        outcome = rill_call(at, args.items[2], RILL_ARGS(reply_of(exchange)));
    rill_undefer(&cleanup);
    rill_request_close(request);
    return outcome;
}

// `post(path, headers, json, reader)` sends a request, and gives what `reader` makes of
// `dict[status, headers, next_line, whole_body]`. The connection lasts no longer than that call.
// With no reply at all it gives an invalid value, and a failure within the reply halts.
static RillValue post(RillAt at, void *state, RillArgs args) {
    static RillGate gate = RILL_GATE(gate, MOST_REQUESTS_AT_ONCE);
    const RillModel *model = state;
    Exchange *exchange = rill_alloc(sizeof *exchange);
    exchange->model = model;
    exchange->request.request_headers = args.items[1];
    exchange->request.payload = args.items[2];
    exchange->request.payload_type = "application/json";
    exchange->request.is_confined = true;
    RillValue url = rill_interpolate(at, RILL_ARGS(model->base_url, args.items[0]));
    RillValue hidden = {RILL_UNSET, {.object = exchange}};
    return rill_through_gate(at, &gate, run_exchange, RILL_ARGS(hidden, url, args.items[3]));
}

// The rest

// `fail(atom, kind, message)`. The seal adds the provider.
static RillValue fail(RillAt at, void *model, RillArgs args) {
    (void)model;
    RillValue invalid =
        rill_invalid(at, (RillCode)args.items[0].bits, "%.*s", RILL_SPELL(args.items[2]));
    rill_halt_with(rill_blame(invalid, "", rill_c_string(at, args.items[1])));
}

static RillValue vector(RillAt at, void *model, RillArgs args) {
    (void)model;
    RillValue numbers = args.items[0];
    size_t count = rill_length(numbers);
    if (count == 0) rill_halt(at, RILL_PROTOCOL, "an embedding is empty");
    float *components = rill_alloc_bytes(rill_array_size(count, sizeof *components));
    for (size_t i = 0; i < count; i++) {
        RillValue number = rill_item(numbers, i);
        if (rill_kind(number) != RILL_NUMBER)
            rill_halt(at, RILL_PROTOCOL, "an embedding holds a %s", rill_type_name(number));
        components[i] = (float)number.number;
    }
    return rill_vector(components, count, args.items[1]);
}

#define TAKES(name, kind) RILL_PARAM(name, RILL_IS(kind))

static const RillMountFunction host_functions[] = {
    {"post",
     post,
     RILL_ANY,
     {TAKES("path", STRING), TAKES("headers", DICT), TAKES("body", STRING),
      TAKES("reader", CLOSURE)}},
    {"fail",
     fail,
     RILL_ANY,
     {TAKES("atom", ATOM), TAKES("kind", STRING), TAKES("message", STRING)}},
    {"vector", vector, RILL_IS(VECTOR), {TAKES("numbers", LIST), TAKES("model", STRING)}},
    {"schema", rill_model_schema, RILL_IS(DICT), {RILL_PARAM("described", RILL_ANY)}},
    {"conform", rill_model_conform, RILL_ANY, {RILL_PARAM("data", RILL_ANY), TAKES("type", TYPE)}},
    {"run_tool", rill_model_run_tool, RILL_ANY, {TAKES("tool", CLOSURE), TAKES("arguments", DICT)}},
};

// `assemble(chat, settings, wire)` takes the values of chat.rill and of a wire format, and gives
// the functions that the script sees. The compiler calls it once for each mount.
static RillValue assemble(RillAt at, void *model, RillArgs args) {
    static const RillPackage host = {.functions = host_functions,
                                     .count = sizeof host_functions / sizeof *host_functions};
    RillValue wire = args.items[2];
    RillValue functions = rill_call(
        at, args.items[0], RILL_ARGS(rill_bind_functions(&host, model), args.items[1], wire));
    return rill_model_seal(model, rill_c_string(at, rill_setting(wire, "provider")), functions);
}

static const RillMountFunction functions[] = {
    {"assemble",
     assemble,
     RILL_IS(DICT),
     {TAKES("chat", CLOSURE), TAKES("settings", DICT), TAKES("wire", DICT)}}};
RILL_PACKAGE(rill_model, functions, .open = open_model);
