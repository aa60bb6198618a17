#include "lang/regex.h"

#include "core/dict.h"
#include "core/interrupt.h"
#include "lang/format.h"
#include "lang/regex/backtracker.h"
#include "lang/regex/pcre_spelling.h"

#include <stdlib.h>

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

enum {
    CACHE_SLOTS = 512,
    MOST_PATTERNS = CACHE_SLOTS / 2, // With one more, the cache starts afresh.
    BASE_STEPS = 20000000,           // The backtracking that any match may do,
    STEPS_PER_BYTE = 64,             // and what a longer subject adds.
    LEAST_STACK = 32 << 10,
    MOST_STACK = 64 << 20,
    // A search may scan the rest of the subject from each position. Under a timeout it is cut into
    // calls that try only so many positions that the product of the two stays near this.
    WORK_PER_CALL = 1 << 26,
    FEWEST_STARTS_PER_CALL = 64
};

struct RillRegex {
    pcre2_code *code; // NULL if PCRE2 is of no use for the pattern.
    pcre2_match_data *match;
    bool is_machine_code;
    RillReProgram *program; // NULL if PCRE2 alone gives the right result.
    size_t *bounds; // Of the last match and its groups: PCRE2's, or the program's registers.
    size_t group_count;
    char **names; // One for each group from 1 on, NULL if it has none; or NULL if none has.
    size_t length;
    char pattern[];
};

_Static_assert(PCRE2_UNSET == RILL_RE_UNSET, "both engines mark a group that has no part alike");

// In memory from malloc, like all that PCRE2 makes: it holds no value.
typedef struct {
    pcre2_match_context *limits;
    pcre2_jit_stack *stack;
    RillTrail trail;
    size_t count;
    RillRegex *slots[CACHE_SLOTS];
} Engine;

static _Thread_local Engine *engine;

static Engine *new_engine(void) {
    pcre2_match_context *limits = rill_allocated(pcre2_match_context_create(NULL));
    Engine *made = rill_allocated(calloc(1, sizeof *made));
    made->limits = limits;
    // Where little memory may be reserved, a smaller stack still serves most matches.
    for (size_t most = MOST_STACK; !made->stack && most >= LEAST_STACK; most /= 2)
        made->stack = pcre2_jit_stack_create(LEAST_STACK, most, NULL);
    pcre2_jit_stack_assign(limits, NULL, made->stack);
    pcre2_set_heap_limit(limits, MOST_STACK >> 10);
    return made;
}

// Compiling

_Noreturn static void refuse(RillAt at, RillValue pattern, const char *fault) {
    RillValue shown = rill_quote(pattern);
    rill_help("to match one of `\\^$.|?*+()[{` itself, put `\\\\` before it");
    rill_halt(at, RILL_INVALID_INPUT, "invalid regular expression %.*s: %s", RILL_SPELL(shown),
              fault);
}

// Leaves `code` NULL if PCRE2 refuses the pattern, which it does only for limits of its own.
static void compile_for_pcre(RillRegex *regex, const RillReTree *tree) {
    RillValue spelled = rill_spell_for_pcre(tree);
    pcre2_compile_context *context = rill_allocated(pcre2_compile_context_create(NULL));
    pcre2_set_compile_extra_options(context, PCRE2_EXTRA_ALLOW_SURROGATE_ESCAPES);
    uint32_t options = PCRE2_UTF | PCRE2_MATCH_UNSET_BACKREF | PCRE2_USE_OFFSET_LIMIT;
    regex->code = pcre2_compile((PCRE2_SPTR)spelled.text, rill_length(spelled), options, &(int){0},
                                &(PCRE2_SIZE){0}, context);
    pcre2_compile_context_free(context);
    if (!regex->code) return;
    regex->match = rill_allocated(pcre2_match_data_create_from_pattern(regex->code, NULL));
    regex->bounds = pcre2_get_ovector_pointer(regex->match);
    regex->is_machine_code = pcre2_jit_compile(regex->code, PCRE2_JIT_COMPLETE) == 0;
}

static void keep_names(RillRegex *regex, RillValue names) {
    if (rill_dict_count(names) == 0) return;
    regex->names = rill_allocated(calloc(regex->group_count + 1, sizeof *regex->names));
    for (size_t i = 0; i < rill_dict_count(names); i++) {
        RillValue name = rill_dict_key(names, i);
        size_t group = (size_t)rill_dict_value(names, i).number;
        regex->names[group] = rill_allocated(strndup(name.text, rill_length(name)));
    }
}

static RillRegex *compile(RillAt at, RillValue pattern) {
    RillReTree tree;
    const char *fault = rill_parse_pattern(pattern, &tree);
    if (fault) refuse(at, pattern, fault);
    RillRegex *regex = rill_allocated(calloc(1, sizeof *regex + rill_length(pattern)));
    regex->length = rill_length(pattern);
    rill_copy_bytes(regex->pattern, pattern.text, regex->length);
    regex->group_count = tree.group_count;
    keep_names(regex, tree.names);

    // The dialects agree on where a match can start, unless that depends on what a group holds.
    bool differs = rill_needs_javascript_rules(&tree);
    rill_share_prefixes(tree.root);
    if (!differs || !tree.has_backreference) compile_for_pcre(regex, &tree);
    if (differs || !regex->code) {
        regex->program = rill_allocated(rill_compile_pattern(&tree));
        regex->bounds =
            rill_allocated(calloc(regex->program->register_count, sizeof *regex->bounds));
    }
    return regex;
}

static void free_regex(RillRegex *regex) {
    pcre2_match_data_free(regex->match);
    pcre2_code_free(regex->code);
    if (regex->program) free(regex->bounds);
    free(regex->program);
    for (size_t group = 1; regex->names && group <= regex->group_count; group++)
        free(regex->names[group]);
    free(regex->names);
    free(regex);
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
        if (engine->slots[slot]) free_regex(engine->slots[slot]);
        engine->slots[slot] = NULL;
    }
    engine->count = 0;
}

RillRegex *rill_regex(RillAt at, RillValue pattern) {
    if (!engine) engine = new_engine();
    RillRegex *regex = *slot_of(pattern);
    if (regex) return regex;

    if (engine->count >= MOST_PATTERNS) forget_patterns();
    regex = compile(at, pattern);
    *slot_of(pattern) = regex;
    engine->count++;
    return regex;
}

// Interruptions

static void restore_engine(void *own) {
    if (engine) {
        forget_patterns();
        pcre2_jit_stack_free(engine->stack);
        pcre2_match_context_free(engine->limits);
        free(engine->trail.entries);
        free(engine);
    }
    engine = own;
}

// Serving an interruption may let a body that has timed out run on. If it matches too, it must not
// touch the patterns and registers that are in use here, so it makes an engine of its own.
RILL_COLD static void serve_interruption(RillAt at) {
    Engine *own = engine;
    engine = NULL;
    RillCleanup cleanup;
    rill_defer(&cleanup, restore_engine, own);
    rill_poll(at);
    rill_undefer(&cleanup);
    restore_engine(own);
}

static inline void look_up(RillAt at) {
    if (rill_is_interrupted()) serve_interruption(at);
}

// Matching

static size_t most_steps(RillValue subject) {
    return BASE_STEPS + STEPS_PER_BYTE * rill_length(subject);
}

// Tries the positions from `from` to `last`, which may be PCRE2_UNSET.
static int run_pcre(RillRegex *regex, RillValue subject, size_t from, size_t last) {
    size_t length = rill_length(subject), steps = most_steps(subject);
    pcre2_set_match_limit(engine->limits, steps < UINT32_MAX ? steps : UINT32_MAX);
    pcre2_set_offset_limit(engine->limits, last);
    PCRE2_SPTR text = (PCRE2_SPTR)(length ? subject.text : "");
    return (regex->is_machine_code ? pcre2_jit_match : pcre2_match)(
        regex->code, text, length, from, PCRE2_NO_UTF_CHECK, regex->match, engine->limits);
}

// PCRE2 cannot be interrupted, and `\s+$` may take it minutes on a megabyte of spaces.
static int run_pcre_in_parts(RillAt at, RillRegex *regex, RillValue subject, size_t from) {
    size_t length = rill_length(subject);
    for (;;) {
        size_t last = from + FEWEST_STARTS_PER_CALL + WORK_PER_CALL / (length - from + 1);
        while (last < length && rill_utf8_continues(subject.text[last])) last++;
        int status = run_pcre(regex, subject, from, last < length ? last : PCRE2_UNSET);
        if (status != PCRE2_ERROR_NOMATCH || last >= length) return status;
        look_up(at);
        from = last;
    }
}

static RillReOutcome search(RillAt at, RillRegex *regex, RillValue subject, size_t from) {
    if (regex->code) {
        int status = rill_has_deadline ? run_pcre_in_parts(at, regex, subject, from)
                                       : run_pcre(regex, subject, from, PCRE2_UNSET);
        if (status == PCRE2_ERROR_NOMATCH) return RILL_RE_NO_MATCH;
        if (!regex->program) return status < 0 ? RILL_RE_GAVE_UP : RILL_RE_MATCH;
        if (status >= 0) from = *pcre2_get_ovector_pointer(regex->match);
    }
    RillBacktracking job = {regex->program,      subject, regex->bounds, &engine->trail,
                            most_steps(subject), at,      look_up};
    return rill_backtrack(&job, from);
}

bool rill_regex_find(RillAt at, RillRegex *regex, RillValue subject, size_t from, RillSpan *match) {
    look_up(at);
    RillReOutcome outcome = search(at, regex, subject, from);
    if (outcome == RILL_RE_NO_MATCH) return false;
    if (outcome == RILL_RE_GAVE_UP) {
        RillValue shown = rill_quote(pattern_of(regex));
        rill_help("avoid a repeated group whose parts can match the same text, such as `(a+)+`");
        rill_halt(at, RILL_QUOTA_EXCEEDED,
                  "the regular expression %.*s backtracks too much on this string",
                  RILL_SPELL(shown));
    }
    *match = (RillSpan){regex->bounds[0], regex->bounds[1]};
    return true;
}

size_t rill_regex_group_count(const RillRegex *regex) { return regex->group_count; }

RillValue rill_regex_group(const RillRegex *regex, RillValue subject, size_t group) {
    const size_t *bounds = regex->bounds + 2 * group;
    if (bounds[0] == RILL_RE_UNSET) return RILL_TEXT("");
    return rill_substring(subject, bounds[0], bounds[1] - bounds[0]);
}

bool rill_regex_has_names(const RillRegex *regex) { return regex->names; }

size_t rill_regex_group_named(const RillRegex *regex, RillValue name) {
    for (size_t group = 1; regex->names && group <= regex->group_count; group++)
        if (regex->names[group] && rill_string_is(name, regex->names[group])) return group;
    return 0;
}
