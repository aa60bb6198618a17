// functions.c: the built-in functions that belong to no type.
#include "core/output.h"

RillValue rill_fn_identity(RillAt at, RillArgs args) {
    (void)at;
    return args.items[0];
}

RillValue rill_fn_log(RillAt at, RillArgs args) {
    RillValue message = args.count > 0 ? args.items[0] : rill_nothing();
    rill_output_string(rill_to_string(at, message));
    return message;
}
