// The module `env`.
#include "modules/permissions.h"

#include <rill/generated.h>

#include <stdlib.h>
#include <string.h>

RillValue rill_fn_env_get(RillAt at, RillArgs args) {
    const char *name = rill_c_string(at, args.items[0]);
    rill_permit_env(at, name);
    const char *value = strchr(name, '=') ? NULL : getenv(name);
    if (value) return rill_string(value, strlen(value));
    if (rill_is_set(rill_arg(args, 1))) return args.items[1];

    rill_help("set it, or give a default: `env::get(\"%s\", \"…\")`", name);
    rill_halt(at, RILL_NOT_FOUND, "the environment variable `%s` is not set", name);
}
