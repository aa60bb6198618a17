// groups.h: the table behind `col::count_by` and its kin. For emitted C and the runtime.
//
// It numbers keys in the order in which they first come, and keeps one value for each, the group's
// *state*, which starts unset. A key is a string, a number or a bool, and two keys are the same if
// their text is; any other kind halts. The table copies each new key, and ends as a dict.
#ifndef RILL_GROUPS_H
#define RILL_GROUPS_H

#include <rill/generated.h>

typedef struct {
    RillValue *states; // By group. They move when a group is added.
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

// For `col::group_by`: adds to the list that a state is building.
void rill_group_add(RillValue *state, RillValue element);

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

int64_t rill_group_total(const RillGroups *groups);

// These give the dict of the keys and their states, or their lists. The table is then spent.
RillValue rill_groups_finish(RillGroups *groups);
RillValue rill_groups_of_lists(RillGroups *groups);

#endif
