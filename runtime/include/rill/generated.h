// generated.h: what the C that rillc emits calls. Not for extensions: it changes with the compiler.
//
// `pipe` is the value of `$` at the call, or unset where there is none to pass on. A `lenient`
// access gives nothing, or unset where noted, in place of a halt for a missing member. A *thunk* is
// a closure without parameters that the compiler made of a body.
#ifndef RILL_GENERATED_H
#define RILL_GENERATED_H

#include <rill/assert.h>
#include <rill/effects.h>
#include <rill/rill.h>

#define RILL_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define RILL_LIKELY(condition) __builtin_expect(!!(condition), 1)
// For a fast path. In a long function a C compiler stops inlining, and would make a call of each.
#ifdef __OPTIMIZE__
#define RILL_FAST static inline __attribute__((always_inline))
#else
#define RILL_FAST static inline
#endif
#define RILL_COLD __attribute__((cold))
// For code that has no place in the script to name, or that cannot halt.
#define RILL_NOWHERE ((RillAt){NULL, NULL})

// The program

typedef struct {
    const char *path, *text;
    size_t length;
} RillSource;

struct RillSite {
    const RillSource *source;
    uint32_t line, column, width; // In code points, from 1. A call without width is the compiler's.
    const char *function;         // The closure that the place is in, such as "$f"; or NULL.
    const RillSite *inlined_at;   // The call, where that closure was inlined.
};

typedef enum { RILL_OUTPUT_TEXT, RILL_OUTPUT_JSON, RILL_OUTPUT_LINES, RILL_OUTPUT_NONE } RillOutput;

// What a ceiling of "none" means. Counters stay below it, so they are exact as doubles.
#define RILL_NO_CEILING ((int64_t)1 << 50)

typedef struct {
    void (*run)(RillValue arguments); // Ends by calling `rill_finish`.
    RillOutput output;
    int64_t max_iter;
    bool max_iter_is_cap;      // RILL_MAX_ITER can only lower it.
    const char *const *grants; // As in "read" or "net=example.org"; ends with NULL.
    bool watches_signals;      // `run` calls `rill_watch_signals` itself, before its first effect.
} RillProgram;

int rill_main(int argc, char **argv, const RillProgram *program);
// Prints the final value, which may be a deferred stage, and ends the program.
_Noreturn void rill_finish(RillAt at, RillValue v);
// Prints one element under `output: lines`.
void rill_output_line(RillAt at, RillValue element);
// Calls a closure with its parameters read from command-line flags.
RillValue rill_run_entry(RillAt at, RillValue closure, RillValue name, RillValue arguments);

// Projects

// Answers `--help` and `--version`, and halts unless every variable is set. `handler` is unset if
// there is none, a closure with the same flags if that can be had so early, and else true. `about`
// has the name, the version and the description, which may be unset, then the variables' names.
void rill_start_project(RillAt at, RillValue arguments, RillValue handler, RillArgs about);
// The value of JSON from the config, with the variables in its strings replaced.
RillValue rill_configured(RillAt at, RillValue json);
// Opens a mount, and gives its functions.
RillValue rill_mount(RillAt at, const RillExtension *extension, RillValue settings);
// These two are `rill_run_entry` and `rill_finish`, with the conventions of a project.
RillValue rill_run_handler(RillAt at, RillValue closure, RillValue name, RillValue arguments);
_Noreturn void rill_finish_project(RillAt at, RillValue v, bool from_handler);

// Limits and interruptions

// The iteration ceiling, or -1 while a timeout or a signal wants running code to look up.
extern volatile int64_t rill_round_limit;
// The lowest address that this stack may reach, or the highest while running code should look up.
extern _Thread_local volatile uintptr_t rill_stack_limit;

// The iteration ceiling, which an interruption leaves alone.
extern int64_t rill_round_ceiling;
static inline int64_t rill_ceiling(void) { return rill_round_ceiling; }
// From here on, SIGINT and SIGTERM let the program flush its output. One that is ignored stays so.
void rill_watch_signals(void);

// Each serves an interruption if one is due, then halts if its limit is really passed.
RILL_COLD void rill_check_rounds(RillAt at, int64_t rounds_done);
RILL_COLD void rill_check_stack(RillAt at);
RILL_COLD _Noreturn void rill_halt_ceiling(RillAt at);
RILL_COLD _Noreturn void rill_halt_loop_limit(RillAt at, int64_t limit);

// Halts

RILL_COLD _Noreturn void rill_fail(RillAt at, RillCode code, bool fatal, RillValue message,
                                   RillValue help);
// "`what` must be a bool, got string".
RILL_COLD _Noreturn void rill_fail_kind(RillAt at, RillValue v, RillKinds expected, RillCode code,
                                        bool fatal, RillValue what);
// Halts again with the failure that an invalid value holds.
RILL_COLD _Noreturn void rill_fail_invalid(RillAt at, RillValue invalid);
RILL_COLD _Noreturn void rill_fail_operand(RillAt at, RillValue v);
RillValue rill_bad_atom(RillAt at, RillValue name);
// `v.!name`.
RillValue rill_probe(RillValue v, RillValue name);

// Control

typedef enum { RILL_SIGNAL_BREAK, RILL_SIGNAL_CONTINUE, RILL_SIGNAL_RETURN } RillSignal;

// Unwinds to whatever catches the signal; halts if nothing does.
_Noreturn void rill_signal(RillAt at, RillSignal signal, RillValue v);
// The thunk's result, or the value of the signal.
RillValue rill_catch(RillAt at, RillSignal signal, RillValue thunk);
// `guard` for 0 attempts, else `retry`. `atoms` are the codes to catch; none is all.
RillValue rill_guard(RillAt at, RillValue thunk, int64_t attempts, RillArgs atoms);
// A `guard` of every code, whose invalid value may have nothing but that code.
RillValue rill_guard_quietly(RillAt at, RillValue thunk);
RillValue rill_timeout(RillAt at, RillValue thunk, RillValue duration, bool idle);
void rill_pass_async(RillAt at, RillValue thunk);
// The stream of a stream closure's body; `type` is its declared result.
RillValue rill_stream_of_body(RillAt at, RillValue thunk, RillValue type);
void rill_yield(RillAt at, RillValue chunk);
// Calls a stream closure, and gives the list of its chunks.
RillValue rill_chunks_of(RillAt at, RillValue closure, RillArgs args);

// Closures

typedef struct {
    RillAt at;
    const RillClosure *self;
    RillValue pipe;        // The dict that the closure is bound to; else the caller's `$` if there
                           // are no parameters; else unset.
    RillValue accumulator; // `$@`, when `fold` or its kin is the caller; else unset.
    RillArgs args;         // No more than its parameters. The entry fills in and checks the rest.
} RillCall;

typedef struct {
    RillValue (*entry)(const RillCall *call); // NULL if only emitted code calls it, directly.
    uint32_t param_count, capture_count;
    const char *const *param_names; // A block has the one parameter "$".
    uint64_t identity;              // Equal for equal bodies written in the same scope.
    bool classic;
    bool is_unique; // Two closures of it are equal only if one was made from the other.
} RillFunction;

struct RillClosure {
    const RillFunction *function;
    const struct RillDetails *details; // Types, defaults and annotations; or NULL.
    RillValue bound;                   // The dict that is its `$`; or unset.
    const RillClosure *original; // The one that it is a copy of, with details or a dict; or NULL.
    RillValue captures[];
};

RillValue rill_closure(const RillFunction *function, RillArgs captures);
// Gives a new closure its details: its annotations (a dict), its result type, then each
// parameter's type, default and annotations. Any of them may be unset.
RillValue rill_describe(RillValue closure, RillArgs details);
RillValue rill_native(const RillNative *native);
// One function of an extension, or all of them as a dict.
RillValue rill_extension_function(RillAt at, const RillExtension *extension, RillValue name);
RillValue rill_extension_dict(const RillExtension *extension);

// These report a fault at the call, not at the parameter.
RILL_COLD _Noreturn void rill_fail_parameter(RillAt at, RillValue name, RillValue argument,
                                             RillKinds expected);
// The argument, which may be unset, with defaults filled in and its type checked.
RillValue rill_bind_parameter(RillAt at, RillValue closure, int64_t index, RillValue argument);

// `callee(args)`. Calling a stream gives its resolution.
RillValue rill_invoke(RillAt at, RillValue callee, RillValue pipe, RillArgs args);
// `$callee()`, where a set `pipe` is the argument of a closure that takes any.
RillValue rill_invoke_implicit(RillAt at, RillValue callee, RillValue pipe);
RillValue rill_invoke_spread(RillAt at, RillValue callee, RillValue pipe, int64_t spread_index,
                             RillArgs args);
// One step along the path of `$a.b.c(…)`.
RillValue rill_callee_field(RillAt at, RillValue v, RillValue name);

// Literals

// The shape of distinct keys.
const RillShape *rill_shape(RillArgs keys);
// A dict of that shape, whose closures are bound to it.
RillValue rill_dict_bound(const RillShape *shape, RillArgs values);
// Keys and values in turn. A key may be a string, number or bool, or a list of those.
RillValue rill_dict_literal(RillAt at, RillArgs pairs);
// Keys and values in turn; an unset key marks a spread.
RillValue rill_ordered_literal(RillAt at, RillArgs pairs);
// Annotations as a dict, from keys and values in turn; an unset key marks a spread.
RillValue rill_annotations(RillAt at, RillArgs pairs);
// `layout` has one letter for each part: `s` for a list to spread, `e` for an element.
RillValue rill_list_literal(RillAt at, const char *layout, bool may_mix, RillArgs parts);
// Only the check that `rill_list_literal` makes of its parts, which is that they share a type.
void rill_require_uniform(RillAt at, const char *layout, RillArgs parts);
// Halts if the key is one that a dict literal cannot have.
void rill_check_literal_key(RillAt at, RillValue key);
// `rill_dict_of`, for code that runs once.
RillValue rill_rare_dict_of(const RillShape *shape, RillArgs values);
RillValue rill_dict_of_one(RillValue key, RillValue value);
RillValue rill_tuple_literal(const char *layout, RillArgs parts);
RillValue rill_interpolate(RillAt at, RillArgs parts);

// Access

// The shapes last seen at one place, and where they have the key: `id << 16 | slot`, by id.
enum { RILL_CACHED_SHAPES = 4 };
typedef struct {
    uint64_t words[RILL_CACHED_SHAPES];
} RillFieldCache;

// What a dict has under a string, or unset. Fills the cache.
RillValue rill_cache_member(RillValue dict, RillValue name, RillFieldCache *cache);
// The slot of the key that has that rank in the order of a dict's keys.
int64_t rill_sorted_slot(RillValue dict, int64_t rank);
__attribute__((pure)) bool rill_holds_null(RillValue v);
// `$v.name`, where `v` has no such built-in method. Fills the cache when it finds a key of a dict.
RillValue rill_field_lookup(RillAt at, RillValue v, RillValue name, RillValue pipe, bool lenient,
                            RillFieldCache *cache);
// `v.name(args)`, where `v` has no such built-in method; unset if it has no such member either.
// Without parentheses, `pipe` is never an argument.
RillValue rill_member(RillAt at, RillValue v, RillValue name, RillValue pipe, bool parentheses,
                      RillFieldCache *cache, RillArgs args);
// `receivers` are the kinds that do have a built-in method of that name.
RILL_COLD _Noreturn void rill_fail_member(RillAt at, RillValue v, RillValue name,
                                          RillKinds receivers);
// A failed `assert` that compares two values.
RILL_COLD _Noreturn void rill_fail_comparison(RillAt at, RillValue message, RillValue left,
                                              RillValue right);
// These warn the first time that they are reached at a place; the second only if `dict` has `key`.
RILL_COLD void rill_warn_once(RillAt at, const char *code, const char *message, const char *help);
void rill_warn_if_key(RillAt at, RillValue dict, RillValue key, const char *code,
                      const char *message, const char *help);
// One step of the stage `-> $.a.b`.
RillValue rill_stage_field(RillAt at, RillValue v, RillValue name, RillValue pipe);
RillValue rill_index_lookup(RillAt at, RillValue v, RillValue index);
// `$v.$key` and `$v.(key)`.
RillValue rill_key(RillAt at, RillValue v, RillValue key, RillValue pipe);
RillValue rill_alternatives(RillAt at, RillValue v, RillValue pipe, RillArgs keys);
// `$v.?key&type`; `type` may be unset.
bool rill_exists(RillAt at, RillValue v, RillValue key, RillValue type, bool computed);
RillValue rill_reflect(RillAt at, RillValue v, RillValue name, bool lenient);
RillValue rill_params(RillAt at, RillValue v, bool lenient);
// Bounds may be unset.
RillValue rill_slice(RillAt at, RillValue v, RillValue start, RillValue stop, RillValue step);
void rill_destruct_check(RillAt at, RillValue v, int64_t count);
RillValue rill_destruct_key(RillAt at, RillValue v, RillValue key);

// `input -> $target`: a call, a conversion or a dispatch. Lenient: unset when nothing matches.
RillValue rill_pipe_into(RillAt at, RillValue input, RillValue target, bool lenient);
// `input -> list[…]`. Lenient: unset when nothing matches.
RillValue rill_dispatch_list(RillAt at, RillValue input, RillValue list, bool lenient);
// What `input -> dict[…]` gives for the value that matched, which is called if it is a closure.
RillValue rill_dispatch_result(RillAt at, RillValue input, RillValue matched);
RILL_COLD _Noreturn void rill_fail_dispatch(RillAt at, RillValue input);

// Operators

__attribute__((pure)) bool rill_truthy(RillValue v);
__attribute__((pure)) bool rill_is_vacant(RillValue v);

// Whether `??` replaces it.
static inline bool rill_vacant(RillValue v) {
    if (rill_kind(v) == RILL_NUMBER) return v.number == 0;
    if (rill_is(v, RILL_IS(STRING) | RILL_IS(LIST))) return rill_length(v) == 0;
    return rill_kind(v) == RILL_NOTHING || rill_is_vacant(v);
}

// `a == b`, which halts for the kinds that cannot be compared.
bool rill_equal_operands(RillAt at, RillValue a, RillValue b);
// Below, at or above 0, or NaN, for the operators `<` to `>=`.
double rill_order(RillAt at, RillValue a, RillValue b);
__attribute__((const)) double rill_remainder_slow(double a, double b);

// Types

// The type of that name; RILL_UNSET is `any`.
RillValue rill_type_plain(RillKind kind);
// The same name written as an expression.
RillValue rill_type_expression(RillKind kind);
// `kind(…)`, from each field's name, type, default and annotations; all but the type may be unset.
RillValue rill_type_construct(RillAt at, RillKind kind, RillArgs fields);
RillValue rill_type_union(RillArgs members);
// `|a: A|:R`, from the result, then each name and type.
RillValue rill_type_signature(RillAt at, RillArgs parts);
void rill_type_assert(RillAt at, RillValue v, RillValue type);
bool rill_type_check(RillValue v, RillValue type);
// `v -> kind` for a bare name, and `v -> kind(…)`.
RillValue rill_convert(RillAt at, RillValue v, RillKind kind);
RillValue rill_convert_structure(RillAt at, RillValue v, RillValue type);
// `string -> number`.
double rill_parse_number(RillAt at, RillValue string);
// The same, with unset in place of the halt.
RillValue rill_try_number(RillValue string);
// A number as it prints.
RillValue rill_number_string(RillValue number);
// `v => $name:type`, and any later capture into a variable so locked.
void rill_check_capture(RillAt at, RillValue name, RillValue v, RillValue type);
// A capture into a variable that its first value locked.
void rill_check_recapture(RillAt at, RillValue name, RillValue v, RillValue first);

// Pieces of compiled loops

RillCursor *rill_cursor_open_hinted(RillAt at, RillValue items, uint32_t hints);
// For `col::unique`: the elements so far, and one more, which gives unset if it is among them. A
// string from a `live` stream comes back as a copy.
typedef struct RillSeen RillSeen;
RillSeen *rill_seen(bool live);
RillValue rill_if_unseen(RillAt at, RillSeen *seen, RillValue element);
// For `mapeach`: what a parameter of `body` gets once its list has run out. `first` is the first
// element of that, or unset.
RillValue rill_padding(RillAt at, RillValue first, RillValue body, int64_t parameter);
// The argument `name` of `function` as a count; halts unless it is a whole number from `least` up.
int64_t rill_count_argument(RillAt at, const char *function, const char *name, RillValue v,
                            int least);
// Halts if what a key closure has given is no value.
void rill_require_sort_key(RillAt at, RillValue key);
// A stable sort of `items`. `keys` lists their keys; a `width` above 0 says that each key is a
// tuple of that many elements, which stand in `keys` one after the other. `keys` must come straight
// from a builder, and is spent.
RillValue rill_sort_by_keys(RillAt at, RillValue items, RillValue keys, int64_t width);

#define RILL_BUILTIN(symbol, ...) RillValue rill_fn_##symbol(RillAt at, RillArgs args);
#include <rill/builtins.def>

#define RILL_METHOD(name, ...)                                                                     \
    RillValue rill_method_##name(RillAt at, RillValue self, RillArgs args);
#include <rill/methods.def>

#endif
