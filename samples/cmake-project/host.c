// An extension: the script calls this file's functions as `host::NAME`.
#include <rill/rill.h>

#include <string.h>
#include <sys/utsname.h>

static RillValue system_name(RillAt at, RillArgs args) {
    (void)args;
    struct utsname names;
    if (uname(&names) != 0) rill_halt(at, RILL_UNAVAILABLE, "the system will not give its name");
    return rill_string(names.sysname, strlen(names.sysname));
}

static const RillNative functions[] = {
    {"system", system_name, RILL_IS(STRING), {RILL_NO_PARAMS}},
};

RILL_EXTENSION(host, functions);
