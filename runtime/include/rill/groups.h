// groups.h: the table behind `col::count_by` and its kin. For emitted C and the runtime.
//
// It numbers keys in the order in which they first come, and keeps one value for each, the group's
// *state*, which starts unset. A key is a string, a number or a bool, and two keys are the same if
// their text is; any other kind halts. The table copies each new key, and ends as a dict.
#ifndef RILL_GROUPS_H
#define RILL_GROUPS_H

#include <rill/updates.h>

// A key that is a small number, a bool, an ASCII character or one of the first names (names.h) has
// a *code*. Each kind has a range of them. The code of any other key is 0.
typedef struct {
    int64_t first, count;
} RillCodes;
#define RILL_NUMBER_CODES ((RillCodes){1, 253})
#define RILL_BOOL_CODES ((RillCodes){254, 2})
#define RILL_CHARACTER_CODES ((RillCodes){256, 128})
#define RILL_NAME_CODES ((RillCodes){384, 128})
enum { RILL_KEY_CODES = 512 };

RILL_FAST int64_t rill_key_code(int64_t n, RillCodes codes) {
    return (uint64_t)n < (uint64_t)codes.count ? codes.first + n : 0;
}

typedef struct {
    RillValue *states;       // By group. They move when a group is added.
    const uint16_t *by_code; // The number of the code's group plus one; 0 if that is not known.
} RillGroups;

// The number of a group; or, for a key that was not found, this bit and some of the key's hash.
typedef uint32_t RillGroupId;
#define RILL_GROUP_MISSED (UINT32_C(1) << 31)

RillGroups *rill_groups(void);
// The state of a key's group.
RillValue *rill_group(RillAt at, RillGroups *groups, RillValue key);

// An unset state has the bits of zero, so counting needs no test for it.
static inline void rill_count_one(RillValue *state) { *state = rill_number(state->number + 1); }
// `rill_count_one` on a key's group, perhaps only later: a table that is used so has no other use.
void rill_group_count(RillAt at, RillGroups *groups, RillValue key);

// The same two, for a key whose code is at hand. Macros, so that the key is made only if needed.
RillValue *rill_learn_group(RillAt at, RillGroups *groups, RillValue key, int64_t code);
#define RILL_CODED_GROUP(at, groups, key, code)                                                    \
    (RILL_LIKELY((groups)->by_code[code]) ? &(groups)->states[(groups)->by_code[code] - 1]         \
                                          : rill_learn_group(at, groups, key, code))
#define RILL_CODED_GROUP_COUNT(at, groups, key, code)                                              \
    ((code) ? rill_count_one(RILL_CODED_GROUP(at, groups, key, code))                              \
            : rill_group_count(at, groups, key))

// For `col::group_by`, which counts each group's elements and notes the group of each.
static inline int64_t rill_join_group(const RillGroups *groups, RillValue *state) {
    rill_count_one(state);
    return state - groups->states;
}

// The list of the groups' lists, which lie side by side in one block. `numbers` has the group of
// each element, and `counts` is the finished table.
RillValue rill_partition(RillValue elements, RillValue numbers, RillValue counts,
                         RillLayout layout);
// The same keys, with those lists as their values.
RillValue rill_with_values(RillValue counts, RillValue lists);

// For `col::from_entries`: sets the state of an entry's key to its value. Halts for what is no
// entry.
void rill_group_entry(RillAt at, RillGroups *groups, RillValue entry);

// A compiled `col::fold_by` may hold a state as a tuple of its parts, which nothing else refers to.
static inline RillValue rill_group_part(const RillValue *state, int64_t part) {
    return rill_load(&state->items[part]);
}

static inline void rill_set_group_part(RillValue *state, int64_t part, RillValue v) {
    ((RillValue *)state->items)[part] = v;
}

// These two also work on a table that is spent. The second is for states that are plain numbers.
int64_t rill_group_total(RillGroups *groups);
RillValue rill_group_numbers(RillGroups *groups);

// The dict of the keys and their states. The table is then spent.
RillValue rill_groups_finish(RillGroups *groups);

#endif
