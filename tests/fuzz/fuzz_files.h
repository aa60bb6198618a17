// fuzz_files.h: handing a fuzzer's bytes to a reader as a file, and running it to its end.
#ifndef RILL_TESTS_FUZZ_FILES_H
#define RILL_TESTS_FUZZ_FILES_H

#include "core/failure.h"
#include "core/interrupt.h"
#include "core/output.h"
#include "core/program.h"
#include "core/text.h"
#include "core/unwind.h"
#include "flow/stage.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

// A path that the readers may open, and that leads to the file behind `fd`.
static inline RillValue path_of(int fd) {
    static const char *const grants[] = {"read", NULL};
    static const RillProgram program = {.grants = grants};
    rill_process.program = &program;
    rill_set_ceiling(RILL_NO_CEILING);
    char name[32];
    return rill_string(name, snprintf(name, sizeof name, "/proc/self/fd/%d", fd));
}

// The caller closes it.
static inline int file_of(const void *bytes, size_t size) {
    int fd = memfd_create("input", 0);
    if (!rill_write_all(fd, bytes, size)) abort();
    return fd;
}

typedef struct {
    RillValue (*function)(RillAt at, RillArgs args);
    RillArgs args;
    RillValue result;
} Attempt;

static inline void run_attempt(void *data) {
    Attempt *attempt = data;
    RillValue result = attempt->function(RILL_NOWHERE, attempt->args);
    attempt->result =
        rill_kind(result) == RILL_STREAM ? rill_elements(RILL_NOWHERE, result, 0) : result;
}

// A built-in's result, with a stream as the list of its elements. Unset if it halts with a
// catchable #INVALID_INPUT; any other halt is a fault.
static inline RillValue attempt(RillValue (*function)(RillAt, RillArgs), RillArgs args) {
    Attempt call = {function, args, rill_unset()};
    RillUnwind halt;
    if (rill_try(RILL_UNWIND_HALT, run_attempt, &call, &halt)) return call.result;
    if (rill_failure(halt.value)->code != RILL_INVALID_INPUT) abort();
    return rill_unset();
}

#endif
