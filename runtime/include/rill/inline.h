// inline.h: the fast paths that emitted C inlines. Each leaves all else to generated.h.
#ifndef RILL_INLINE_H
#define RILL_INLINE_H

#include <rill/alloc.h>
#include <rill/calls.h>
#include <rill/characters.h>
#include <rill/chunks.h>
#include <rill/facts.h>
#include <rill/fields.h>
#include <rill/fillers.h>
#include <rill/groups.h>
#include <rill/lists.h>
#include <rill/membership.h>
#include <rill/names.h>
#include <rill/pen.h>
#include <rill/positions.h>
#include <rill/rows.h>
#include <rill/spans.h>
#include <rill/tables.h>
#include <rill/top.h>

#define RILL_UNROLLED _Pragma("GCC unroll 8")

// A long function. Inlining such into one another would undo the cutting of a long script.
#define RILL_APART __attribute__((noinline))

#define RILL_MAYBE_UNUSED __attribute__((unused))

#ifdef __clang__
#define RILL_UNOPTIMISED __attribute__((optnone))
#else
#define RILL_UNOPTIMISED __attribute__((optimize("O0")))
#endif

// Every emitted function has a `caller`, and the file has a table of `sites`.
#define RILL_AT(site) ((RillAt){&sites[site], caller})
#define RILL_ONLY_AT(site) ((RillAt){&sites[site], NULL})
#define RILL_PASS(count, ...) ((RillArgs){(const RillValue[]){__VA_ARGS__}, count, 0})

#define RILL_UTF8(literal) rill_string_view(literal, sizeof(literal) - 1, false)
#define RILL_STATIC_TEXT(literal) RILL_STATIC_STRING(RILL_ASCII, literal, literal)
#define RILL_STATIC_UTF8(literal) RILL_STATIC_STRING(0, literal, literal)
#define RILL_STATIC_NUMBERS(array)                                                                 \
    ((RillValue){RILL_HEAD(RILL_LIST | RILL_PACKED, sizeof(array) / sizeof(double)),               \
                 {.numbers = (array)}})
#define RILL_STATIC_LIST(array)                                                                    \
    ((RillValue){RILL_HEAD(RILL_LIST, sizeof(array) / sizeof(RillValue)), {.items = (array)}})

static inline RillArgs rill_hinted(RillArgs args, uint32_t hints) {
    args.hints = hints;
    return args;
}

// Values

RILL_FAST RillValue *rill_copy_of(RillArgs values, RillValue *copy) {
#pragma GCC unroll 8
    for (uint32_t i = 0; i < values.count; i++) copy[i] = rill_load(&values.items[i]);
    return copy;
}

RILL_FAST RillValue rill_tuple_of(RillArgs args) {
    RillValue *items = rill_copy_of(args, rill_new(args.count * sizeof *items));
    return (RillValue){RILL_HEAD(RILL_TUPLE, args.count), {.items = items}};
}

// `rill_list`, inline for the short lists that stand for pairs and points.
RILL_FAST RillValue rill_list_of(RillArgs args) {
    enum { SHORT = 8 };
    if (args.count == 0) return (RillValue){RILL_LIST, {0}};
    if (args.count > SHORT) return rill_list(args.items, args.count);
    bool is_packed = true;
#pragma GCC unroll 8
    for (uint32_t i = 0; i < args.count; i++) is_packed &= args.items[i].head == RILL_NUMBER;
    if (!is_packed)
        return (RillValue){RILL_HEAD(RILL_LIST, args.count), {.items = rill_tuple_of(args).items}};
    double *numbers = rill_new_plain(args.count * sizeof *numbers);
#pragma GCC unroll 8
    for (uint32_t i = 0; i < args.count; i++) numbers[i] = args.items[i].number;
    return (RillValue){RILL_HEAD(RILL_LIST | RILL_PACKED, args.count), {.numbers = numbers}};
}

// No value may be a closure.
RILL_FAST RillValue rill_dict_of(const RillShape *shape, RillArgs values) {
    RillDict *dict = rill_new(sizeof *dict + values.count * sizeof(RillValue));
    dict->shape = shape;
    rill_copy_of(values, dict->values);
    return rill_dict_view(dict);
}

// The same, of values that point to nothing of the collector's. The program holds the shape.
RILL_FAST RillValue rill_plain_dict_of(const RillShape *shape, RillArgs values) {
    RillDict *dict = rill_new_plain(sizeof *dict + values.count * sizeof(RillValue));
    dict->shape = shape;
    rill_copy_of(values, dict->values);
    return rill_dict_view(dict);
}

// A cell travels among a closure's captures, as a value that points to the variable.
static inline RillValue rill_cell(void) {
    return (RillValue){RILL_UNSET, {.object = rill_alloc(sizeof(RillValue))}};
}

static inline RillValue *rill_cell_slot(RillValue cell) { return (RillValue *)cell.object; }

// Checks

RILL_FAST void rill_require_valid(RillAt at, RillValue v) {
    if (RILL_UNLIKELY(rill_kind(v) == RILL_INVALID)) rill_fail_invalid(at, v);
}

// For an argument that may be JSON's null, which is an invalid value.
static inline void rill_require_json(RillAt at, RillValue v) {
    if (rill_kind(v) != RILL_INVALID) return;
    if (rill_probe(v, RILL_TEXT("code")).bits != RILL_NULL) rill_fail_invalid(at, v);
}

RILL_FAST void rill_require_accessible(RillAt at, RillValue v) {
    rill_require_valid(at, v);
    if (RILL_UNLIKELY(rill_kind(v) == RILL_NOTHING)) {
        rill_halt(at, RILL_R009, "cannot look into a member that is missing");
    }
}

static inline void rill_require_present(RillAt at, RillValue field, RillValue name) {
    if (RILL_UNLIKELY(rill_kind(field) == RILL_NOTHING)) {
        rill_halt(at, RILL_R009, "`.%.*s` holds no value", (int)rill_length(name), name.text);
    }
}

RILL_FAST void rill_require_operand(RillAt at, RillValue v) {
    if (RILL_UNLIKELY(rill_kind(v) != RILL_NUMBER)) rill_fail_operand(at, v);
}

static inline void rill_require_set(RillAt at, RillValue v, RillValue message) {
    if (RILL_UNLIKELY(!rill_is_set(v))) rill_fail(at, RILL_R005, false, message, rill_unset());
}

RILL_FAST void rill_require_kind(RillAt at, RillValue v, RillKinds kinds, RillCode code, bool fatal,
                                 RillValue what) {
    if (RILL_UNLIKELY(!rill_is(v, kinds))) rill_fail_kind(at, v, kinds, code, fatal, what);
}

RILL_FAST void rill_require_parameter(RillAt at, RillValue v, RillKinds kinds, RillValue name) {
    if (RILL_UNLIKELY(!rill_is(v, kinds))) rill_fail_parameter(at, name, v, kinds);
}

RILL_FAST void rill_require_divisor(RillAt at, bool is_zero) {
    if (RILL_UNLIKELY(is_zero)) rill_halt(at, RILL_R002, "division by zero");
}

// `dict[($key): …]` refuses the names of a dict's methods, which have these lengths.
static inline void rill_require_literal_key(RillAt at, RillValue key) {
    size_t length = rill_length(key);
    bool may_be_method = (length == 4 && key.text[1] == 'e') || (length == 6 && *key.text == 'v') ||
                         (length == 7 && *key.text == 'e');
    if (RILL_UNLIKELY(may_be_method)) rill_check_literal_key(at, key);
}

// Call before each round of a loop that the ceiling applies to, with the rounds already done.
RILL_FAST void rill_require_round(RillAt at, int64_t rounds_done) {
    if (RILL_UNLIKELY(rounds_done >= rill_round_ceiling)) rill_halt_ceiling(at);
}

// For an operator that has that many results.
RILL_COLD _Noreturn void rill_halt_results(RillAt at);
RILL_FAST void rill_require_results(RillAt at, int64_t count) {
    if (RILL_UNLIKELY(count > rill_round_ceiling)) rill_halt_results(at);
}

// As `rill_require_round`, for a loop that has no poll: it also serves interruptions.
static inline void rill_count_round(RillAt at, int64_t rounds_done) {
    if (RILL_UNLIKELY(rounds_done >= rill_round_limit)) rill_check_rounds(at, rounds_done);
}

// Call in every recursive function, and in long loops without a ceiling: it serves interruptions,
// and halts if the stack is nearly full.
static inline void rill_poll(RillAt at) {
    if (RILL_UNLIKELY((uintptr_t)__builtin_frame_address(0) < rill_stack_limit)) {
        rill_check_stack(at);
    }
}

// After a call, keeps the C compiler from making it a jump: endless recursion must fill the stack.
static inline void rill_keep_frame(void) { __asm__ volatile(""); }

static inline void rill_count_limited_round(RillAt at, int64_t rounds_done, int64_t limit) {
    if (RILL_UNLIKELY(rounds_done >= limit)) rill_halt_loop_limit(at, limit);
}

// Comparisons

RILL_FAST bool rill_are(RillKind kind, RillValue a, RillValue b) {
    return rill_kind(a) == kind && rill_kind(b) == kind;
}

RILL_FAST bool rill_are_plain_numbers(RillValue a, RillValue b) {
    return a.head == RILL_NUMBER && b.head == RILL_NUMBER;
}

static inline bool rill_same(RillValue a, RillValue b) {
    if (rill_are(RILL_STRING, a, b)) return rill_same_text(a, b);
    return rill_are_plain_numbers(a, b) ? a.number == b.number : rill_equal(a, b);
}

static inline bool rill_equals(RillAt at, RillValue a, RillValue b) {
    if (rill_are(RILL_STRING, a, b)) return rill_same_text(a, b);
    return rill_are_plain_numbers(a, b) ? a.number == b.number : rill_equal_operands(at, a, b);
}

static inline double rill_difference(RillAt at, RillValue a, RillValue b) {
    return rill_are_plain_numbers(a, b) ? a.number - b.number : rill_order(at, a, b);
}

// An operand that is a closure is called, where there is a `$` to call it with.
static inline RillValue rill_operand(RillAt at, RillValue v, RillValue pipe) {
    bool is_called = rill_kind(v) == RILL_CLOSURE && rill_is_set(pipe);
    return RILL_UNLIKELY(is_called) ? rill_invoke_implicit(at, v, pipe) : v;
}

// Types

typedef struct {
    const void *type;
} RillTypeCache;

// `rill_type_construct`, for fields that are the same every time.
static inline RillValue rill_constant_type(RillAt at, RillTypeCache *cache, RillKind kind,
                                           RillArgs fields) {
    const void *type = __atomic_load_n(&cache->type, __ATOMIC_ACQUIRE);
    if (RILL_UNLIKELY(!type)) {
        type = rill_type_construct(at, kind, fields).object;
        __atomic_store_n(&cache->type, type, __ATOMIC_RELEASE);
    }
    return (RillValue){RILL_TYPE, {.object = type}};
}

// Access

// The member that this place last found in a dict of the same shape; else unset.
RILL_FAST RillValue rill_recall_member(RillValue v, const RillFieldCache *cache) {
    uint64_t id = rill_kind(v) == RILL_DICT ? v.dict->shape->id : UINT64_MAX;
    uint64_t word = __atomic_load_n(&cache->words[id % RILL_CACHED_SHAPES], __ATOMIC_RELAXED);
    return RILL_UNLIKELY(word >> 16 != id) ? rill_unset()
                                           : rill_load(&v.dict->values[word & 0xffff]);
}

// The cache holds the ids of the shapes that have been looked at.
RILL_FAST void rill_warn_of_key(RillAt at, RillValue dict, RillValue key, RillFieldCache *cache,
                                const char *code, const char *message, const char *help) {
    uint64_t id = dict.dict->shape->id, *seen = &cache->words[id % RILL_CACHED_SHAPES];
    if (RILL_LIKELY(__atomic_load_n(seen, __ATOMIC_RELAXED) == id)) return;
    rill_warn_if_key(at, dict, key, code, message, help);
    __atomic_store_n(seen, id, __ATOMIC_RELAXED);
}

RILL_FAST bool rill_is_plain_member(RillValue member) {
    return !RILL_UNLIKELY(rill_is(member, RILL_IS(UNSET) | RILL_IS(CLOSURE) | RILL_IS(NOTHING)));
}

// With a right guess at the slot, the processor can load the member before it has seen the shape.
RILL_FAST RillValue rill_cached_member(RillValue dict, RillValue name, int64_t guess,
                                       RillFieldCache *cache) {
    if (guess >= 0) {
        uint64_t id = dict.dict->shape->id;
        uint64_t word = __atomic_load_n(&cache->words[id % RILL_CACHED_SHAPES], __ATOMIC_RELAXED);
        if (RILL_LIKELY(word == (id << 16 | (uint64_t)guess)))
            return rill_load(&dict.dict->values[guess]);
        return rill_cache_member(dict, name, cache);
    }
    RillValue member = rill_recall_member(dict, cache);
    return RILL_UNLIKELY(!rill_is_set(member)) ? rill_cache_member(dict, name, cache) : member;
}

RILL_FAST RillValue rill_field(RillAt at, RillValue v, RillValue name, RillValue pipe, bool lenient,
                               RillFieldCache *cache) {
    RillValue member = rill_recall_member(v, cache);
    if (rill_is_plain_member(member)) return member;
    return rill_field_lookup(at, v, name, pipe, lenient, cache);
}

RILL_FAST RillValue rill_member_or_call(RillAt at, RillValue v, RillValue name, RillValue pipe,
                                        bool parentheses, RillFieldCache *cache, RillArgs args) {
    RillValue member = args.count ? rill_unset() : rill_recall_member(v, cache);
    if (rill_is_plain_member(member)) return member;
    return rill_member(at, v, name, pipe, parentheses, cache, args);
}

RILL_FAST RillValue rill_or_nothing(RillValue v) { return rill_is_set(v) ? v : rill_nothing(); }

// The C compiler may walk a list with a pointer that lies outside it, which the collector would not
// follow. This, after the loop, makes it keep the list's own pointer as well.
static inline void rill_keep_alive(RillValue v) { __asm__ volatile("" : : "g"(v.object)); }

static inline RillValue rill_index(RillAt at, RillValue v, RillValue index) {
    int64_t whole;
    bool is_position = rill_kind(v) == RILL_LIST && index.head == RILL_NUMBER &&
                       rill_is_whole(index.number, &whole);
    if (is_position && (uint64_t)whole < rill_length(v)) return rill_item(v, (size_t)whole);
    return rill_index_lookup(at, v, index);
}

// Runs a deferred stage for its effects.
static inline void rill_drain(RillAt at, RillValue items) {
    if (rill_length(items) > 0) return; // A real list.
    RillCursor *cursor = rill_cursor_open(at, items);
    while (rill_is_set(rill_cursor_next(cursor))) continue;
    rill_cursor_close(cursor);
}

#endif
