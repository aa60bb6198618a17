// kv_store.h: the entries of one kv-file store, in memory and in their file.
//
// The file is one JSON object, and is only ever replaced whole. Each entry keeps the text that the
// file will hold for it, so saving does nothing that could halt, and is safe as the program ends.
#ifndef RILL_PACKAGES_KV_STORE_H
#define RILL_PACKAGES_KV_STORE_H

#include "packages/mount.h"

#include <sys/queue.h>

#define RILL_KV_REFUSE(at, code, ...) rill_refuse((at), (code), "kv-file", __VA_ARGS__)

typedef struct RillEntry {
    RillValue key, value;
    RillValue text;                // `"key": value`, indented for its place in the file.
    size_t value_size, entry_size; // Bytes of JSON on one line: the value; the key and commas too.
    TAILQ_ENTRY(RillEntry) order;
    struct RillEntry *next_in_bucket;
} RillEntry;

typedef struct RillStore {
    const char *path;  // Resolved.
    const char *shown; // As the settings have it.
    bool is_loaded, is_changed;
    TAILQ_HEAD(, RillEntry) entries; // In the order in which their keys first came.
    size_t count;
    size_t entries_size; // The sum of their `entry_size`.
    RillEntry **buckets;
    size_t bucket_count;
    struct RillStore *next;
} RillStore;

// The store of that file, not yet loaded. Mounts that name one file share one store, so that
// neither overwrites the other's changes.
RillStore *rill_store_at(RillAt at, const char *path);

// Reads the file, unless that is done. A missing one is empty; a corrupt one halts each time.
void rill_store_load(RillAt at, RillStore *store);
// Replaces the file, if anything has changed. 0 or an errno value. Neither waits nor halts.
int rill_store_save(RillStore *store);

// An entry that is in no store yet. Its value is what a later run would read back, so a datetime
// is already a string. Halts if JSON has no form for the value.
RillEntry *rill_store_entry(RillAt at, RillValue key, RillValue value);

// NULL if there is none.
RillEntry *rill_store_find(const RillStore *store, RillValue key);
// These two leave `is_changed` to the caller. An entry replaces one with its key, in that place.
void rill_store_put(RillStore *store, RillEntry *entry);
void rill_store_remove(RillStore *store, RillEntry *entry);

#endif
