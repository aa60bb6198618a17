// model_seal.c: the border between a package that is written in rill and the script that calls it.
//
// A halt inside the package would otherwise point at a line that the user never wrote. Since every
// halt passes through here, this is also the one place that has to keep the key out of messages.
#include "packages/model.h"

#include "async/stream.h"
#include "core/closure.h"
#include "core/failure.h"
#include "core/unwind.h"
#include "lang/search.h"
#include "lang/structure.h"

// A shorter key is a stand-in for a server that wants none; striking it out would only garble
// words.
enum { SHORTEST_SECRET = 4, LONGEST_MESSAGE = 600 };

// A sealed closure. Its RillFunction is a copy of that of `inner`, so reflection cannot tell.
typedef struct {
    RillFunction function;
    RillValue inner;
    const RillModel *model;
    const char *provider;
} Seal;

// The message is cut short only afterwards, so that no half of a key is left either.
static RillValue without_key(RillValue message, RillValue key) {
    RillText text = {0};
    for (size_t found; rill_length(key) >= SHORTEST_SECRET &&
                       (found = rill_find(message, key)) != RILL_NO_OCCURRENCE;) {
        rill_text_add_string(&text, rill_substring(message, 0, found));
        rill_text_add_c(&text, "[api_key]");
        size_t next = found + rill_length(key);
        message = rill_substring(message, next, rill_length(message) - next);
    }
    rill_text_add_string(&text, message);
    text.length = rill_code_point_offset(rill_text_view(&text), LONGEST_MESSAGE);
    return rill_text_finish(&text);
}

static _Noreturn void pass_on(RillAt call, const Seal *seal, RillUnwind caught) {
    const RillFailure *failure = rill_failure(caught.value);
    if (rill_is_exhaustion(failure->code) || failure->code == RILL_R010) rill_throw(caught);

    // The package gives a kind to each failure that it expects. Any other halt comes of a reply
    // whose shape is not the one that the wire format has.
    RillValue message = without_key(failure->message, seal->model->key);
    if (!failure->kind) {
        rill_refuse(call, RILL_PROTOCOL, seal->provider, "unexpected_response_format",
                    "%s: cannot make sense of the reply: %.*s", seal->provider,
                    RILL_SPELL(message));
    }
    if (rill_is_set(failure->help)) rill_help("%.*s", RILL_SPELL(failure->help));
    rill_refuse(call, failure->code, seal->provider, failure->kind, "%s: %.*s", seal->provider,
                RILL_SPELL(message));
}

// Streams

typedef struct {
    const Seal *seal;
    const RillSite *call_site;
    RillValue inner;
    RillStream *claimed;
    RillValue chunk;
} SealedStream;

static void pull(void *state) {
    SealedStream *stream = state;
    stream->chunk = rill_stream_pull((RillAt){stream->call_site, NULL}, stream->claimed);
}

static RillValue next_chunk(RillAt at, void *state) {
    (void)at;
    SealedStream *stream = state;
    RillUnwind caught;
    if (rill_try(RILL_UNWIND_HALT | RILL_UNWIND_FATAL, pull, stream, &caught)) return stream->chunk;
    pass_on((RillAt){stream->call_site, NULL}, stream->seal, caught);
}

static RillValue resolution(RillAt at, void *state) {
    return rill_call(at, ((SealedStream *)state)->inner, RILL_NO_ARGS);
}

static void dispose(void *state) { rill_stream_dispose(((SealedStream *)state)->claimed); }

static RillValue seal_stream(RillAt at, const Seal *seal, RillValue inner) {
    static const RillStreamClass of_text = {next_chunk, dispose, resolution, RILL_IS(STRING),
                                            RILL_IS(DICT)};
    static const RillStreamClass of_events = {next_chunk, dispose, resolution, RILL_IS(DICT),
                                              RILL_IS(DICT)};
    bool gives_text = rill_infer(at, inner, false)->element->kind == RILL_STRING;
    SealedStream *stream = rill_alloc(sizeof *stream);
    *stream = (SealedStream){seal, at.site, inner, rill_stream_claim(at, inner), rill_unset()};
    return rill_stream(at, gives_text ? &of_text : &of_events, stream);
}

// Closures

typedef struct {
    const RillCall *call;
    RillValue inner, result;
} Crossing;

static void cross(void *data) {
    Crossing *crossing = data;
    crossing->result = rill_call(crossing->call->at, crossing->inner, crossing->call->args);
}

static RillValue enter_sealed(const RillCall *call) {
    const Seal *seal = (const Seal *)call->self->function;
    // A wrong argument is the script's own mistake, so it halts out here, as for any closure.
    for (size_t i = 0; i < seal->function.param_count; i++)
        rill_bind_parameter(call->at, seal->inner, (int64_t)i, rill_arg(call->args, i));
    Crossing crossing = {call, seal->inner, rill_unset()};
    RillUnwind caught;
    if (!rill_try(RILL_UNWIND_HALT | RILL_UNWIND_FATAL, cross, &crossing, &caught))
        pass_on(call->at, seal, caught);
    if (rill_kind(crossing.result) != RILL_STREAM) return crossing.result;
    return seal_stream(call->at, seal, crossing.result);
}

static RillValue seal_closure(RillValue inner, const RillModel *model, const char *provider) {
    Seal *seal = rill_alloc(sizeof *seal);
    *seal = (Seal){*inner.closure->function, inner, model, provider};
    seal->function.entry = enter_sealed;
    seal->function.capture_count = 0;
    seal->function.identity = (uintptr_t)seal;
    RillClosure *closure = rill_alloc(sizeof *closure);
    closure->function = &seal->function;
    closure->details = inner.closure->details;
    return (RillValue){RILL_CLOSURE, {.closure = closure}};
}

RillValue rill_model_seal(const RillModel *model, const char *provider, RillValue functions) {
    RillDictBuilder *sealed = rill_dict_builder();
    for (size_t i = 0; i < rill_dict_count(functions); i++) {
        rill_dict_put(sealed, rill_dict_key(functions, i),
                      seal_closure(rill_dict_value(functions, i), model, provider));
    }
    return rill_dict_finish(sealed);
}
