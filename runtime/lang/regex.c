#include "lang/regex.h"

#include "lang/format.h"
#include "lang/regex_translate.h"

#include <stdlib.h>

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

enum {
    CACHE_SLOTS = 512,
    MOST_PATTERNS = CACHE_SLOTS / 2, // With one more, the cache starts afresh.
    BASE_STEPS = 20000000,           // The backtracking that any match may do,
    STEPS_PER_BYTE = 64,             // and what a longer subject adds.
    LEAST_STACK = 32 << 10,
    MOST_STACK = 64 << 20
};

struct RillRegex {
    pcre2_code *code;
    pcre2_match_data *match;
    bool is_machine_code;
    size_t length;
    char pattern[];
};

// In memory from malloc, like all that PCRE2 makes: it holds no value.
typedef struct {
    pcre2_match_context *limits;
    size_t count;
    RillRegex *slots[CACHE_SLOTS];
} Engine;

static _Thread_local Engine *engine;

static void *allocated(void *memory) {
    if (!memory) rill_out_of_memory();
    return memory;
}

static Engine *new_engine(void) {
    pcre2_match_context *limits = allocated(pcre2_match_context_create(NULL));
    pcre2_jit_stack_assign(limits, NULL, pcre2_jit_stack_create(LEAST_STACK, MOST_STACK, NULL));
    pcre2_set_heap_limit(limits, MOST_STACK >> 10);
    Engine *made = allocated(calloc(1, sizeof *made));
    made->limits = limits;
    return made;
}

// Compiling

_Noreturn static void refuse(RillAt at, RillValue pattern, const char *fault) {
    RillValue shown = rill_quote(pattern);
    rill_help("to match one of `\\^$.|?*+()[{` itself, put `\\\\` before it");
    rill_halt(at, RILL_INVALID_INPUT, "invalid regular expression %.*s: %s", RILL_SPELL(shown),
              fault);
}

static pcre2_code *compile_code(RillAt at, RillValue pattern) {
    RillText text = {0};
    const char *fault = rill_respell_pattern(pattern, &text);
    if (fault) refuse(at, pattern, fault);
    RillValue spelled = rill_text_finish(&text);

    pcre2_compile_context *context = allocated(pcre2_compile_context_create(NULL));
    pcre2_set_compile_extra_options(context, PCRE2_EXTRA_ALLOW_SURROGATE_ESCAPES);
    uint32_t options =
        PCRE2_UTF | PCRE2_ALLOW_EMPTY_CLASS | PCRE2_DOLLAR_ENDONLY | PCRE2_MATCH_UNSET_BACKREF;
    int error;
    PCRE2_SIZE offset;
    pcre2_code *code = pcre2_compile((PCRE2_SPTR)spelled.text, rill_length(spelled), options,
                                     &error, &offset, context);
    pcre2_compile_context_free(context);
    if (code) return code;

    PCRE2_UCHAR message[256];
    pcre2_get_error_message(error, message, sizeof message);
    refuse(at, pattern, (const char *)message);
}

static RillRegex *compile(RillAt at, RillValue pattern) {
    pcre2_code *code = compile_code(at, pattern);
    pcre2_match_data *match = allocated(pcre2_match_data_create_from_pattern(code, NULL));
    RillRegex *regex = allocated(malloc(sizeof *regex + rill_length(pattern)));
    regex->code = code;
    regex->match = match;
    regex->is_machine_code = pcre2_jit_compile(code, PCRE2_JIT_COMPLETE) == 0;
    regex->length = rill_length(pattern);
    rill_copy_bytes(regex->pattern, pattern.text, regex->length);
    return regex;
}

// The cache

static RillValue pattern_of(const RillRegex *regex) {
    return rill_string_view(regex->pattern, regex->length, false);
}

static RillRegex **slot_of(RillValue pattern) {
    size_t slot = rill_string_hash(pattern) % CACHE_SLOTS;
    while (engine->slots[slot] && !rill_same_string(pattern_of(engine->slots[slot]), pattern))
        slot = (slot + 1) % CACHE_SLOTS;
    return &engine->slots[slot];
}

static void forget_patterns(void) {
    for (size_t slot = 0; slot < CACHE_SLOTS; slot++) {
        RillRegex *regex = engine->slots[slot];
        if (!regex) continue;
        pcre2_match_data_free(regex->match);
        pcre2_code_free(regex->code);
        free(regex);
        engine->slots[slot] = NULL;
    }
    engine->count = 0;
}

RillRegex *rill_regex(RillAt at, RillValue pattern) {
    if (!engine) engine = new_engine();
    RillRegex *regex = *slot_of(pattern);
    if (regex) return regex;

    if (engine->count == MOST_PATTERNS) forget_patterns();
    regex = compile(at, pattern);
    *slot_of(pattern) = regex;
    engine->count++;
    return regex;
}

// Matching

static int run(RillRegex *regex, RillValue subject, size_t from) {
    size_t length = rill_length(subject), steps = BASE_STEPS + STEPS_PER_BYTE * length;
    pcre2_set_match_limit(engine->limits, steps < UINT32_MAX ? steps : UINT32_MAX);
    PCRE2_SPTR text = (PCRE2_SPTR)(length ? subject.text : "");
    return (regex->is_machine_code ? pcre2_jit_match : pcre2_match)(
        regex->code, text, length, from, PCRE2_NO_UTF_CHECK, regex->match, engine->limits);
}

bool rill_regex_find(RillAt at, RillRegex *regex, RillValue subject, size_t from, RillSpan *match) {
    int status = run(regex, subject, from);
    if (status == PCRE2_ERROR_NOMATCH) return false;
    if (status < 0) {
        RillValue shown = rill_quote(pattern_of(regex));
        rill_help("avoid a repeated group whose parts can match the same text, such as `(a+)+`");
        rill_halt(at, RILL_QUOTA_EXCEEDED,
                  "the regular expression %.*s backtracks too much on this string",
                  RILL_SPELL(shown));
    }
    const PCRE2_SIZE *bounds = pcre2_get_ovector_pointer(regex->match);
    *match = (RillSpan){bounds[0], bounds[1]};
    return true;
}

size_t rill_regex_group_count(const RillRegex *regex) {
    return pcre2_get_ovector_count(regex->match) - 1;
}

RillValue rill_regex_group(const RillRegex *regex, RillValue subject, size_t group) {
    const PCRE2_SIZE *bounds = pcre2_get_ovector_pointer(regex->match) + 2 * group;
    if (bounds[0] == PCRE2_UNSET) return RILL_TEXT("");
    return rill_substring(subject, bounds[0], bounds[1] - bounds[0]);
}

bool rill_regex_has_names(const RillRegex *regex) {
    uint32_t count = 0;
    pcre2_pattern_info(regex->code, PCRE2_INFO_NAMECOUNT, &count);
    return count > 0;
}

size_t rill_regex_group_named(const RillRegex *regex, RillValue name) {
    RillText text = {0};
    rill_text_add_string(&text, name);
    rill_text_add_char(&text, '\0');
    int group =
        pcre2_substring_number_from_name(regex->code, (PCRE2_SPTR)rill_text_finish(&text).text);
    return group > 0 ? group : 0;
}
