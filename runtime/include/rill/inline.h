// inline.h: the fast paths that emitted C inlines. Each leaves all else to generated.h.
#ifndef RILL_INLINE_H
#define RILL_INLINE_H

#include <rill/alloc.h>
#include <rill/chunks.h>
#include <rill/fields.h>
#include <rill/groups.h>
#include <rill/lists.h>
#include <rill/pen.h>

// A long function. Inlining such into one another would undo the cutting of a long script.
#define RILL_APART __attribute__((noinline))

#ifdef __clang__
#define RILL_UNOPTIMISED __attribute__((optnone))
#else
#define RILL_UNOPTIMISED __attribute__((optimize("O0")))
#endif

// Every emitted function has a `caller`, and the file has a table of `sites`.
#define RILL_AT(site) ((RillAt){&sites[site], caller})
#define RILL_PASS(count, ...) ((RillArgs){(const RillValue[]){__VA_ARGS__}, count, 0})

#define RILL_UTF8(literal) rill_string_view(literal, sizeof(literal) - 1, false)
#define RILL_STATIC_TEXT(literal)                                                                  \
    {                                                                                              \
        RILL_HEAD(RILL_STRING | RILL_ASCII, sizeof(literal) - 1), { .text = (literal) }            \
    }
#define RILL_STATIC_UTF8(literal)                                                                  \
    {                                                                                              \
        RILL_HEAD(RILL_STRING, sizeof(literal) - 1), { .text = (literal) }                         \
    }
#define RILL_STATIC_LIST(array)                                                                    \
    ((RillValue){RILL_HEAD(RILL_LIST, sizeof(array) / sizeof(RillValue)), {.items = (array)}})

static inline RillArgs rill_hinted(RillArgs args, uint32_t hints) {
    args.hints = hints;
    return args;
}

// Values

static inline RillValue rill_integer(int64_t n) { return rill_number((double)n); }
static inline RillValue rill_list_of(RillArgs args) { return rill_list(args.items, args.count); }
static inline RillValue rill_tuple_of(RillArgs args) { return rill_tuple(args.items, args.count); }

static inline RillValue rill_closure_value(const RillClosure *closure) {
    return (RillValue){RILL_CLOSURE, {.closure = closure}};
}

// No value may be a closure.
static inline RillValue rill_dict_of(const RillShape *shape, RillArgs values) {
    RillDict *dict = rill_new(sizeof *dict + values.count * sizeof(RillValue));
    dict->shape = shape;
#pragma GCC unroll 8
    for (uint32_t i = 0; i < values.count; i++) dict->values[i] = rill_load(&values.items[i]);
    return rill_dict_view(dict);
}

// A cell travels among a closure's captures, as a value that points to the variable.
static inline RillValue rill_cell(void) {
    return (RillValue){RILL_UNSET, {.object = rill_alloc(sizeof(RillValue))}};
}

static inline RillValue *rill_cell_slot(RillValue cell) { return (RillValue *)cell.object; }

// Checks

static inline void rill_require_valid(RillAt at, RillValue v) {
    if (RILL_UNLIKELY(rill_kind(v) == RILL_INVALID)) rill_fail_invalid(at, v);
}

// For an argument that may be JSON's null, which is an invalid value.
static inline void rill_require_json(RillAt at, RillValue v) {
    if (rill_kind(v) != RILL_INVALID) return;
    if (rill_probe(v, RILL_TEXT("code")).bits != RILL_NULL) rill_fail_invalid(at, v);
}

static inline void rill_require_accessible(RillAt at, RillValue v) {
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

static inline void rill_require_operand(RillAt at, RillValue v) {
    if (RILL_UNLIKELY(rill_kind(v) != RILL_NUMBER)) rill_fail_operand(at, v);
}

static inline void rill_require_set(RillAt at, RillValue v, RillValue message) {
    if (RILL_UNLIKELY(!rill_is_set(v))) rill_fail(at, RILL_R005, false, message, rill_unset());
}

static inline void rill_require_kind(RillAt at, RillValue v, RillKinds kinds, RillCode code,
                                     bool fatal, RillValue what) {
    if (RILL_UNLIKELY(!rill_is(v, kinds))) rill_fail_kind(at, v, kinds, code, fatal, what);
}

static inline void rill_require_parameter(RillAt at, RillValue v, RillKinds kinds, RillValue name) {
    if (RILL_UNLIKELY(!rill_is(v, kinds))) rill_fail_parameter(at, name, v, kinds);
}

static inline void rill_require_divisor(RillAt at, double divisor) {
    if (RILL_UNLIKELY(divisor == 0)) rill_halt(at, RILL_R002, "division by zero");
}

// Call before each round of a loop that the ceiling applies to, with the rounds already done.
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
    if (RILL_UNLIKELY(rill_round_limit < 0)) rill_check_stack(at);
}

// Numbers

static inline int64_t rill_minimum(int64_t a, int64_t b) { return a < b ? a : b; }
static inline int64_t rill_maximum(int64_t a, int64_t b) { return a > b ? a : b; }

static inline int64_t rill_natural_remainder(int64_t a, int64_t b) {
    return (int64_t)((uint64_t)a % (uint64_t)b);
}

static inline int64_t rill_next_in_cycle(int64_t position, int64_t period) {
    return position == period - 1 ? 0 : position + 1;
}

static inline int64_t rill_natural_quotient(int64_t a, int64_t b) {
    return (int64_t)((uint64_t)a / (uint64_t)b);
}

static inline int64_t rill_saturating_sum(int64_t a, int64_t b) {
    int64_t sum;
    return __builtin_add_overflow(a, b, &sum) ? INT64_MAX : sum;
}

static inline int64_t rill_saturating_product(int64_t a, int64_t b) {
    int64_t product;
    return __builtin_mul_overflow(a, b, &product) ? INT64_MAX : product;
}

// Whether a double might have rounded it.
static inline bool rill_is_inexact(int64_t n) {
    const uint64_t most = ((uint64_t)1 << 53) - 1;
    return RILL_UNLIKELY((uint64_t)n + most > 2 * most);
}

// Whether `whole`, which is `x` without its fraction, is `x`, exact and not negative.
static inline bool rill_is_natural(int64_t whole, double x) {
    return !RILL_UNLIKELY((uint64_t)whole >> 53 || (double)whole != x);
}

// Drops the fraction. Gives INT64_MIN for a number that is out of range, or none at all.
static inline int64_t rill_truncate(double x) {
#ifdef __x86_64__
    // The processor does just that, but a C compiler folds the same instruction differently.
    int64_t whole;
    if (!__builtin_constant_p(x)) {
        __asm__("cvttsd2si %1, %0" : "=r"(whole) : "x"(x));
        return whole;
    }
#endif
    return __builtin_fabs(x) < 0x1p63 ? (int64_t)x : INT64_MIN;
}

// Stores the number as an integer, and tells whether that is the same number.
static inline bool rill_is_whole(double x, int64_t *whole) {
    *whole = rill_truncate(x);
    return (double)*whole == x;
}

static inline double rill_remainder(double a, double b) {
    int64_t x, y;
    bool are_whole = rill_is_whole(a, &x) && b >= 1 && rill_is_whole(b, &y);
    return RILL_UNLIKELY(!are_whole) ? rill_remainder_slow(a, b) : (double)(x % y);
}

// The dividend comes as a natural number, and as the double that may have rounded it.
static inline int64_t rill_large_remainder(int64_t whole, double rounded, int64_t b) {
    if (rill_is_inexact(whole)) return (int64_t)rill_remainder(rounded, (double)b);
    return rill_natural_remainder(whole, b);
}

// A fraction never leaves a whole remainder, so only a match has to rule one out.
static inline bool rill_has_remainder(double a, int64_t b, int64_t remainder) {
    int64_t whole = rill_truncate(a);
    if (RILL_UNLIKELY(whole == INT64_MIN || b <= 0)) {
        return rill_remainder_slow(a, (double)b) == (double)remainder;
    }
    return whole % b == remainder && !RILL_UNLIKELY((double)whole != a);
}

// How many elements `range` has; for an endless one, one more than any ceiling.
static inline int64_t rill_range_length(int64_t start, double stop, int64_t step) {
    if (step < 0) return rill_range_length(-start, -stop, -step);
    if (stop <= (double)start) return 0;
    if (!(stop < 0x1p62)) return RILL_NO_CEILING + 1;
    int64_t last = (int64_t)stop - ((double)(int64_t)stop >= stop);
    return rill_minimum((last - start) / step + 1, RILL_NO_CEILING + 1);
}

// Comparisons

static inline bool rill_same_text(RillValue a, RillValue b) {
    size_t length = rill_length(b);
    return rill_length(a) == length && (!length || !__builtin_memcmp(a.text, b.text, length));
}

static inline bool rill_are(RillKind kind, RillValue a, RillValue b) {
    return rill_kind(a) == kind && rill_kind(b) == kind;
}

static inline bool rill_are_plain_numbers(RillValue a, RillValue b) {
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

static inline RillValue rill_field(RillAt at, RillValue v, RillValue name, RillValue pipe,
                                   bool lenient, RillFieldCache *cache) {
    uint64_t id = rill_kind(v) == RILL_DICT ? v.dict->shape->id : UINT64_MAX;
    uint64_t word = __atomic_load_n(&cache->words[id % RILL_CACHED_SHAPES], __ATOMIC_RELAXED);
    if (word >> 16 == id) {
        RillValue field = v.dict->values[word & 0xffff];
        if (!rill_is(field, RILL_IS(CLOSURE) | RILL_IS(NOTHING))) return field;
    }
    return rill_field_lookup(at, v, name, pipe, lenient, cache);
}

// `rill_item`, for a loop. The C compiler may walk a list with a pointer that lies outside it,
// which the collector would not follow, so this makes it keep the list's own pointer as well.
static inline RillValue rill_pinned_item(RillValue list, int64_t index) {
    __asm__ volatile("" : : "g"(list.object));
    return rill_item(list, (size_t)index);
}

static inline RillValue rill_list_at(RillAt at, RillValue list, int64_t index) {
    if ((uint64_t)index < rill_length(list)) return rill_item(list, (size_t)index);
    return rill_index_lookup(at, list, rill_integer(index));
}

static inline RillValue rill_index(RillAt at, RillValue v, RillValue index) {
    int64_t whole;
    bool is_position = rill_kind(v) == RILL_LIST && index.head == RILL_NUMBER &&
                       rill_is_whole(index.number, &whole);
    return is_position ? rill_list_at(at, v, whole) : rill_index_lookup(at, v, index);
}

// `.at`, of a list or a string.
static inline RillValue rill_element_or_character(RillAt at, RillValue v, int64_t index) {
    if ((uint64_t)index < rill_length(v)) {
        if (rill_kind(v) == RILL_LIST) return rill_item(v, (size_t)index);
        if (v.head & RILL_ASCII) return rill_string_view(v.text + index, 1, true);
    }
    return rill_method_at(at, v, RILL_PASS(1, rill_integer(index)));
}

static inline int64_t rill_text_length(RillValue string) {
    return (int64_t)(string.head & RILL_ASCII ? rill_length(string)
                                              : rill_count_code_points(string));
}

// Runs a deferred stage for its effects.
static inline void rill_drain(RillAt at, RillValue items) {
    if (rill_length(items) > 0) return; // A real list.
    RillCursor *cursor = rill_cursor_open(at, items);
    while (rill_is_set(rill_cursor_next(cursor))) continue;
    rill_cursor_close(cursor);
}

#endif
