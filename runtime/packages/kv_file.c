// kv_file.c: the package kv-file. Its functions halt, and the script gets an invalid value.
//
// The settings name one or more *views*, each a store with a mode, limits and perhaps a schema.
// A view with a schema shows only the keys that it declares; any others stay in the file.
#include "core/failure.h"
#include "core/program.h"
#include "core/record.h"
#include "core/report.h"
#include "core/unwind.h"
#include "packages/kv_store.h"

typedef struct {
    RillValue name, settings;
    RillValue schema; // From each key to its `type`, `default` and `description`; or unset.
    RillMode mode;
    bool saves_at_once, is_ready;
    RillStore *store;
} View;

typedef struct {
    View *items;
    size_t count;
} Views;

// Schemas

static RillValue declaration_of(const View *view, RillValue key) {
    return rill_is_set(view->schema) ? rill_dict_get(view->schema, key) : rill_unset();
}

static bool is_shown(const View *view, RillValue key) {
    return !rill_is_set(view->schema) || rill_is_set(declaration_of(view, key));
}

static void check_declared(RillAt at, const View *view, RillValue key) {
    if (is_shown(view, key)) return;
    RILL_KV_REFUSE(at, RILL_INVALID_INPUT, "undeclared_key",
                   "the schema of `%.*s` has no key `%.*s`", RILL_SPELL(view->name),
                   RILL_SPELL(rill_excerpt(key)));
}

static void check_type(RillAt at, const View *view, RillValue key, RillValue value) {
    RillValue declaration = declaration_of(view, key);
    if (!rill_is_set(declaration)) return;
    RillValue type = rill_setting(declaration, "type");
    if (rill_string_is(type, rill_type_name(value))) return;
    RILL_KV_REFUSE(at, RILL_INVALID_INPUT, "type_mismatch",
                   "the key `%.*s` of `%s` must be a %.*s, got %s", RILL_SPELL(key),
                   view->store->shown, RILL_SPELL(type), rill_type_name(value));
}

// Checks the declared keys that the store has, and gives the others their defaults.
static void apply_schema(RillAt at, const View *view) {
    for (size_t i = 0; rill_is_set(view->schema) && i < rill_dict_count(view->schema); i++) {
        RillValue key = rill_dict_key(view->schema, i);
        const RillEntry *entry = rill_store_find(view->store, key);
        RillValue value =
            entry ? entry->value : rill_setting(rill_dict_value(view->schema, i), "default");
        if (!rill_is_set(value)) continue;
        check_type(at, view, key, value);
        if (!entry) rill_store_put(view->store, rill_store_entry(at, key, value));
    }
}

// Views

static View open_view(RillAt at, RillValue name, RillValue settings) {
    RillValue policy = rill_setting(settings, "writePolicy");
    bool saves_at_once = rill_string_is(policy, "immediate");
    if (!saves_at_once && !rill_string_is(policy, "dispose")) {
        rill_halt(at, RILL_INVALID_INPUT, "`writePolicy` must be dispose or immediate, got `%.*s`",
                  RILL_SPELL(rill_excerpt(policy)));
    }
    return (View){.name = name,
                  .settings = settings,
                  .schema = rill_setting(settings, "schema"),
                  .mode = rill_read_mode(at, settings),
                  .saves_at_once = saves_at_once,
                  .store = rill_store_at(at, rill_c_string(at, rill_setting(settings, "store")))};
}

static void *open_views(RillAt at, RillValue settings) {
    RillValue mounts = rill_setting(settings, "mounts");
    Views *views = rill_alloc(sizeof *views);
    views->count = rill_dict_count(mounts);
    views->items = rill_alloc(rill_array_size(views->count, sizeof *views->items));
    for (size_t i = 0; i < views->count; i++)
        views->items[i] = open_view(at, rill_dict_key(mounts, i), rill_dict_value(mounts, i));
    return views;
}

static void save_views(void *state) {
    const Views *views = state;
    for (size_t i = 0; i < views->count; i++) {
        RillStore *store = views->items[i].store;
        int error = rill_store_save(store);
        if (!error) continue;
        rill_report_plain(RILL_UNAVAILABLE, "cannot save the store `%s`: %s", store->shown,
                          strerror(error));
        rill_mark_failed();
    }
}

static View *view_named(RillAt at, const Views *views, RillValue name) {
    RillText names = {0};
    for (View *view = views->items; view < views->items + views->count; view++) {
        if (rill_same_string(view->name, name)) return view;
        rill_text_printf(&names, "%s%.*s", names.length ? ", " : "", RILL_SPELL(view->name));
    }
    rill_help("the first argument is one of: %.*s", RILL_SPELL(rill_text_view(&names)));
    RILL_KV_REFUSE(at, RILL_INVALID_INPUT, "unknown_mount", "there is no store `%.*s`",
                   RILL_SPELL(rill_excerpt(name)));
}

// The view that the first argument names, with its store loaded.
static View *view_to_read(RillAt at, const Views *views, RillArgs args) {
    View *view = view_named(at, views, args.items[0]);
    rill_store_load(at, view->store);
    if (!view->is_ready) apply_schema(at, view);
    view->is_ready = true;
    return view;
}

static View *view_to_change(RillAt at, const Views *views, RillArgs args) {
    View *view = view_to_read(at, views, args);
    if (view->mode.may_write) return view;
    RILL_KV_REFUSE(at, RILL_INVALID_INPUT, "read_only", "the store `%.*s` is mounted to read",
                   RILL_SPELL(view->name));
}

static RillEntry *find_entry(const View *view, RillValue key) {
    return is_shown(view, key) ? rill_store_find(view->store, key) : NULL;
}

// Reading

static RillValue kv_get(RillAt at, void *views, RillArgs args) {
    const View *view = view_to_read(at, views, args);
    check_declared(at, view, args.items[1]);
    const RillEntry *entry = find_entry(view, args.items[1]);
    return entry ? entry->value : RILL_TEXT("");
}

static RillValue kv_get_or(RillAt at, void *views, RillArgs args) {
    const RillEntry *entry = find_entry(view_to_read(at, views, args), args.items[1]);
    return entry ? entry->value : args.items[2];
}

static RillValue kv_has(RillAt at, void *views, RillArgs args) {
    return rill_bool(find_entry(view_to_read(at, views, args), args.items[1]) != NULL);
}

static RillValue kv_get_all(RillAt at, void *views, RillArgs args) {
    const View *view = view_to_read(at, views, args);
    RillDictBuilder *all = rill_dict_builder();
    const RillEntry *entry;
    TAILQ_FOREACH(entry, &view->store->entries, order) {
        if (is_shown(view, entry->key)) rill_dict_put(all, entry->key, entry->value);
    }
    return rill_dict_finish(all);
}

static RillValue kv_keys(RillAt at, void *views, RillArgs args) {
    RillValue all = kv_get_all(at, views, args);
    return rill_list(all.dict->shape->keys, rill_dict_count(all));
}

static RillValue kv_schema(RillAt at, void *views, RillArgs args) {
    static RillRecordType record = {.keys = {"key", "type", "description"}};
    RillValue schema = view_named(at, views, args.items[0])->schema;
    RillListBuilder keys = {0};
    for (size_t i = 0; rill_is_set(schema) && i < rill_dict_count(schema); i++) {
        RillValue key = rill_dict_key(schema, i), declared = rill_dict_value(schema, i);
        RillArgs fields =
            RILL_ARGS(key, rill_setting(declared, "type"), rill_setting(declared, "description"));
        rill_list_push(&keys, rill_record_of(&record, fields));
    }
    return rill_list_finish(&keys);
}

static RillValue kv_mounts(RillAt at, void *state, RillArgs args) {
    (void)at, (void)args;
    static RillRecordType record = {
        .keys = {"name", "mode", "schema", "maxEntries", "maxValueSize"}};
    const Views *views = state;
    RillListBuilder listed = {0};
    for (const View *view = views->items; view < views->items + views->count; view++) {
        RillValue schema = rill_is_set(view->schema) ? RILL_TEXT("declared") : RILL_TEXT("open");
        RillArgs fields = RILL_ARGS(view->name, view->mode.name, schema,
                                    rill_setting(view->settings, "maxEntries"),
                                    rill_setting(view->settings, "maxValueSize"));
        rill_list_push(&listed, rill_record_of(&record, fields));
    }
    return rill_list_finish(&listed);
}

// Changing

// Gives what the functions that change a store give: true. A change that cannot be saved now stays
// in memory, and goes out with the next one or when the program ends.
static RillValue note_change(RillAt at, const View *view) {
    view->store->is_changed = true;
    int error = view->saves_at_once ? rill_store_save(view->store) : 0;
    if (!error) return rill_bool(true);
    RILL_KV_REFUSE(at, RILL_UNAVAILABLE, "io_error", "cannot save the store `%s`: %s",
                   view->store->shown, strerror(error));
}

static void check_limit(RillAt at, const View *view, const char *limit, const char *kind,
                        size_t amount) {
    double most = rill_setting(view->settings, limit).number;
    if ((double)amount <= most) return;
    RILL_KV_REFUSE(at, RILL_INVALID_INPUT, kind,
                   "the store `%.*s` has a `%s` of %.0f; this needs %zu", RILL_SPELL(view->name),
                   limit, most, amount);
}

typedef struct {
    RillAt at;
    RillValue key, value;
    RillEntry *entry;
} Encoding;

static void encode(void *data) {
    Encoding *encoding = data;
    encoding->entry = rill_store_entry(encoding->at, encoding->key, encoding->value);
}

static RillValue set_value(RillAt at, const View *view, RillValue key, RillValue value) {
    check_declared(at, view, key);
    Encoding encoding = {at, key, value, NULL};
    RillUnwind caught;
    if (!rill_try(RILL_UNWIND_HALT, encode, &encoding, &caught))
        rill_halt_with(rill_blame(caught.value, "kv-file", "invalid_value"));
    RillEntry *entry = encoding.entry;
    check_type(at, view, key, entry->value);

    RillStore *store = view->store;
    const RillEntry *old = rill_store_find(store, key);
    size_t size = store->entries_size + entry->entry_size - (old ? old->entry_size : 0);
    check_limit(at, view, "maxValueSize", "value_too_large", entry->value_size);
    if (!old) check_limit(at, view, "maxEntries", "entry_limit", store->count + 1);
    check_limit(at, view, "maxStoreSize", "store_limit", size + strlen("{}") - strlen(","));
    rill_store_put(store, entry);
    return note_change(at, view);
}

static RillValue kv_set(RillAt at, void *views, RillArgs args) {
    return set_value(at, view_to_change(at, views, args), args.items[1], args.items[2]);
}

static RillValue kv_merge(RillAt at, void *views, RillArgs args) {
    const View *view = view_to_change(at, views, args);
    RillValue key = args.items[1];
    const RillEntry *old = find_entry(view, key);
    if (old && rill_kind(old->value) != RILL_DICT) {
        RILL_KV_REFUSE(at, RILL_INVALID_INPUT, "merge_non_dict",
                       "cannot merge into the key `%.*s`, which holds a %s",
                       RILL_SPELL(rill_excerpt(key)), rill_type_name(old->value));
    }
    RillDictBuilder *merged = rill_dict_builder();
    if (old) rill_dict_put_all(merged, old->value);
    rill_dict_put_all(merged, args.items[2]);
    return set_value(at, view, key, rill_dict_finish(merged));
}

static RillValue kv_delete(RillAt at, void *views, RillArgs args) {
    const View *view = view_to_change(at, views, args);
    RillEntry *entry = find_entry(view, args.items[1]);
    if (!entry) return rill_bool(false);
    rill_store_remove(view->store, entry);
    return note_change(at, view);
}

static RillValue kv_clear(RillAt at, void *views, RillArgs args) {
    const View *view = view_to_change(at, views, args);
    for (RillEntry *entry = TAILQ_FIRST(&view->store->entries), *next; entry; entry = next) {
        next = TAILQ_NEXT(entry, order);
        if (is_shown(view, entry->key)) rill_store_remove(view->store, entry);
    }
    apply_schema(at, view);
    return note_change(at, view);
}

#define STORE RILL_PARAM("mount", RILL_IS(STRING))
#define KEY RILL_PARAM("key", RILL_IS(STRING))

static const RillMountFunction functions[] = {
    {"get", kv_get, RILL_ANY, {STORE, KEY}},
    {"get_or", kv_get_or, RILL_ANY, {STORE, KEY, RILL_PARAM("fallback", RILL_ANY)}},
    {"set", kv_set, RILL_IS(BOOL), {STORE, KEY, RILL_PARAM("value", RILL_ANY)}},
    {"merge", kv_merge, RILL_IS(BOOL), {STORE, KEY, RILL_PARAM("partial", RILL_IS(DICT))}},
    {"delete", kv_delete, RILL_IS(BOOL), {STORE, KEY}},
    {"keys", kv_keys, RILL_IS(LIST), {STORE}},
    {"has", kv_has, RILL_IS(BOOL), {STORE, KEY}},
    {"clear", kv_clear, RILL_IS(BOOL), {STORE}},
    {"getAll", kv_get_all, RILL_IS(DICT), {STORE}},
    {"schema", kv_schema, RILL_IS(LIST), {STORE}},
    {"mounts", kv_mounts, RILL_IS(LIST), {RILL_NO_PARAMS}},
};
RILL_PACKAGE(rill_kv_file, functions, .open = open_views, .dispose = save_views,
             .returns_failures = true);
