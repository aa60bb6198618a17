// group_table.c: a hash index over an array of keys, each of which is two words.
//
// A short key is held whole in its two words, so a lookup touches two cache lines and has no branch
// that depends on the key's length. For as long as every key has been a number, the words hold the
// numbers themselves, and none is turned into text.
#include "flow/group_table.h"

#include "core/dict.h"
#include "core/keys.h"
#include "core/list.h"
#include "core/short_text.h"
#include "core/update.h"

#include <math.h>
#include <sched.h>
#include <stdatomic.h>
#include <sys/mman.h>

enum {
    FIRST_CAPACITY = 8,
    TEXT_BLOCK_SIZE = 4095,
    LARGE_TABLE = 1 << 13, // From about here on, lookups miss the nearer caches.
    QUEUE_LENGTH = 16,
    BATCH = 32
};

// A short string as it is; a long one as its pointer and its head, with LONG_KEY added; a number as
// its bits and 0.
typedef RillShortText Key;
#define LONG_KEY (UINT64_C(0xff) << 56)

typedef struct {
    Key key;
    uint32_t hash;
} Probe;

// All that a lookup reads. It is replaced, not changed, when the table grows or takes to text, so
// other threads can go on with the one that they have.
typedef struct {
    RillKeyIndex index;
    Key *keys;
    bool by_number;
    atomic_int readers; // The threads that are looking keys up in it.
} View;

typedef struct {
    RillGroups groups;
    View *_Atomic view;
    RillDict *dict; // Holds the states, and has no shape until it is taken.
    size_t count, capacity;
    char *text_block; // Room for long keys.
    size_t text_left;
    Probe *queue; // Keys yet to be counted, in a ring; or NULL.
    size_t queued, dequeued;
    size_t coded_lookups;
    bool is_shared;
} Table;

// Keys

static inline bool is_long(Key key) { return key.high >= LONG_KEY; }

static inline RillValue long_string(Key key) {
    return (RillValue){key.high & ~LONG_KEY, {.bits = key.low}};
}

static inline Probe probe_for_string(RillValue string) {
    if (!rill_is_short(string))
        return (Probe){{string.bits, string.head | LONG_KEY}, rill_string_hash(string)};
    Key key = rill_short_text(string);
    return (Probe){key, rill_short_text_hash(key)};
}

// Numbers that print alike must have the same bits. Adding 0 takes the sign off a zero.
static inline Probe probe_for_number(double number) {
    Key key = {rill_number(isnan(number) ? NAN : number + 0.0).bits, 0};
    return (Probe){key, rill_short_text_hash(key)};
}

// False if the key is not of the kind that the view holds.
static inline bool probe_for(const View *view, RillValue key, Probe *probe) {
    if (view->by_number) {
        if (key.head != RILL_NUMBER) return false;
        *probe = probe_for_number(key.number);
        return true;
    }
    if (rill_kind(key) != RILL_STRING) return false;
    *probe = probe_for_string(key);
    return true;
}

static inline bool same_key(Key a, Key b) {
    if (!is_long(a)) return rill_same_short_text(a, b);
    return is_long(b) && rill_same_string(long_string(a), long_string(b));
}

static RillValue key_text(RillAt at, RillValue key) {
    if (rill_kind(key) == RILL_STRING) return key;
    if (rill_is(key, RILL_IS(NUMBER) | RILL_IS(BOOL))) return rill_to_string(at, key);
    if (rill_kind(key) == RILL_INVALID) rill_fail_invalid(at, key);
    rill_help("make a string of it, as in `\"{$.a} {$.b}\"`");
    rill_halt(at, RILL_TYPE_MISMATCH, "a key must be a string, number or bool, got %s",
              rill_type_name(key));
}

// Many long keys get blocks of their own, or each might keep a chunk of dead strings alive.
static Key kept_key(Table *table, Key key) {
    if (!is_long(key)) return key;
    RillValue string = long_string(key);
    size_t length = rill_length(string);
    if (table->count < 4 * FIRST_CAPACITY || length > RILL_SMALL_TEXT) {
        string = rill_string_copy(string);
    } else {
        if (length >= table->text_left) {
            table->text_block = rill_new_text(TEXT_BLOCK_SIZE);
            table->text_left = TEXT_BLOCK_SIZE;
        }
        const char *copy = memcpy(table->text_block, string.text, length);
        string = rill_string_view(copy, length, string.head & RILL_ASCII);
        table->text_block += length;
        table->text_left -= length;
    }
    return (Key){string.bits, string.head | LONG_KEY};
}

// Turns the keys into strings where they lie. The text of the short ones moves to a block of its
// own.
static RillValue *spell_out(Key *keys, size_t count) {
    size_t size = sizeof(Key); // Each is copied whole, and the next overwrites what is too much.
    for (size_t i = 0; i < count; i++) size += is_long(keys[i]) ? 0 : keys[i].high >> 56;
    char *text = rill_new_text(size);
    for (size_t i = 0; i < count; i++) {
        Key key = keys[i];
        RillValue string = long_string(key);
        if (!is_long(key)) {
            bool ascii = !((key.low | key.high) & 0x8080808080808080);
            string = rill_string_view(memcpy(text, &key, sizeof key), key.high >> 56, ascii);
            text += rill_length(string);
        }
        memcpy(&keys[i], &string, sizeof string);
    }
    return (RillValue *)keys;
}

// The index

// The number of the key's group plus one, or 0.
static inline uint32_t find(const View *view, Probe probe) {
    for (size_t i = probe.hash;; i++) {
        const RillKeyCell *cell = &view->index.cells[i & view->index.mask];
        uint32_t place = __atomic_load_n(&cell->place, __ATOMIC_ACQUIRE);
        if (!place) return 0;
        if (cell->hash == probe.hash && same_key(probe.key, view->keys[place - 1])) return place;
    }
}

// The cell's place is written last, which is what makes the group visible to other threads.
static void enter(View *view, size_t group, Probe probe) {
    view->keys[group] = probe.key;
    size_t i = probe.hash & view->index.mask;
    while (view->index.cells[i].place) i = (i + 1) & view->index.mask;
    view->index.cells[i].hash = probe.hash;
    __atomic_store_n(&view->index.cells[i].place, group + 1, __ATOMIC_RELEASE);
}

// Each collision is a mispredicted branch, so an index that fits in the cache is kept sparse.
static View *new_view(size_t capacity, RillKeyIndex old) {
    size_t slack = capacity == FIRST_CAPACITY ? 2 : capacity <= LARGE_TABLE ? 4 : 1;
    View *view = rill_new(sizeof *view);
    view->index = rill_key_index(capacity * slack, old);
    view->keys = rill_new(rill_array_size(capacity, sizeof(Key)));
    return view;
}

// Each array is larger than all that came before it, so their memory would never be used again.
static void release(void *array, size_t size) {
    enum { LARGE_ARRAY = 1 << 20, PAGE = 1 << 16 }; // The largest page of any processor.
    size_t to_page = -(uintptr_t)array % PAGE;
    if (size >= LARGE_ARRAY)
        madvise((char *)array + to_page, size / PAGE * PAGE - PAGE, MADV_DONTNEED);
    rill_discard(array, size);
}

// Whether no thread reads a view that has been replaced. They leave within microseconds, unless one
// has been put to sleep; the collector then gets the view's arrays in its own time.
static bool is_abandoned(const View *view) {
    enum { MOST_WAITS = 100 };
    for (int waits = 0; view->readers > 0 && waits < MOST_WAITS; waits++) sched_yield();
    return view->readers == 0;
}

static void set_capacity(Table *table, size_t capacity) {
    RillDict *dict = rill_new(sizeof *dict + rill_array_size(capacity, sizeof(RillValue)));
    if (table->count) memcpy(dict->values, table->dict->values, table->count * sizeof(RillValue));
    release(table->dict, table->capacity * sizeof(RillValue));
    table->dict = dict;
    table->groups.states = dict->values;
    table->capacity = capacity;
}

static void grow(Table *table) {
    const View *old = table->view;
    View *view = new_view(2 * table->capacity, old->index);
    memcpy(view->keys, old->keys, table->count * sizeof(Key));
    view->by_number = old->by_number;
    table->view = view;
    if (is_abandoned(old)) {
        release(old->keys, table->capacity * sizeof(Key));
        release(old->index.cells, (old->index.mask + 1) * sizeof(RillKeyCell));
    }
    set_capacity(table, 2 * table->capacity);
}

static size_t add(Table *table, Probe probe) {
    if (table->count == table->capacity) grow(table);
    probe.key = kept_key(table, probe.key);
    enter(table->view, table->count, probe);
    return table->count++;
}

static void count_oldest(Table *table) {
    Probe probe = table->queue[table->dequeued++ % QUEUE_LENGTH];
    uint32_t place = find(table->view, probe);
    size_t group = place ? place - 1 : add(table, probe);
    rill_count_one(&table->groups.states[group]);
}

// Keys that wait in the queue came first, so they must get their numbers first.
static void empty_queue(Table *table) {
    while (table->dequeued < table->queued) count_oldest(table);
}

static Probe probe_for_numeral(RillValue number) {
    int64_t whole;
    if (!rill_is_whole(number.number, &whole) || whole < 0 || whole >= RILL_SHORT_NUMERALS)
        return probe_for_string(rill_to_string(RILL_NOWHERE, number));
    Key key = rill_short_numeral((uint64_t)whole);
    return (Probe){key, rill_short_text_hash(key)};
}

// The groups keep their numbers, since no two numbers have the same text.
static void take_to_text(Table *table) {
    empty_queue(table);
    const View *old = table->view;
    View *view = table->count || table->is_shared ? new_view(table->capacity, (RillKeyIndex){0})
                                                  : table->view;
    for (size_t group = 0; group < table->count; group++) {
        enter(view, group, probe_for_numeral((RillValue){RILL_NUMBER, {old->keys[group].low}}));
    }
    view->by_number = false;
    table->view = view;
}

// One thread at a time

static const uint16_t no_codes[RILL_KEY_CODES];

RillGroups *rill_groups(void) {
    Table *table = rill_new(sizeof *table);
    table->groups.by_code = no_codes;
    View *view = new_view(FIRST_CAPACITY, (RillKeyIndex){0});
    view->by_number = true;
    __atomic_store_n((View **)&table->view, view, __ATOMIC_RELAXED);
    set_capacity(table, FIRST_CAPACITY);
    return &table->groups;
}

// Out of line, so that finding a group that is already there saves few registers.
__attribute__((noinline)) static RillValue *group_slowly(RillAt at, Table *table, RillValue key) {
    empty_queue(table);
    Probe probe;
    if (!probe_for(table->view, key, &probe)) {
        probe = probe_for_string(key_text(at, key));
        if (table->view->by_number) take_to_text(table);
    }
    uint32_t place = find(table->view, probe);
    size_t group = place ? place - 1 : add(table, probe);
    return &table->groups.states[group];
}

RillValue *rill_group(RillAt at, RillGroups *groups, RillValue key) {
    Table *table = (Table *)groups;
    const View *view = table->view;
    Probe probe;
    uint32_t place = probe_for(view, key, &probe) ? find(view, probe) : 0;
    return place ? &groups->states[place - 1] : group_slowly(at, table, key);
}

// A table that is asked only a few times does without its own array of codes.
RillValue *rill_learn_group(RillAt at, RillGroups *groups, RillValue key, int64_t code) {
    enum { WORTH_LEARNING = 64, SIZE = RILL_KEY_CODES * sizeof *groups->by_code };
    Table *table = (Table *)groups;
    RillValue *state = rill_group(at, groups, key);
    if (!code || ++table->coded_lookups < WORTH_LEARNING || state - groups->states >= UINT16_MAX)
        return state;
    if (groups->by_code == no_codes) groups->by_code = memset(rill_new_plain(SIZE), 0, SIZE);
    ((uint16_t *)groups->by_code)[code] = (uint16_t)(state - groups->states + 1);
    return state;
}

// In a large table each key waits in a queue while its cell is fetched from memory.
void rill_group_count(RillAt at, RillGroups *groups, RillValue key) {
    Table *table = (Table *)groups;
    const View *view = table->view;
    Probe probe;
    if (table->count < 4 * LARGE_TABLE || !probe_for(view, key, &probe)) {
        rill_count_one(rill_group(at, groups, key));
        return;
    }
    if (!table->queue) table->queue = rill_new(QUEUE_LENGTH * sizeof(Probe));
    __builtin_prefetch(&view->index.cells[probe.hash & view->index.mask]);
    if (table->queued - table->dequeued == QUEUE_LENGTH) count_oldest(table);
    table->queue[table->queued++ % QUEUE_LENGTH] = probe;
}

int64_t rill_group_total(RillGroups *groups) {
    empty_queue((Table *)groups);
    return (int64_t)((Table *)groups)->count;
}

RillValue rill_group_numbers(RillGroups *groups) {
    size_t count = (size_t)rill_group_total(groups);
    return rill_packed_copy(groups->states, count);
}

RillValue rill_groups_finish(RillGroups *groups) {
    Table *table = (Table *)groups;
    empty_queue(table);
    if (table->view->by_number) take_to_text(table);
    // Small dicts come in numbers, so their spare room adds up.
    if (table->count < FIRST_CAPACITY) set_capacity(table, table->count);
    const View *view = table->view;
    RillValue *keys = spell_out(view->keys, table->count);
    table->dict->shape = rill_shape_adopt(keys, table->count, view->index);
    rill_share_all(table->dict->values, table->count);
    return rill_dict_seal(table->dict);
}

// Any thread

void rill_groups_share(RillGroups *groups) { ((Table *)groups)->is_shared = true; }

void rill_groups_expect(const RillGroups *groups, RillGroupId missed) {
    const View *view = ((const Table *)groups)->view;
    __builtin_prefetch(&view->index.cells[missed & view->index.mask]);
}

// As `probe_for`, but numbers and bools become text where the view needs that.
static inline bool probe_for_any(const View *view, RillValue key, Probe *probe) {
    if (probe_for(view, key, probe)) return true;
    if (view->by_number || !rill_is(key, RILL_IS(NUMBER) | RILL_IS(BOOL))) return false;
    *probe = probe_for_string(rill_to_string((RillAt){0}, key));
    return true;
}

static inline RillGroupId id_of(const View *view, Probe probe) {
    uint32_t place = find(view, probe);
    return place ? place - 1 : probe.hash | RILL_GROUP_MISSED;
}

// Asks for every key's cell, then for the key that each cell points to, and only then compares. The
// waits for memory overlap, where one lookup after another would take them in turn.
static void find_batch(const View *view, const RillValue *keys, size_t count, RillGroupId *ids) {
    Probe probes[BATCH];
    for (size_t i = 0; i < count; i++) {
        probes[i].hash = 0;
        ids[i] = probe_for_any(view, keys[i], &probes[i]) ? 0 : RILL_GROUP_MISSED;
        __builtin_prefetch(&view->index.cells[probes[i].hash & view->index.mask]);
    }
    for (size_t i = 0; i < count; i++) {
        const RillKeyCell *cell = &view->index.cells[probes[i].hash & view->index.mask];
        uint32_t place = __atomic_load_n(&cell->place, __ATOMIC_RELAXED);
        __builtin_prefetch(&view->keys[place - (place > 0)]);
    }
    for (size_t i = 0; i < count; i++)
        if (!ids[i]) ids[i] = id_of(view, probes[i]);
}

// Counts this thread among the readers of the current view. It looks again after that, since the
// view may have been replaced, and found abandoned, in between.
static View *enter_view(const Table *table) {
    for (;;) {
        View *view = table->view;
        view->readers++;
        if (table->view == view) return view;
        view->readers--;
    }
}

void rill_groups_find(const RillGroups *groups, const RillValue *keys, size_t count,
                      RillGroupId *ids) {
    View *shared = enter_view((const Table *)groups);
    const View view = {shared->index, shared->keys, shared->by_number, 0};
    if (view.index.mask >= 4 * LARGE_TABLE) {
        for (size_t start = 0; start < count; start += BATCH)
            find_batch(&view, keys + start, rill_minimum(count - start, BATCH), ids + start);
    } else {
        for (size_t i = 0; i < count; i++) {
            Probe probe;
            ids[i] =
                probe_for_any(&view, keys[i], &probe) ? id_of(&view, probe) : RILL_GROUP_MISSED;
        }
    }
    shared->readers--;
}
