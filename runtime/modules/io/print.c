// The functions of `io` that print, and the one that ends the program.
#include "core/failure.h"
#include "core/interrupt.h"
#include "core/output.h"
#include "core/program.h"
#include "lang/format.h"

#include <math.h>

RillValue rill_fn_io_print(RillAt at, RillArgs args) {
    rill_output_line(at, args.items[0]);
    return args.items[0];
}

RillValue rill_fn_io_put(RillAt at, RillArgs args) {
    if (rill_kind(args.items[0]) == RILL_NOTHING) rill_fail_nothing(at, "print");
    rill_output_put(rill_to_string(at, args.items[0]));
    return args.items[0];
}

static void print_to_stderr(RillAt at, RillValue v) {
    RillValue shown = rill_to_string(at, v);
    RillText line = {0}; // One write, so that the lines of several programs do not mix.
    rill_text_add_string(&line, shown);
    rill_text_add_char(&line, '\n');
    rill_output_error(line.data, line.length);
}

RillValue rill_fn_io_eprint(RillAt at, RillArgs args) {
    print_to_stderr(at, args.items[0]);
    return args.items[0];
}

RillValue rill_fn_io_exit(RillAt at, RillArgs args) {
    enum { LAST_STATUS = 255 };
    double code = args.items[0].number;
    if (!(code >= 0 && code <= LAST_STATUS && code == floor(code))) {
        rill_halt(at, RILL_INVALID_INPUT,
                  "an exit code must be a whole number from 0 to %d, got %.*s", LAST_STATUS,
                  RILL_SPELL(rill_quote(args.items[0])));
    }
    rill_require_main_thread(at);
    // A reader that has closed the pipe must not turn this failure into a quiet success.
    if (code != 0) rill_mark_failed();
    if (rill_is_set(rill_arg(args, 1))) print_to_stderr(at, args.items[1]);
    rill_exit((int)code);
}
