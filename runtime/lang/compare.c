#include "lang/compare.h"

#include "core/closure.h"
#include "core/dict.h"
#include "core/interrupt.h"
#include "core/text.h"
#include "lang/long_number.h"
#include "lang/structure.h"
#include "lang/temporal.h"
#include "lang/vector.h"

static bool equal(RillAt at, RillValue a, RillValue b);

static bool are_wide(RillValue a, RillValue b) { return rill_is_wide(a) && rill_is_wide(b); }

// Equality

static bool equal_numbers(const double *a, const double *b, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (a[i] != b[i]) return false;
    return true;
}

static bool equal_items(RillAt at, RillValue a, RillValue b) {
    if (rill_length(a) != rill_length(b)) return false;
    if (a.head & b.head & RILL_PACKED) return equal_numbers(a.numbers, b.numbers, rill_length(a));
    rill_poll(at);
    for (size_t i = 0; i < rill_length(a); i++)
        if (!equal(at, rill_item(a, i), rill_item(b, i))) return false;
    return true;
}

// Dicts are equal whatever the order of their keys. Ordered values must have the same order.
static bool equal_entries(RillAt at, RillValue a, RillValue b) {
    if (rill_dict_count(a) != rill_dict_count(b)) return false;
    rill_poll(at);
    const RillShape *shape = b.dict->shape;
    for (size_t i = 0; i < shape->count; i++) {
        ptrdiff_t slot = (ptrdiff_t)i;
        if (a.dict->shape != shape) slot = rill_shape_find(shape, rill_dict_key(a, i));
        if (slot < 0 || (rill_kind(a) == RILL_ORDERED && slot != (ptrdiff_t)i)) return false;
        if (!equal(at, rill_dict_value(a, i), rill_dict_value(b, slot))) return false;
    }
    return true;
}

static bool equal_params(RillAt at, RillValue a, RillValue b) {
    for (size_t i = 0; i < rill_param_count(a); i++) {
        RillParamDetails x = rill_param_details(a, i), y = rill_param_details(b, i);
        if (!equal(at, x.type, y.type) || !equal(at, x.fallback, y.fallback) ||
            !equal(at, x.annotations, y.annotations))
            return false;
    }
    return true;
}

// Closures written in two places have the same code if they have the same body and stand in the
// same scope. The compiler hashes both into `identity`, which is 0 for the runtime's own functions.
static bool same_code(const RillFunction *a, const RillFunction *b) {
    return a == b || (a->identity != 0 && a->identity == b->identity &&
                      a->param_count == b->param_count && a->capture_count == b->capture_count);
}

static bool equal_closures(RillAt at, RillValue a, RillValue b) {
    const RillClosure *x = a.closure, *y = b.closure;
    if (x == y) return true;
    if (rill_closure_native(a) || rill_closure_native(b))
        return rill_closure_native(a) == rill_closure_native(b);
    if (x->function->is_unique)
        return (x->original ? x->original : x) == (y->original ? y->original : y);
    if (!same_code(x->function, y->function)) return false;

    rill_poll(at);
    for (size_t i = 0; i < x->function->capture_count; i++)
        if (!equal(at, x->captures[i], y->captures[i])) return false;
    return equal_params(at, a, b) &&
           equal(at, rill_closure_annotations(a), rill_closure_annotations(b));
}

// In the reference, a caught halt is an empty dict with its failure hidden inside. So it equals
// `dict[]`, and any other caught halt.
static bool is_empty_dict(RillValue v) {
    if (rill_kind(v) == RILL_DICT) return rill_dict_count(v) == 0;
    return rill_kind(v) == RILL_INVALID && !rill_is_json_null(v);
}

static bool equal(RillAt at, RillValue a, RillValue b) {
    if (rill_kind(a) != rill_kind(b)) return is_empty_dict(a) && is_empty_dict(b);
    switch (rill_kind(a)) {
    case RILL_NUMBER:
        return a.number == b.number && (!are_wide(a, b) || rill_wide_order(a, b) == 0);
    case RILL_STRING: return rill_same_string(a, b);
    case RILL_LIST:
    case RILL_TUPLE: return equal_items(at, a, b);
    case RILL_DICT:
    case RILL_ORDERED: return equal_entries(at, a, b);
    case RILL_CLOSURE: return equal_closures(at, a, b);
    case RILL_TYPE: return rill_same_structure(rill_structure(a), rill_structure(b));
    case RILL_VECTOR: return rill_same_vector(a, b);
    case RILL_DATETIME: return a.number == b.number;
    case RILL_DURATION:
        return rill_duration_months(a) == rill_duration_months(b) &&
               rill_duration_ms(a) == rill_duration_ms(b);
    case RILL_INVALID: return rill_is_json_null(a) == rill_is_json_null(b);
    default: return a.bits == b.bits;
    }
}

bool rill_equal(RillValue a, RillValue b) { return equal(RILL_NOWHERE, a, b); }

static bool has_no_members(RillValue v) {
    if (rill_is(v, RILL_IS(STRING) | RILL_IS(LIST))) return rill_length(v) == 0;
    return rill_is(v, RILL_IS(NUMBER) | RILL_IS(BOOL));
}

// The reference compares a dict on the left with anything else by their keys. So `dict[] == 5` is
// true, since neither has any, although `5 == dict[]` is false.
bool rill_equal_loosely(RillAt at, RillValue a, RillValue b) {
    return equal(at, a, b) || (is_empty_dict(a) && has_no_members(b));
}

bool rill_equal_operands(RillAt at, RillValue a, RillValue b) {
    if (rill_is(a, RILL_IS(ITERATOR) | RILL_IS(STREAM))) {
        rill_help("collect its elements first, as in `-> take(10)`");
        rill_halt(at, RILL_R002, "cannot test %s for equality",
                  rill_describe_kinds(1U << rill_kind(a)));
    }
    return rill_equal_loosely(at, a, b);
}

// Hashing

static uint64_t mix(uint64_t hash, uint64_t more) {
    hash = (hash ^ more ^ more >> 32) * UINT64_C(0x9e3779b97f4a7c15);
    return hash ^ hash >> 29;
}

static uint64_t hash_number(double n) { return mix(1, rill_number(n == 0 ? 0 : n).bits); }

uint64_t rill_hash_value(RillAt at, RillValue v) {
    rill_poll(at);
    uint64_t hash = 0;
    switch (rill_kind(v)) {
    case RILL_NUMBER:
    case RILL_DATETIME: return hash_number(v.number);
    case RILL_DURATION: return hash_number(rill_duration_ms(v));
    case RILL_STRING: return rill_string_hash(v);
    case RILL_BOOL:
    case RILL_ATOM: return mix(2, v.bits);
    case RILL_LIST:
    case RILL_TUPLE:
        for (size_t i = 0; i < rill_length(v); i++)
            hash = mix(hash + 1, rill_hash_value(at, rill_item(v, i)));
        return hash;
    case RILL_DICT:
    case RILL_ORDERED:
        // A sum, because the order of a dict's keys does not matter.
        for (size_t i = 0; i < rill_dict_count(v); i++)
            hash += mix(rill_string_hash(rill_dict_key(v, i)),
                        rill_hash_value(at, rill_dict_value(v, i)));
        return hash;
    default: return hash;
    }
}

// Order

// The reference orders numbers by the sign of their difference. Infinity minus infinity is NaN, so
// `<=` and `>=` are both false for two equal infinities.
static double order_of_numbers(RillValue a, RillValue b) {
    return are_wide(a, b) ? rill_wide_order(a, b) : a.number - b.number;
}

static double order_of_tuples(RillAt at, RillValue a, RillValue b) {
    if (rill_length(a) != rill_length(b))
        rill_halt(at, RILL_TYPE_MISMATCH, "cannot order a tuple of %zu against a tuple of %zu",
                  rill_length(a), rill_length(b));
    rill_poll(at);
    double order = 0;
    for (size_t i = 0; i < rill_length(a) && order == 0; i++)
        if (!rill_compare(at, a.items[i], b.items[i], &order))
            rill_halt(at, RILL_TYPE_MISMATCH, "cannot order %s against %s, at index %zu of a tuple",
                      rill_type_name(a.items[i]), rill_type_name(b.items[i]), i);
    return order;
}

static double order_of_durations(RillAt at, RillValue a, RillValue b) {
    if (rill_duration_months(a) != rill_duration_months(b)) {
        rill_help("months differ in length; add each duration to a datetime and compare those");
        rill_halt_fatal(at, RILL_R002, "cannot order durations with different numbers of months");
    }
    return rill_duration_ms(a) - rill_duration_ms(b);
}

bool rill_compare(RillAt at, RillValue a, RillValue b, double *order) {
    if (rill_kind(a) != rill_kind(b)) return false;
    switch (rill_kind(a)) {
    case RILL_NUMBER: *order = order_of_numbers(a, b); return true;
    case RILL_STRING: *order = rill_string_compare(a, b); return true;
    case RILL_TUPLE: *order = order_of_tuples(at, a, b); return true;
    case RILL_DATETIME: *order = a.number - b.number; return true;
    case RILL_DURATION: *order = order_of_durations(at, a, b); return true;
    default: return false;
    }
}

double rill_order(RillAt at, RillValue a, RillValue b) {
    double order;
    if (rill_compare(at, a, b, &order)) return order;
    if (rill_is_json_null(a)) rill_fail_invalid(at, a);
    if (rill_is_json_null(b)) rill_fail_invalid(at, b);

    RillKinds both = 1U << rill_kind(a) | 1U << rill_kind(b);
    if (both == (RILL_IS(STRING) | RILL_IS(NUMBER)))
        rill_help("convert the string first, with `-> number`");
    RillValue refusal = rill_invalid(at, RILL_R002, "cannot order %s against %s", rill_type_name(a),
                                     rill_type_name(b));
    rill_raise_over(rill_kind(b) == RILL_STRING && rill_kind(a) == RILL_NUMBER ? b : a, refusal,
                    false);
}
