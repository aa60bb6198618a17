// record.h: the small dicts with fixed keys that the runtime makes, without a search for the shape.
#ifndef RILL_CORE_RECORD_H
#define RILL_CORE_RECORD_H

#include "core/dict.h"

// Static. Its shape is found on first use, by any thread.
typedef struct {
    const char *keys[6]; // Ends with NULL.
    const RillShape *_Atomic shape;
} RillRecordType;

const RillShape *rill_record_shape_slow(RillRecordType *type);

// A dict with one value for each key. Closures stay bound as they were.
static inline RillValue rill_record_of(RillRecordType *type, RillArgs values) {
    const RillShape *shape = type->shape;
    RillDict *dict = rill_dict_new(shape ? shape : rill_record_shape_slow(type));
    for (uint32_t i = 0; i < values.count; i++) dict->values[i] = rill_load(&values.items[i]);
    return rill_dict_view(dict);
}

// `dict[key: …, value: …]`, for one slot of a dict or an ordered value.
RillValue rill_entry(RillValue dict, size_t slot);

#endif
