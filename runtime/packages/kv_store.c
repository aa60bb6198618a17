#include "packages/kv_store.h"

#include "core/unwind.h"
#include "modules/io/writer.h"
#include "modules/json/json.h"
#include "modules/paths.h"

#include <errno.h>

enum { FIRST_BUCKET_COUNT = 16 };

// Entries

static RillEntry *new_entry(RillAt at, RillValue key, RillValue value, size_t value_size) {
    RillValue quoted_key = rill_to_json(at, key);
    RillValue lines = rill_json_format(at, value, (RillJsonLayout){.indent = RILL_TEXT("  ")});
    RillText text = {.beyond_ascii = true};
    rill_text_add_c(&text, "  ");
    rill_text_add_string(&text, quoted_key);
    rill_text_add_c(&text, ": ");
    for (size_t i = 0; i < rill_length(lines); i++) {
        rill_text_add_char(&text, lines.text[i]);
        if (lines.text[i] == '\n') rill_text_add_c(&text, "  ");
    }
    RillEntry *entry = rill_alloc(sizeof *entry);
    *entry = (RillEntry){.key = rill_string_copy(key),
                         .value = value,
                         .text = rill_text_finish(&text),
                         .value_size = value_size,
                         .entry_size = rill_length(quoted_key) + strlen(":,") + value_size};
    return entry;
}

RillEntry *rill_store_entry(RillAt at, RillValue key, RillValue value) {
    RillValue json = rill_to_json(at, value);
    return new_entry(at, key, rill_from_json(at, json), rill_length(json));
}

// The link that leads to the entry with that key, or the NULL at the end of its bucket.
static RillEntry **link_to(const RillStore *store, RillValue key) {
    RillEntry **link = &store->buckets[rill_string_hash(key) % store->bucket_count];
    while (*link && !rill_same_string((*link)->key, key)) link = &(*link)->next_in_bucket;
    return link;
}

static void rehash(RillStore *store, size_t bucket_count) {
    store->buckets = rill_alloc(rill_array_size(bucket_count, sizeof *store->buckets));
    store->bucket_count = bucket_count;
    RillEntry *entry;
    TAILQ_FOREACH(entry, &store->entries, order) {
        entry->next_in_bucket = NULL;
        *link_to(store, entry->key) = entry;
    }
}

RillEntry *rill_store_find(const RillStore *store, RillValue key) { return *link_to(store, key); }

void rill_store_remove(RillStore *store, RillEntry *entry) {
    *link_to(store, entry->key) = entry->next_in_bucket;
    TAILQ_REMOVE(&store->entries, entry, order);
    store->count--;
    store->entries_size -= entry->entry_size;
}

void rill_store_put(RillStore *store, RillEntry *entry) {
    if (store->count == store->bucket_count) rehash(store, 2 * store->bucket_count);
    RillEntry *old = rill_store_find(store, entry->key);
    if (old) {
        TAILQ_INSERT_BEFORE(old, entry, order);
        rill_store_remove(store, old);
    } else {
        TAILQ_INSERT_TAIL(&store->entries, entry, order);
    }
    *link_to(store, entry->key) = entry;
    store->count++;
    store->entries_size += entry->entry_size;
}

// The file

RillStore *rill_store_at(RillAt at, const char *path) {
    static RillStore *stores;
    const char *resolved = rill_resolve_path(path);
    if (!resolved) rill_halt_on_file(at, "find the store", path, errno);
    for (RillStore *store = stores; store; store = store->next) {
        if (strcmp(store->path, resolved) == 0) return store;
    }
    RillStore *store = rill_alloc(sizeof *store);
    *store = (RillStore){.path = resolved, .shown = path, .next = stores};
    TAILQ_INIT(&store->entries);
    rehash(store, FIRST_BUCKET_COUNT);
    return stores = store;
}

typedef struct {
    RillAt at;
    RillValue value; // The text, and then what it holds.
} Parsing;

static void parse(void *data) {
    Parsing *parsing = data;
    parsing->value = rill_from_json(parsing->at, parsing->value);
}

static RillValue parse_store(RillAt at, const RillStore *store, RillValue bytes) {
    Parsing parsing = {at, bytes};
    RillUnwind caught;
    RillValue problem = RILL_TEXT("it is not one JSON object");
    if (rill_utf8_prefix(bytes.text, rill_length(bytes)) < rill_length(bytes)) {
        problem = RILL_TEXT("it is not UTF-8");
    } else if (!rill_try(RILL_UNWIND_HALT, parse, &parsing, &caught)) {
        problem = rill_failure(caught.value)->message;
    } else if (rill_kind(parsing.value) == RILL_DICT) {
        return parsing.value;
    }
    rill_help("the file is left as it is; repair it, or remove it to start afresh");
    RILL_KV_REFUSE(at, RILL_UNAVAILABLE, "corrupt_file", "the store `%s` is corrupt: %.*s",
                   store->shown, RILL_SPELL(problem));
}

void rill_store_load(RillAt at, RillStore *store) {
    if (store->is_loaded) return;
    RillValue bytes;
    int error = rill_read_bytes(store->path, &bytes);
    if (error && error != ENOENT) {
        RILL_KV_REFUSE(at, RILL_UNAVAILABLE, "io_error", "cannot read the store `%s`: %s",
                       store->shown, strerror(error));
    }
    RillValue entries = error ? rill_empty_dict() : parse_store(at, store, bytes);
    for (size_t i = 0; i < rill_dict_count(entries); i++) {
        RillValue value = rill_dict_value(entries, i);
        size_t size = rill_length(rill_to_json(at, value));
        rill_store_put(store, new_entry(at, rill_dict_key(entries, i), value, size));
    }
    store->is_loaded = true;
}

int rill_store_save(RillStore *store) {
    if (!store->is_changed) return 0;
    RillText text = {0};
    rill_text_add_char(&text, '{');
    const RillEntry *entry;
    TAILQ_FOREACH(entry, &store->entries, order) {
        rill_text_add_c(&text, text.length > 1 ? ",\n" : "\n");
        rill_text_add_string(&text, entry->text);
    }
    rill_text_add_c(&text, store->count ? "\n}" : "}");

    int error = rill_make_folders(rill_sibling_path(store->path, ""));
    if (!error) error = rill_write_file(store->path, RILL_REPLACE, text.data, text.length);
    store->is_changed = error != 0;
    return error;
}
