// nested.c: `col::get`, `col::set` and `col::remove`, which follow a path of keys and indexes.
#include "core/dict.h"
#include "core/failure.h"
#include "core/list.h"
#include "core/update.h"
#include "lang/format.h"

#define KEYED (RILL_IS(DICT) | RILL_IS(ORDERED) | RILL_IS(ITERATOR))
#define INDEXED (RILL_IS(LIST) | RILL_IS(TUPLE))

// The steps as a list.
static RillValue path_of(RillArgs steps) {
    if (steps.count == 1 && rill_is(steps.items[0], INDEXED)) return steps.items[0];
    return rill_list_view(steps.items, steps.count);
}

static RillValue rest_of(RillValue path) { return rill_sublist(path, 1, rill_length(path) - 1); }

static RillValue checked_path(RillAt at, RillArgs steps) {
    const RillKinds kinds = RILL_IS(STRING) | RILL_IS(NUMBER);
    RillValue path = path_of(steps);
    for (size_t i = 0; i < rill_length(path); i++) {
        RillValue step = rill_item(path, i);
        if (!rill_is(step, kinds))
            rill_fail_kind(at, step, kinds, RILL_R002, false, RILL_TEXT("a step of a path"));
    }
    return path;
}

// A number stands for the key that it prints as.
static RillValue key_of(RillValue step) {
    return rill_kind(step) == RILL_STRING ? step : rill_number_string(step);
}

static int64_t position_of(RillValue sequence, RillValue step) {
    return rill_kind(step) == RILL_NUMBER ? rill_find_position_double(sequence, step.number) : -1;
}

// Unset if there is none, as in a value that has no members at all.
static RillValue member_at(RillValue v, RillValue step) {
    RillValue member = rill_unset();
    if (rill_is(v, KEYED)) member = rill_dict_get(v, key_of(step));
    if (rill_is(v, INDEXED) && position_of(v, step) >= 0)
        member = rill_item(v, position_of(v, step));
    return member;
}

// Reading

// The position, if the path is one index that the value has as a list; else -1.
static int64_t sole_position(RillValue v, RillArgs steps) {
    return steps.count == 1 && rill_kind(v) == RILL_LIST ? position_of(v, steps.items[0]) : -1;
}

static bool is_sole_key(RillValue v, RillArgs steps) {
    return steps.count == 1 && rill_kind(v) == RILL_DICT &&
           rill_kind(steps.items[0]) == RILL_STRING;
}

RillValue rill_follow_path(RillAt at, RillValue v, RillArgs steps) {
    RillValue path = checked_path(at, steps);
    for (size_t i = 0; i < rill_length(path) && rill_is_set(v); i++)
        v = member_at(v, rill_item(path, i));
    return rill_kind(v) == RILL_NOTHING ? rill_unset() : v;
}

RillValue rill_fn_col_get(RillAt at, RillArgs args) {
    RillValue member = rill_follow_path(at, args.items[0], (RillArgs){&args.items[1], 1, 0});
    RillValue fallback = rill_arg(args, 2);
    if (rill_is_set(fallback) && (!rill_is_set(member) || rill_is_json_null(member)))
        return fallback;
    if (rill_is_set(member)) return member;
    RillValue shown = rill_quote(args.items[1]);
    rill_help("give a default, as in `col::get($value, path, default)`");
    rill_halt(at, RILL_R009, "the %s has nothing at %.*s", rill_type_name(args.items[0]),
              RILL_SPELL(shown));
}

// Checking. Nothing can halt once an update has begun, so no value is ever left half changed.

static bool is_missing(RillValue v) {
    return rill_is(v, RILL_IS(UNSET) | RILL_IS(NOTHING)) || rill_is_json_null(v);
}

static void require_container(RillAt at, RillValue v, RillValue step) {
    if (rill_kind(v) == RILL_INVALID) rill_fail_invalid(at, v);
    if (rill_is(v, KEYED) || (rill_is(v, INDEXED) && rill_kind(step) == RILL_NUMBER)) return;
    RillValue shown = rill_quote(step);
    rill_halt(at, RILL_R002, "the path has the step %.*s for a value of type %s", RILL_SPELL(shown),
              rill_type_name(v));
}

void rill_require_path(RillAt at, RillValue v, RillArgs steps) {
    if (is_sole_key(v, steps) || sole_position(v, steps) >= 0) return;
    RillValue path = checked_path(at, steps);
    for (size_t i = 0; i < rill_length(path) && !is_missing(v); i++) {
        RillValue step = rill_item(path, i);
        require_container(at, v, step);
        if (rill_is(v, INDEXED) && position_of(v, step) < 0)
            rill_fail_position(at, v, step.number, NULL);
        if (i + 1 < rill_length(path)) v = member_at(v, step);
    }
}

void rill_require_removable(RillAt at, RillValue v, RillArgs steps) {
    RillValue path = checked_path(at, steps);
    if (rill_length(path) == 0) rill_halt(at, RILL_R002, "the path to remove is empty");
    for (size_t i = 0; i < rill_length(path) && !is_missing(v); i++) {
        require_container(at, v, rill_item(path, i));
        v = member_at(v, rill_item(path, i));
    }
}

// Changing. A tuple or an ordered value goes through as a list or a dict, and is never sole.

static RillValue opened(RillValue v) {
    if (rill_kind(v) == RILL_TUPLE)
        return rill_sole_list(rill_list_view(v.items, rill_length(v)), false);
    if (rill_kind(v) == RILL_LIST) return v;
    if (is_missing(v)) return rill_empty_dict();
    return rill_kind(v) == RILL_DICT ? v : rill_dict_view(v.dict);
}

static RillValue tidied(RillValue v) {
    rill_tidy(v);
    return v;
}

static RillValue closed(RillValue changed, RillKind kind) {
    if (kind == RILL_TUPLE) return rill_tuple_view(changed.items, rill_length(changed));
    return kind == RILL_ORDERED ? rill_ordered_view(tidied(changed).dict) : changed;
}

// `member` is unset for a removal.
static RillValue update(RillValue v, RillValue path, RillValue member) {
    if (rill_length(path) == 0) return member;
    rill_poll(RILL_NOWHERE);
    RillValue step = rill_item(path, 0), rest = rest_of(path), changed = opened(v);
    bool removes = !rill_is_set(member) && rill_length(rest) == 0;
    if (rill_kind(changed) == RILL_LIST) {
        int64_t position = position_of(changed, step);
        if (removes) return closed(rill_remove_item(changed, position), rill_kind(v));
        if (rill_length(rest) > 0) changed = rill_sole_list(changed, false);
        RillValue item = tidied(update(rill_item(changed, position), rest, member));
        return closed(rill_store_in_list(changed, position, item), rill_kind(v));
    }
    RillValue key = key_of(step);
    if (removes) return closed(rill_remove_key(changed, key), rill_kind(v));
    if (rill_length(rest) > 0) {
        changed = rill_sole_dict(changed);
        member = tidied(update(rill_dict_get(changed, key), rest, member));
    }
    return closed(rill_store_in_dict(changed, key, member), rill_kind(v));
}

RillValue rill_put_path(RillValue v, RillValue member, RillArgs steps) {
    if (is_sole_key(v, steps)) return rill_put_key(v, steps.items[0], member);
    int64_t position = sole_position(v, steps);
    if (position >= 0) return rill_put_item(v, position, member);
    rill_share(member);
    return update(v, path_of(steps), member);
}

RillValue rill_remove_path(RillValue v, RillArgs steps) {
    RillValue path = path_of(steps), member = v;
    for (size_t i = 0; i < rill_length(path) && rill_is_set(member); i++)
        member = member_at(member, rill_item(path, i));
    return rill_is_set(member) ? update(v, path, rill_unset()) : v;
}

RillValue rill_fn_col_set(RillAt at, RillArgs args) {
    RillArgs steps = {&args.items[1], 1, 0};
    rill_require_path(at, args.items[0], steps);
    rill_share(args.items[0]);
    return rill_put_path(args.items[0], args.items[2], steps);
}

RillValue rill_fn_col_remove(RillAt at, RillArgs args) {
    RillArgs steps = {&args.items[1], 1, 0};
    rill_require_removable(at, args.items[0], steps);
    rill_share(args.items[0]);
    return tidied(rill_remove_path(args.items[0], steps));
}
