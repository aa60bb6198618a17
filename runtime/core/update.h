// update.h: the steps that updates along a path are made of. rill/updates.h has the rules.
//
// To reach into a list or a dict, first make it sole. A sole value may then be stored in it as it
// is, since nothing else can come by that value without going through the container.
#ifndef RILL_CORE_UPDATE_H
#define RILL_CORE_UPDATE_H

#include <rill/updates.h>

static inline void rill_share_all(const RillValue *values, size_t count) {
    for (size_t i = 0; i < count; i++) rill_share(values[i]);
}

// The same elements, which must be some. With `is_packed`, a packed list stays so.
RillValue rill_sole_list(RillValue list, bool is_packed);
RillValue rill_sole_dict(RillValue dict);

// As `rill_put_item` and `rill_put_key`, but they do not share what they store.
RillValue rill_store_in_list(RillValue list, int64_t position, RillValue item);
RillValue rill_store_in_dict(RillValue dict, RillValue key, RillValue member);

RillValue rill_remove_item(RillValue list, int64_t position);
// The dict need not have the key.
RillValue rill_remove_key(RillValue dict, RillValue key);

#endif
