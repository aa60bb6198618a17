// dispatch.c: piping a value into a dict, a list, or whatever a variable holds.
#include "core/closure.h"
#include "core/failure.h"
#include "core/text.h"
#include "core/unwind.h"
#include "lang/access.h"
#include "lang/format.h"
#include "lang/types.h"

void rill_fail_dispatch(RillAt at, RillValue input) {
    RillValue shown = rill_quote(input);
    rill_help("give a default with `?? value`");
    rill_halt(at, RILL_R009, "nothing to dispatch to matches %.*s", RILL_SPELL(shown));
}

static double truncated(double n) { return n > -0x1p52 && n < 0x1p52 ? (double)(int64_t)n : n; }

// What a dict or a list has under a key, or unset.
static RillValue find(RillValue target, RillValue key) {
    if (rill_kind(target) == RILL_LIST) return rill_element_at(target, truncated(key.number));
    return rill_kind(key) == RILL_STRING ? rill_own_member(target, key) : rill_unset();
}

// `lenient`, here and below, means that a `??` follows. A missing key then gives unset, and the
// compiled code goes on to the default.
static RillValue no_match(RillAt at, RillValue key, bool lenient) {
    if (!lenient) rill_fail_dispatch(at, key);
    return rill_unset();
}

static void refuse_named_parameters(RillAt at, RillValue closure) {
    if (rill_param_count(closure) == 0 || rill_is_block(closure) || rill_closure_native(closure))
        return;
    rill_help("write it as a block, `{ ... }`, which sees the key as `$`");
    rill_halt(at, RILL_R002, "dispatch has no arguments for a closure with named parameters");
}

RillValue rill_dispatch_result(RillAt at, RillValue input, RillValue matched) {
    if (rill_kind(matched) != RILL_CLOSURE) return matched;
    refuse_named_parameters(at, matched);
    return rill_feed(at, matched, input);
}

// A list as the input is a path, with one key for each level.
typedef struct {
    RillAt at;
    RillValue path, current;
    bool lenient;
} Walk;

// Goes one level down. A closure on the way is called, and the path goes on in its result.
static RillValue step(const Walk *walk, RillValue key, bool last) {
    RillValue from = walk->current;
    bool fits = rill_kind(key) == RILL_STRING
                    ? rill_is(from, RILL_KEYED)
                    : rill_kind(key) == RILL_NUMBER && rill_kind(from) == RILL_LIST;
    if (!fits)
        rill_halt(walk->at, RILL_R002, "the path has a %s key for a value of type %s",
                  rill_type_name(key), rill_type_name(from));
    RillValue found = find(from, key);
    if (!rill_is_set(found)) return no_match(walk->at, key, walk->lenient);
    if (last || rill_kind(found) != RILL_CLOSURE) return rill_dispatch_result(walk->at, key, found);
    refuse_named_parameters(walk->at, found);
    return rill_invoke(walk->at, found, walk->path, RILL_NO_ARGS);
}

static void walk_path(void *data) {
    Walk *walk = data;
    size_t count = rill_length(walk->path);
    for (size_t i = 0; i < count && rill_is_set(walk->current); i++)
        walk->current = step(walk, rill_item(walk->path, i), i == count - 1);
}

static RillValue dispatch_path(RillAt at, RillValue path, RillValue target, bool lenient) {
    Walk walk = {at, path, target, lenient};
    RillUnwind caught;
    // With a `??`, the default is also used when a closure on the way halts for a missing key.
    if (rill_try(lenient ? RILL_UNWIND_HALT : 0, walk_path, &walk, &caught)) return walk.current;
    if (rill_failure(caught.value)->code != RILL_R009) rill_throw(caught);
    return rill_unset();
}

// `input -> $target`. What it means depends on what the variable holds.
RillValue rill_pipe_into(RillAt at, RillValue input, RillValue target, bool lenient) {
    if (rill_kind(target) == RILL_CLOSURE) return rill_feed(at, target, input);
    if (rill_kind(target) == RILL_TYPE) return rill_convert_to_type(at, input, target);
    if (!rill_is(target, RILL_KEYED | RILL_IS(LIST)))
        rill_fail_kind(at, target, RILL_IS(CLOSURE) | RILL_IS(DICT) | RILL_IS(LIST) | RILL_IS(TYPE),
                       RILL_R002, false, RILL_TEXT("what is piped into"));
    if (rill_kind(input) == RILL_LIST) return dispatch_path(at, input, target, lenient);
    if (rill_kind(target) == RILL_LIST && rill_kind(input) != RILL_NUMBER)
        rill_fail_kind(at, input, RILL_IS(NUMBER), RILL_R002, false, RILL_TEXT("a list's index"));

    RillValue found = find(target, input);
    if (!rill_is_set(found)) return no_match(at, input, lenient);
    return rill_kind(found) == RILL_CLOSURE ? rill_feed(at, found, input) : found;
}

// `input -> list[…]`. Unlike a list in a variable, a literal one refuses a fractional index.
RillValue rill_dispatch_list(RillAt at, RillValue input, RillValue list, bool lenient) {
    if (rill_kind(input) == RILL_LIST) return dispatch_path(at, input, list, lenient);
    bool is_whole = rill_kind(input) == RILL_NUMBER && __builtin_isfinite(input.number) &&
                    truncated(input.number) == input.number;
    RillValue found = is_whole ? rill_element_at(list, input.number) : rill_unset();
    if (rill_is_set(found) || (is_whole && lenient)) return found;

    RillValue shown = rill_quote(input);
    if (!is_whole)
        rill_halt(at, RILL_R041, "a list's index must be a whole number, got %.*s",
                  RILL_SPELL(shown));
    rill_halt(at, RILL_R042, "a list of length %zu has no index %.*s", rill_length(list),
              RILL_SPELL(shown));
}
