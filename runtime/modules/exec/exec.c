// The module `exec`: other programs, and what they print.
#include "async/gate.h"
#include "async/stream.h"
#include "core/record.h"
#include "modules/exec/child.h"
#include "modules/options.h"
#include "modules/permissions.h"

// Each child takes two descriptors, of the 1,024 that a process usually has.
enum { MOST_RUNS_AT_ONCE = 256 };

static char *argument(RillAt at, RillValue v) {
    if (!rill_is(v, RILL_IS(STRING) | RILL_IS(NUMBER) | RILL_IS(BOOL))) {
        rill_halt(at, RILL_INVALID_INPUT,
                  "a program's argument must be a string, a number or a bool, got %s",
                  rill_type_name(v));
    }
    return (char *)rill_c_string(at, rill_to_string(at, v));
}

static char **permitted_command(RillAt at, RillArgs args) {
    RillValue arguments = rill_arg(args, 1);
    size_t count = rill_is_set(arguments) ? rill_length(arguments) : 0;
    char **argv = rill_alloc((count + 2) * sizeof *argv);
    argv[0] = argument(at, args.items[0]);
    rill_permit_exec(at, argv[0]);
    for (size_t i = 0; i < count; i++) argv[i + 1] = argument(at, rill_item(arguments, i));
    return argv;
}

static RillValue run(RillAt at, RillArgs args) {
    static const RillParam known = RILL_OPTION("stdin", RILL_IS(STRING));
    char **argv = permitted_command(at, args);
    RillValue input;
    rill_read_options(at, rill_arg(args, 2), &known, 1, &input);

    RillChild *child = rill_child_start(at, argv, input, false);
    RillCleanup cleanup;
    rill_defer(&cleanup, rill_child_stop, child);
    while (!rill_child_is_done(child)) rill_child_read_on(at, child);
    rill_undefer(&cleanup);
    rill_child_stop(child);
    static RillRecordType record = {.keys = {"code", "stdout", "stderr"}};
    return rill_record_of(&record, RILL_ARGS(rill_number(child->code),
                                             rill_decoder_rest(&child->out.decoder),
                                             rill_decoder_rest(&child->err.decoder)));
}

RillValue rill_fn_exec_run(RillAt at, RillArgs args) {
    static RillGate gate = RILL_GATE(gate, MOST_RUNS_AT_ONCE);
    return rill_through_gate(at, &gate, run, args);
}

static RillValue next_line(RillAt at, void *state) {
    RillChild *child = state;
    for (;;) {
        RillValue line = rill_decoder_line(&child->out.decoder);
        if (rill_is_set(line) || rill_child_is_done(child)) return line;
        rill_child_read_on(at, child);
    }
}

static RillValue exit_code(RillAt at, void *child) {
    (void)at;
    return rill_number(((RillChild *)child)->code);
}

static bool locate_line(void *child, RillProvenance *provenance) {
    return rill_decoder_locate(&((RillChild *)child)->out.decoder, provenance);
}

RillValue rill_fn_exec_lines(RillAt at, RillArgs args) {
    static const RillStreamClass lines = {next_line, rill_child_stop, exit_code, RILL_IS(STRING),
                                          RILL_IS(NUMBER)};
    RillChild *child = rill_child_start(at, permitted_command(at, args), rill_unset(), true);
    return rill_stream_of_records(at, &lines, child, locate_line);
}
