#include "core/record.h"

#include "core/text.h"

const RillShape *rill_record_shape_slow(RillRecordType *type) {
    RillValue keys[sizeof type->keys / sizeof *type->keys];
    size_t count = 0;
    for (; type->keys[count]; count++) keys[count] = rill_static_string(type->keys[count]);
    const RillShape *shape = rill_shape_of(keys, count);
    type->shape = shape;
    return shape;
}

RillValue rill_entry(RillValue dict, size_t slot) {
    static RillRecordType entry = {.keys = {"key", "value"}};
    return rill_record_of(&entry,
                          RILL_ARGS(rill_dict_key(dict, slot), rill_dict_value(dict, slot)));
}
