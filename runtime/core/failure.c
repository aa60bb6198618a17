// failure.c: making invalid values, halting with them, and looking into them.
#include "core/failure.h"

#include "core/kinds.h"
#include "core/list.h"
#include "core/record.h"
#include "core/report.h"
#include "core/text.h"
#include "core/unwind.h"

#include <stdio.h>

static _Thread_local char pending_help[400];

const char *rill_code_name(RillCode code) {
    static const char names[][24] = {
#define RILL_CODE(symbol, name) name,
#include <rill/codes.def>
    };
    return names[code < RILL_CODE_COUNT ? code : RILL_UNKNOWN_ATOM];
}

static RillValue invalid_of(RillFailure failure) {
    RillFailure *kept = rill_new(sizeof *kept);
    *kept = failure;
    return (RillValue){RILL_INVALID, {.object = kept}};
}

RillValue rill_null(void) {
    static const char message[] = "the value is JSON's null";
    static const char help[] = "give it a default with `??`, or test for it with `.!`";
    static const RillFailure null = {
        .code = RILL_NULL,
        .message = {RILL_HEAD(RILL_STRING | RILL_ASCII, sizeof message - 1), {.text = message}},
        .help = {RILL_HEAD(RILL_STRING | RILL_ASCII, sizeof help - 1), {.text = help}},
        .provider = "json"};
    return (RillValue){RILL_INVALID, {.object = &null}};
}

RillValue rill_null_because(RillValue message, const char *provider) {
    RillFailure failure = *rill_failure(rill_null());
    failure.message = message;
    failure.provider = provider;
    return invalid_of(failure);
}

static void add_trace(RillFailure *failure, const RillSite *site, const char *kind,
                      const char *function) {
    RillTrace *step = rill_new(sizeof *step);
    *step = (RillTrace){failure->trace, site, kind, function};
    failure->trace = step;
}

static RillValue raised_at(RillAt at, RillFailure failure, const char *kind) {
    failure.site = at.site;
    failure.callers = rill_capture_callers(at);
    if (!failure.input) failure.input = rill_current_provenance();
    add_trace(&failure, at.site, kind, at.site && at.site->function ? at.site->function : "");
    return invalid_of(failure);
}

static RillValue new_invalid(RillAt at, RillCode code, RillValue message, RillValue help) {
    if (!rill_is_set(help) && *pending_help) help = rill_string(pending_help, strlen(pending_help));
    *pending_help = '\0';
    RillFailure failure = {.code = code, .message = message, .help = help, .provider = "runtime"};
    return raised_at(at, failure, code == RILL_TYPE_MISMATCH ? "type" : "host");
}

RillValue rill_vinvalid(RillAt at, RillCode code, const char *format, va_list args) {
    RillText message = {0};
    rill_text_vprintf(&message, format, args);
    return new_invalid(at, code, rill_text_finish(&message), rill_unset());
}

RillValue rill_invalid_traced(RillValue invalid, const RillSite *site, const char *kind,
                              const char *function) {
    RillFailure failure = *rill_failure(invalid);
    add_trace(&failure, site, kind, function);
    return invalid_of(failure);
}

RillValue rill_invalid_from(RillValue invalid, const char *provider) {
    RillFailure failure = *rill_failure(invalid);
    failure.provider = provider;
    return invalid_of(failure);
}

RillValue rill_blame(RillValue invalid, const char *provider, const char *kind) {
    RillFailure failure = *rill_failure(invalid);
    failure.provider = provider;
    failure.kind = kind;
    return invalid_of(failure);
}

RillValue rill_bad_atom(RillAt at, RillValue name) {
    RillValue invalid =
        rill_invalid(at, RILL_UNKNOWN_ATOM, "`%.*s` is not the name of an atom", RILL_SPELL(name));
    return rill_invalid_from(invalid, "parse-recovery");
}

// Halts

void rill_help(const char *format, ...) {
    size_t length = strlen(format);
    if (length < sizeof pending_help && !memchr(format, '%', length)) {
        memcpy(pending_help, format, length + 1);
        return;
    }
    va_list args;
    va_start(args, format);
    vsnprintf(pending_help, sizeof pending_help, format, args);
    va_end(args);
}

void rill_raise(RillValue invalid, bool fatal) {
    rill_throw(
        (RillUnwind){.kind = fatal ? RILL_UNWIND_FATAL : RILL_UNWIND_HALT, .value = invalid});
}

void rill_halt_with(RillValue invalid) { rill_raise(invalid, false); }

void rill_raise_over(RillValue culprit, RillValue invalid, bool fatal) {
    RillFailure failure = *rill_failure(invalid);
    failure.culprit = culprit;
    rill_raise(invalid_of(failure), fatal);
}

// Declares `invalid`, from the parameters that the next three functions share.
#define FORMAT_INVALID(invalid)                                                                    \
    va_list args;                                                                                  \
    va_start(args, format);                                                                        \
    RillValue invalid = rill_vinvalid(at, code, format, args);                                     \
    va_end(args)

RillValue rill_invalid(RillAt at, RillCode code, const char *format, ...) {
    FORMAT_INVALID(invalid);
    return invalid;
}

// Most of the time of a halt goes into its message.
static void halt_if_quiet(RillCode code) {
    if (!rill_is_quiet()) return;
    *pending_help = '\0';
    rill_raise(invalid_of((RillFailure){.code = code}), false);
}

void rill_halt(RillAt at, RillCode code, const char *format, ...) {
    halt_if_quiet(code);
    FORMAT_INVALID(invalid);
    rill_raise(invalid, false);
}

void rill_halt_fatal(RillAt at, RillCode code, const char *format, ...) {
    FORMAT_INVALID(invalid);
    rill_raise(invalid, true);
}

void rill_fail(RillAt at, RillCode code, bool fatal, RillValue message, RillValue help) {
    if (!fatal) halt_if_quiet(code);
    rill_raise(new_invalid(at, code, message, help), fatal);
}

void rill_fail_invalid(RillAt at, RillValue invalid) {
    rill_raise(raised_at(at, *rill_failure(invalid), "access"), false);
}

const char *rill_describe_kinds(RillKinds kinds) {
    if (kinds == RILL_IS(NOTHING)) return "nothing";
    if (kinds == RILL_IS(INVALID)) return "an invalid value";
    kinds &= RILL_ANY & ~(RILL_IS(NOTHING) | RILL_IS(INVALID));
    RillText text = {0};
    for (; kinds; kinds &= kinds - 1) {
        const char *name = rill_kind_name(__builtin_ctz(kinds));
        if (text.length > 0) rill_text_add_c(&text, kinds & (kinds - 1) ? ", " : " or ");
        rill_text_printf(&text, "%s %s", strchr("aeio", *name) ? "an" : "a", name);
    }
    rill_text_add_char(&text, '\0');
    return rill_text_finish(&text).text;
}

void rill_fail_kind(RillAt at, RillValue v, RillKinds expected, RillCode code, bool fatal,
                    RillValue what) {
    if (!fatal && rill_kind(v) != RILL_INVALID) halt_if_quiet(code);
    rill_raise_over(v,
                    rill_invalid(at, code, "%.*s must be %s, got %s", RILL_SPELL(what),
                                 rill_describe_kinds(expected), rill_type_name(v)),
                    fatal);
}

void rill_fail_operand(RillAt at, RillValue v) {
    if (rill_kind(v) == RILL_INVALID) rill_fail_invalid(at, v);
    if (rill_kind(v) == RILL_STRING)
        rill_help("join strings as in \"{$a}{$b}\", or convert one with `-> number`");
    rill_raise_over(
        v, rill_invalid(at, RILL_R002, "arithmetic needs a number, got %s", rill_type_name(v)),
        false);
}

void rill_fail_nothing(RillAt at, const char *verb) {
    rill_help("give the access a default with `?? value`");
    rill_halt(at, RILL_R009, "cannot %s a member that is not there", verb);
}

// Probes

static RillValue describe_step(const RillTrace *step) {
    RillText site = {0};
    if (step->site) {
        rill_text_printf(&site, "%s:%u:%u", step->site->source->path, step->site->line,
                         step->site->column);
    } else {
        rill_text_add_c(&site, "<unknown>");
    }
    static RillRecordType record = {.keys = {"site", "kind", "fn", "wrapped"}};
    return rill_record_of(&record,
                          RILL_ARGS(rill_text_finish(&site), rill_static_string(step->kind),
                                    rill_static_string(step->function), rill_empty_dict()));
}

static RillValue describe_trace(const RillTrace *last) {
    size_t count = 0;
    for (const RillTrace *step = last; step; step = step->earlier) count++;
    RillValue *steps = rill_new_items(count);
    for (size_t i = count; last; last = last->earlier) steps[--i] = describe_step(last);
    return rill_list_view(steps, count);
}

RillValue rill_probe(RillValue v, RillValue name) {
    RillFailure valid = {.code = RILL_OK, .message = RILL_TEXT(""), .provider = ""};
    const RillFailure *status = rill_kind(v) == RILL_INVALID ? rill_failure(v) : &valid;
    if (rill_string_is(name, "code")) return rill_atom(status->code);
    if (rill_string_is(name, "message")) return status->message;
    if (rill_string_is(name, "provider")) return rill_static_string(status->provider);
    if (rill_string_is(name, "kind") && status->kind) return rill_static_string(status->kind);
    if (rill_string_is(name, "trace")) return describe_trace(status->trace);
    return RILL_TEXT("");
}
