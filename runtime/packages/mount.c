// mount.c: opens a project's C mounts, and disposes of them when the program ends.
#include "packages/mount.h"

#include "core/closure.h"
#include "core/failure.h"
#include "core/program.h"
#include "core/unwind.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

// Functions with a state

// Reflection and the check of arguments see only `native`, as for any other C function.
typedef struct {
    RillNative native;
    const RillMountFunction *function;
    void *state;
    bool returns_failures;
} Binding;

typedef struct {
    const RillCall *call;
    const Binding *binding;
    RillValue result;
} Invocation;

static void invoke(void *data) {
    Invocation *invocation = data;
    const Binding *binding = invocation->binding;
    const RillCall *call = invocation->call;
    invocation->result = binding->function->function(call->at, binding->state, call->args);
}

static RillValue enter_bound(const RillCall *call) {
    const Binding *binding = (const Binding *)call->self->details->native;
    rill_check_native_args(call->at, &binding->native, call->args);
    Invocation invocation = {call, binding, rill_unset()};
    RillUnwind caught;
    if (!rill_try(binding->returns_failures ? RILL_UNWIND_HALT : 0, invoke, &invocation, &caught))
        return caught.value;
    if (!rill_is_set(invocation.result))
        rill_halt(call->at, RILL_EXTENSION_FAULT, "`%s` returned no value", binding->native.name);
    return invocation.result;
}

static RillValue bind(const RillPackage *package, const RillMountFunction *function, void *state) {
    Binding *binding = rill_alloc(sizeof *binding);
    *binding = (Binding){{.name = function->name, .result = function->result},
                         function,
                         state,
                         package->returns_failures};
    memcpy(binding->native.params, function->params, sizeof function->params);
    RillValue closure = rill_native(&binding->native);
    // The closure is new and has a RillFunction of its own, so nothing else sees this change.
    ((RillFunction *)closure.closure->function)->entry = enter_bound;
    return closure;
}

RillValue rill_bind_functions(const RillPackage *package, void *state) {
    RillDictBuilder *functions = rill_dict_builder();
    for (size_t i = 0; i < package->count; i++) {
        const RillMountFunction *function = &package->functions[i];
        rill_dict_put(functions, rill_static_string(function->name),
                      bind(package, function, state));
    }
    return rill_dict_finish(functions);
}

// Opening and disposal

typedef struct OpenMount {
    void (*dispose)(void *state);
    void *state;
    struct OpenMount *earlier;
} OpenMount;

static OpenMount *latest_mount;

static void dispose_mounts(void) {
    while (latest_mount) {
        const OpenMount *mount = latest_mount;
        latest_mount = mount->earlier;
        mount->dispose(mount->state);
    }
}

RillValue rill_mount(RillAt at, const RillExtension *extension, RillValue settings) {
    static RillHook disposal = {.run = dispose_mounts};
    const RillPackage *package = extension->package;
    if (!package) return rill_extension_dict(extension);

    // Hooks run latest first, so the streams that a mount makes are disposed of before it is.
    rill_add_hook(RILL_BEFORE_EXIT, &disposal);
    OpenMount *mount = rill_alloc(sizeof *mount);
    void *state = package->open ? package->open(at, settings) : NULL;
    *mount = (OpenMount){package->dispose, state, latest_mount};
    if (package->dispose) latest_mount = mount;
    return rill_bind_functions(package, state);
}

// For the built-in packages

void rill_refuse(RillAt at, RillCode code, const char *provider, const char *kind,
                 const char *format, ...) {
    va_list args;
    va_start(args, format);
    RillValue invalid = rill_vinvalid(at, code, format, args);
    va_end(args);
    rill_halt_with(rill_blame(invalid, provider, kind));
}

RillMode rill_read_mode(RillAt at, RillValue settings) {
    RillValue name = rill_setting(settings, "mode");
    bool both = rill_string_is(name, "read-write");
    RillMode mode = {name, both || rill_string_is(name, "read"),
                     both || rill_string_is(name, "write")};
    if (mode.may_read || mode.may_write) return mode;
    rill_halt(at, RILL_INVALID_INPUT, "`mode` must be read, write or read-write, got `%.*s`",
              RILL_SPELL(rill_excerpt(name)));
}

int rill_make_folders(const char *path) {
    size_t length = strlen(path);
    char *partial = memcpy(rill_alloc_bytes(length + 1), path, length + 1);
    for (size_t end = 1; end <= length; end++) {
        if (end < length && path[end] != '/') continue;
        partial[end] = '\0';
        if (mkdir(partial, 0777) != 0 && errno != EEXIST) return errno;
        partial[end] = path[end];
    }
    return 0;
}

int rill_read_bytes(const char *path, RillValue *bytes) {
    enum { STEP = 64 << 10 };
    int fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (fd < 0) return errno;
    RillText text = {.beyond_ascii = true};
    ssize_t count;
    do {
        count = read(fd, rill_text_reserve(&text, STEP), STEP);
        if (count > 0) text.length += count;
    } while (count > 0 || (count < 0 && errno == EINTR));
    int error = count < 0 ? errno : 0;
    close(fd);
    *bytes = rill_text_finish(&text);
    return error;
}
