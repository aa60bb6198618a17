// mount.h: what the built-in packages share.
//
// A package is written against <rill/rill.h>, as a user's is. The compiler has checked its settings
// and filled in their defaults (transpiler/project/packages.c), so a package checks only what a
// variable can change, and what depends on the machine that it runs on.
#ifndef RILL_PACKAGES_MOUNT_H
#define RILL_PACKAGES_MOUNT_H

#include "core/dict.h"
#include "core/text.h"

// A dict of the package's functions, each of which gets `state`.
RillValue rill_bind_functions(const RillPackage *package, void *state);

// A catchable halt with a provider and a kind; both strings are static.
_Noreturn void rill_refuse(RillAt at, RillCode code, const char *provider, const char *kind,
                           const char *format, ...) RILL_PRINTF(5);

static inline RillValue rill_setting(RillValue settings, const char *name) {
    return rill_dict_get(settings, rill_static_string(name));
}

// The setting `mode` of a folder or a store.
typedef struct {
    RillValue name;
    bool may_read, may_write;
} RillMode;

// Halts if a variable has made it something else than a mode.
RillMode rill_read_mode(RillAt at, RillValue settings);

// These two give 0 or an errno value, and ask for no permission.

// Makes a folder and those above it.
int rill_make_folders(const char *path);
// A whole file as it is. `bytes` is laid out as a string, but need not be UTF-8.
int rill_read_bytes(const char *path, RillValue *bytes);

#endif
