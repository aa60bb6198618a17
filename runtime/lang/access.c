// access.c: members, indexes and destructuring.
#include "lang/access.h"

#include "core/closure.h"
#include "core/failure.h"
#include "core/stream_protocol.h"
#include "core/text.h"
#include "core/unwind.h"
#include "lang/format.h"
#include "lang/types.h"
#include <rill/inline.h>

enum { MOST_KEYS_LISTED = 12 };

#define HAS_SHAPE (RILL_IS(DICT) | RILL_IS(ITERATOR))

static bool is_absent(RillValue v) { return rill_is(v, RILL_IS(UNSET) | RILL_IS(NOTHING)); }

RillValue rill_own_member(RillValue v, RillValue name) {
    if (rill_is(v, HAS_SHAPE)) return rill_dict_get(v, name);
    if (rill_kind(v) == RILL_STREAM) return rill_stream_protocol(v)->field(v, name);
    return rill_unset();
}

// Each place in the script that reads a member remembers where it was in the last few shapes. An
// entry is a shape's id and a 16-bit slot in one word, so that worker threads can share it without
// a lock.
static RillValue cached_member(RillValue v, RillValue name, RillFieldCache *cache) {
    if (!cache || !rill_is(v, HAS_SHAPE)) return rill_own_member(v, name);
    const RillShape *shape = v.dict->shape;
    uint64_t *place = &cache->words[shape->id % RILL_CACHED_SHAPES];
    uint64_t word = __atomic_load_n(place, __ATOMIC_RELAXED);
    if (word >> 16 == shape->id) return rill_dict_value(v, (uint16_t)word);

    ptrdiff_t slot = rill_shape_find(shape, name);
    if (slot < 0) return rill_unset();
    if (slot <= UINT16_MAX) __atomic_store_n(place, shape->id << 16 | slot, __ATOMIC_RELAXED);
    return rill_dict_value(v, slot);
}

RillValue rill_cache_member(RillValue dict, RillValue name, RillFieldCache *cache) {
    return cached_member(dict, name, cache);
}

int64_t rill_position_from_end(size_t length, double index) {
    bool is_position = index < 0 && index >= -(double)length && index == (double)(int64_t)index;
    return is_position ? (int64_t)length + (int64_t)index : -1;
}

RillValue rill_element_at(RillValue list, double index) {
    double length = (double)rill_length(list);
    if (index < 0) index += length;
    if (!(index >= 0 && index < length) || index != (double)(int64_t)index) return rill_unset();
    return rill_item(list, (size_t)index);
}

static bool is_part_of_match(RillValue name) {
    return rill_same(name, rill_static_string("groups")) ||
           rill_same(name, rill_static_string("matched"));
}

static void help_with_keys(RillValue dict, RillValue missing) {
    if (rill_is_quiet()) return;
    if (rill_dict_count(dict) == 0 && is_part_of_match(missing))
        rill_help("nothing matched, so `.match` gave `dict[]`; test for that with `.empty`");
    RillText text = {0};
    size_t count = rill_dict_count(dict);
    for (size_t i = 0; i < count && i < MOST_KEYS_LISTED; i++) {
        if (i > 0) rill_text_add_c(&text, ", ");
        rill_text_add_string(&text, rill_excerpt(rill_dict_key(dict, i)));
    }
    if (count > MOST_KEYS_LISTED) rill_text_add_c(&text, ", ...");
    RillValue keys = rill_text_finish(&text);
    if (count > 0) rill_help("its keys are %.*s", RILL_SPELL(keys));
}

RILL_COLD static _Noreturn void fail_missing(RillAt at, RillValue v, RillValue name,
                                             RillValue member) {
    rill_require_present(at, member, name);
    if (rill_is(v, HAS_SHAPE)) help_with_keys(v, name);
    if (rill_kind(v) == RILL_ORDERED) rill_help("convert it first, with `-> dict`");
    RillValue shown = rill_excerpt(name);
    rill_halt(at, RILL_R009, "the %s has no member `%.*s`", rill_type_name(v), RILL_SPELL(shown));
}

static void check_receiver(RillAt at, RillValue v) {
    if (rill_kind(v) == RILL_INVALID) rill_fail_invalid(at, v);
    if (rill_kind(v) == RILL_NOTHING) rill_fail_nothing(at, "look into");
}

// Reading a member that is a closure without parameters calls it, as with `area: || { $.side *
// $.side }`. A missing member gives RILL_NOTHING, which `??` replaces.
static RillValue evaluate_member(RillAt at, RillValue member, RillValue pipe) {
    if (!rill_is_set(member)) return rill_nothing();
    bool is_property = rill_kind(member) == RILL_CLOSURE && rill_param_count(member) == 0 &&
                       !rill_closure_native(member);
    return is_property ? rill_enter(at, member, pipe, rill_unset(), RILL_NO_ARGS) : member;
}

static RillValue member_of_type(RillAt at, RillValue type, RillValue name, RillCode code) {
    RillValue member = rill_type_member(type, name);
    if (rill_is_set(member)) return member;
    rill_help("a type has `.name` and `.signature`");
    rill_halt(at, code, "a type has no member `%.*s`", RILL_SPELL(name));
}

// `$v.name`. `lenient` is true before a `??`, where a missing member does not halt.
RillValue rill_field_lookup(RillAt at, RillValue v, RillValue name, RillValue pipe, bool lenient,
                            RillFieldCache *cache) {
    check_receiver(at, v);
    if (rill_kind(v) == RILL_TYPE) return member_of_type(at, v, name, RILL_R003);
    RillValue member = cached_member(v, name, cache);
    if (is_absent(member) && !lenient && rill_is(v, RILL_KEYED)) fail_missing(at, v, name, member);
    return evaluate_member(at, member, pipe);
}

// `-> .name` or `.name(args)`, where `name` is no built-in method of `v`. A member that is a
// closure is called. Gives unset if there is nothing to read or call, and the compiled code then
// halts or takes its default.
RillValue rill_member(RillAt at, RillValue v, RillValue name, RillValue pipe, bool parentheses,
                      RillFieldCache *cache, RillArgs args) {
    if (rill_kind(v) == RILL_CLOSURE) rill_fail_member(at, v, name, 0);
    if (rill_kind(v) == RILL_TYPE) return member_of_type(at, v, name, RILL_R009);
    RillValue member = cached_member(v, name, cache);
    if (rill_kind(member) != RILL_CLOSURE) return args.count == 0 ? member : rill_unset();
    if (parentheses && args.count == 0) return rill_invoke_implicit(at, member, pipe);
    return rill_invoke(at, member, pipe, args);
}

void rill_fail_member(RillAt at, RillValue v, RillValue name, RillKinds receivers) {
    if (rill_kind(v) == RILL_CLOSURE) {
        rill_help("call it first, with `-> $()`");
        rill_halt(at, RILL_R003, "a closure has no method `.%.*s`", RILL_SPELL(name));
    }
    if (receivers)
        rill_halt(at, RILL_R003, "`.%.*s` needs %s, got %s", RILL_SPELL(name),
                  rill_describe_kinds(receivers), rill_type_name(v));
    if (rill_is(v, HAS_SHAPE)) help_with_keys(v, name);
    rill_halt(at, RILL_R007, "the %s has no method or member `%.*s`", rill_type_name(v),
              RILL_SPELL(name));
}

// For `-> $.a.b`, and for `$v.a.b(…)`. Halts with `wrong_kind` unless `v` can have members, and
// halts if this one is missing.
static RillValue required_member(RillAt at, RillValue v, RillValue name, RillCode wrong_kind) {
    if (rill_kind(v) == RILL_NOTHING) rill_fail_nothing(at, "look into");
    if (!rill_is(v, RILL_KEYED))
        rill_halt(at, wrong_kind, "`.%.*s` needs a dict, got %s", RILL_SPELL(name),
                  rill_type_name(v));
    RillValue member = rill_own_member(v, name);
    if (is_absent(member)) fail_missing(at, v, name, member);
    return member;
}

RillValue rill_stage_field(RillAt at, RillValue v, RillValue name, RillValue pipe) {
    return evaluate_member(at, required_member(at, v, name, RILL_R003), pipe);
}

RillValue rill_callee_field(RillAt at, RillValue v, RillValue name) {
    return required_member(at, v, name, RILL_R002);
}

static void expect(RillAt at, RillValue v, RillKinds kinds, const char *what) {
    if (rill_is(v, kinds)) return;
    if (rill_kind(v) == RILL_TUPLE && kinds & RILL_IS(LIST))
        rill_help("convert it first, with `-> list`");
    rill_fail_kind(at, v, kinds, RILL_R002, false, rill_static_string(what));
}

static void expect_keyed(RillAt at, RillValue v, const char *what) {
    if (!rill_is(v, RILL_KEYED)) expect(at, v, RILL_IS(DICT), what);
}

static RillValue stored_member(RillAt at, RillValue v, RillValue key) {
    RillValue member = rill_own_member(v, key);
    if (!rill_is_set(member)) fail_missing(at, v, key, member);
    return member;
}

RillValue rill_index_lookup(RillAt at, RillValue v, RillValue index) {
    check_receiver(at, v);
    if (rill_is(v, RILL_KEYED)) {
        expect(at, index, RILL_IS(STRING), "a dict's key");
        return stored_member(at, v, index);
    }
    expect(at, v, RILL_IS(LIST) | RILL_IS(DICT), "what is indexed");
    expect(at, index, RILL_IS(NUMBER), "a list's index");
    RillValue element = rill_element_at(v, index.number);
    if (rill_is_set(element)) return element;
    RillValue shown = rill_quote(index);
    rill_halt(at, RILL_R009, "a list of length %zu has no index %.*s", rill_length(v),
              RILL_SPELL(shown));
}

// `$v.$key` and `$v.(expression)`. Unlike `$v[key]`, these do not halt for a missing member.
RillValue rill_key(RillAt at, RillValue v, RillValue key, RillValue pipe) {
    check_receiver(at, v);
    expect(at, key, RILL_IS(STRING) | RILL_IS(NUMBER), "a key");
    if (rill_kind(key) == RILL_STRING) return evaluate_member(at, rill_own_member(v, key), pipe);
    RillValue element = rill_kind(v) == RILL_LIST ? rill_element_at(v, key.number) : rill_unset();
    return rill_is_set(element) ? element : rill_nothing();
}

RillValue rill_alternatives(RillAt at, RillValue v, RillValue pipe, RillArgs keys) {
    check_receiver(at, v);
    expect_keyed(at, v, "what has alternative keys");
    for (size_t i = 0; i < keys.count; i++) {
        RillValue member = rill_own_member(v, keys.items[i]);
        if (!is_absent(member)) return evaluate_member(at, member, pipe);
    }
    return rill_nothing();
}

bool rill_exists(RillAt at, RillValue v, RillValue key, RillValue type, bool computed) {
    if (computed || rill_is(v, RILL_KEYED)) expect(at, key, RILL_IS(STRING), "the key of `.?`");
    if (rill_kind(v) == RILL_LIST && rill_kind(key) == RILL_NUMBER)
        return key.number >= -(double)rill_length(v) && key.number < (double)rill_length(v);
    RillValue member = rill_own_member(v, key);
    return !is_absent(member) && (!rill_is_set(type) || rill_type_matches(member, type));
}

void rill_destruct_check(RillAt at, RillValue v, int64_t count) {
    expect(at, v, RILL_IS(LIST), "what is destructured by position");
    if (rill_length(v) != (size_t)count)
        rill_halt(at, RILL_R002, "the pattern needs a list of length %zu, got one of length %zu",
                  (size_t)count, rill_length(v));
}

RillValue rill_destruct_key(RillAt at, RillValue v, RillValue key) {
    expect_keyed(at, v, "what is destructured by key");
    return stored_member(at, v, key);
}
