// group_table.h: looking up groups on other threads; <rill/groups.h> has the rest of the table.
//
// Finding a key's group is most of the work of grouping, and needs no order. So any thread may do
// it, without a lock, while one thread adds groups and updates their states in the order of the
// input. A group that is added meanwhile may be missed, and is then found by that one thread.
#ifndef RILL_FLOW_GROUP_TABLE_H
#define RILL_FLOW_GROUP_TABLE_H

#include <rill/groups.h>

// Call before any other thread uses the table.
void rill_groups_share(RillGroups *groups);
// Looks up many keys of any kind, on any thread. Adds no group, and never halts over a key.
void rill_groups_find(const RillGroups *groups, const RillValue *keys, size_t count,
                      RillGroupId *ids);
// Hints that `rill_group` will soon be called with the key that was missed so.
void rill_groups_expect(const RillGroups *groups, RillGroupId missed);

#endif
