// rill.h: the API for C extensions. The built-in modules are written against it too.
//
// A function that fails does not return: it halts, and control unwinds to the nearest `guard` or
// ends the program. Release what you hold through `rill_defer`. Call this API only on the thread
// that called your function.
#ifndef RILL_H
#define RILL_H

#include <rill/value.h>

#define RILL_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

// Places

typedef struct RillSite RillSite;
typedef struct RillAt RillAt;

// A place in the rill source and the calls that led there. Good until your function returns; keep
// `(RillAt){at.site, NULL}` for later.
struct RillAt {
    const RillSite *site;
    const RillAt *caller;
};

// Halts

// A halt that `guard` and `retry` catch.
_Noreturn void rill_halt(RillAt at, RillCode code, const char *format, ...) RILL_PRINTF(3);
// A halt that nothing catches.
_Noreturn void rill_halt_fatal(RillAt at, RillCode code, const char *format, ...) RILL_PRINTF(3);
// The fix to show with the next halt.
void rill_help(const char *format, ...) RILL_PRINTF(1);
// A failure as a value, which halts only when the script uses it.
RillValue rill_invalid(RillAt at, RillCode code, const char *format, ...) RILL_PRINTF(3);
// The same failure with a `.!provider` and a `.!kind`. Both strings are static or the collector's.
RillValue rill_blame(RillValue invalid, const char *provider, const char *kind);
// A halt that `guard` and `retry` catch, with the failure that an invalid value holds.
_Noreturn void rill_halt_with(RillValue invalid);
void rill_warn(RillAt at, const char *format, ...) RILL_PRINTF(2);

typedef struct RillCleanup RillCleanup;
struct RillCleanup {
    void (*run)(void *data);
    void *data;
    RillCleanup *outer;
};

// Has `run(data)` called if a halt or a cancellation unwinds past this point. Pair it with
// `rill_undefer`, which does not call it, before `cleanup` goes out of scope.
void rill_defer(RillCleanup *cleanup, void (*run)(void *data), void *data);
void rill_undefer(RillCleanup *cleanup);

// Memory, owned by the collector

void *rill_alloc(size_t size);       // Zeroed, and may hold values and pointers.
void *rill_alloc_bytes(size_t size); // Not zeroed, and never scanned for pointers.

// Values

const char *rill_type_name(RillValue v);
bool rill_equal(RillValue a, RillValue b);

// A copy of `bytes`. Those that are not UTF-8 are read as Windows-1252.
RillValue rill_string(const char *bytes, size_t length);
// A NUL-terminated copy; halts if the string holds a NUL.
const char *rill_c_string(RillAt at, RillValue string);
// What `v -> string` gives.
RillValue rill_to_string(RillAt at, RillValue v);

RillValue rill_list(const RillValue *items, size_t count);
RillValue rill_tuple(const RillValue *items, size_t count);

// Starts zeroed. Stays packed for as long as it holds only numbers.
typedef struct {
    void *storage;
    size_t count, capacity;
    size_t expected; // The capacity to start with, once the first element shows what to allocate.
    bool boxed, shared; // Shared once a list has been made of the storage.
} RillListBuilder;

void rill_list_push(RillListBuilder *builder, RillValue item);
RillValue rill_list_finish(RillListBuilder *builder);

// Keys keep the order in which they first came.
typedef struct RillDictBuilder RillDictBuilder;
RillDictBuilder *rill_dict_builder(void);
// The value under a string key, unset if the key is new. Good until the builder's next use.
RillValue *rill_dict_slot(RillDictBuilder *builder, RillValue key);
RillValue rill_dict_finish(RillDictBuilder *builder);
// Unset when the dict has no such key.
RillValue rill_dict_get(RillValue dict, RillValue key);

RillValue rill_vector(const float *components, size_t count, RillValue model);
const float *rill_vector_components(RillValue vector, size_t *count);
RillValue rill_duration(double milliseconds);
double rill_duration_ms(RillValue duration);

// Functions

typedef struct {
    const RillValue *items;
    uint32_t count;
    uint32_t hints; // What the compiler proved about a call of a collection operator.
} RillArgs;

#define RILL_NO_ARGS ((RillArgs){NULL, 0, 0})
#define RILL_ARGS(...)                                                                             \
    ((RillArgs){(const RillValue[]){__VA_ARGS__},                                                  \
                sizeof((const RillValue[]){__VA_ARGS__}) / sizeof(RillValue), 0})

// Unset for an optional argument that was left out.
static inline RillValue rill_arg(RillArgs args, size_t index) {
    return index < args.count ? rill_load(&args.items[index]) : rill_unset();
}

RillValue rill_call(RillAt at, RillValue closure, RillArgs args);

typedef enum { RILL_REQUIRED, RILL_OPTIONAL, RILL_REPEATED } RillPresence;

typedef struct {
    const char *name;
    RillKinds kinds;
    RillPresence presence;
} RillParam;

#define RILL_PARAM(name, kinds)                                                                    \
    { name, kinds, RILL_REQUIRED }
#define RILL_OPTION(name, kinds)                                                                   \
    { name, kinds, RILL_OPTIONAL }
#define RILL_REST(name, kinds)                                                                     \
    { name, kinds, RILL_REPEATED }
#define RILL_NO_PARAMS                                                                             \
    { NULL, 0, RILL_REQUIRED }

enum { RILL_MAX_PARAMS = 12 };

// A C function that scripts can call. The number and kinds of its arguments are checked first.
typedef struct {
    const char *name;
    RillValue (*function)(RillAt at, RillArgs args);
    RillKinds result;
    RillParam params[RILL_MAX_PARAMS + 1];
} RillNative;

typedef struct {
    const char *name;
    const RillNative *functions;
    size_t count;
    const struct RillPackage *package; // Set by RILL_PACKAGE, and then `functions` is NULL.
} RillExtension;

// Offers an array of RillNative as `name::…` and `use<ext:name>`; the file must be called name.c.
#define RILL_EXTENSION(name, functions)                                                            \
    const RillExtension rill_extension_##name = {#name, functions,                                 \
                                                 sizeof(functions) / sizeof((functions)[0]), NULL}

// Packages: extensions that a project mounts, each time with settings and a state of its own

// As RillNative, but the function also gets the state of the mount that it was called through.
typedef struct {
    const char *name;
    RillValue (*function)(RillAt at, void *state, RillArgs args);
    RillKinds result;
    RillParam params[RILL_MAX_PARAMS + 1];
} RillMountFunction;

typedef struct RillPackage {
    const RillMountFunction *functions;
    size_t count;
    // Gives a mount's state from its settings, a dict, before the script starts. A halt here ends
    // the program. A state from `rill_alloc` stays alive as long as it is needed.
    void *(*open)(RillAt at, RillValue settings);
    // Optional. Called once for each opened mount, the last one first, however the program ends.
    // Must neither wait nor halt.
    void (*dispose)(void *state);
    // Optional. A catchable halt in a function reaches the script as an invalid value.
    bool returns_failures;
} RillPackage;

// Offers an array of RillMountFunction, as in `RILL_PACKAGE(db, functions, .open = connect)`. The
// file must be called name.c.
#define RILL_PACKAGE(name, array, ...)                                                             \
    static const RillPackage rill_package_##name = {                                               \
        .functions = (array), .count = sizeof(array) / sizeof((array)[0]), __VA_ARGS__};           \
    const RillExtension rill_extension_##name = {#name, NULL, 0, &rill_package_##name}

// Iteration

// Visits a list, string, dict, iterator or stream, under the iteration ceiling. A halt closes it.
typedef struct RillCursor RillCursor;
RillCursor *rill_cursor_open(RillAt at, RillValue items);
// Unset at the end.
RillValue rill_cursor_next(RillCursor *cursor);
// Disposes of a stream that has not ended. Cursors close in the reverse order of their opening.
void rill_cursor_close(RillCursor *cursor);

// Streams

typedef struct {
    // The next chunk, or unset at the end. May wait, and may halt.
    RillValue (*next)(RillAt at, void *state);
    // Optional. Called exactly once, however the stream ends; must neither wait nor halt.
    void (*dispose)(void *state);
    // Optional. What `$stream()` gives; called before `dispose`, once `next` has given the end.
    RillValue (*resolve)(RillAt at, void *state);
    RillKinds chunk, resolution; // For reflection; 0 is any.
} RillStreamClass;

// `state` stays alive with the stream if it comes from `rill_alloc`.
RillValue rill_stream(RillAt at, const RillStreamClass *stream_class, void *state);

// Waiting

// The program's one libuv loop.
struct uv_loop_s *rill_loop(void);

// Starts zeroed. Something that a libuv callback announces and one function waits for.
typedef struct {
    struct RillTask *waiter;
    bool happened;
} RillEvent;

// Lets other bodies run until the event has happened, then resets it. Unwinds, through your
// cleanups, if the body is cancelled or runs out of time.
void rill_wait(RillAt at, RillEvent *event);
void rill_notify(RillEvent *event);
void rill_sleep(RillAt at, double milliseconds);

#endif
