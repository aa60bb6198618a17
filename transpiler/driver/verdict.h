// verdict.h: tells from how a test's process ended, and what it wrote, whether the test passed.
#ifndef RILLC_DRIVER_VERDICT_H
#define RILLC_DRIVER_VERDICT_H

#include "driver/workspace.h"
#include "resolve/tests.h"

typedef struct {
    bool passed;
    const char *reason; // Why it failed, if the output does not say; or NULL.
    const char *output; // Without the marks that resolve/tests.h describes.
} Verdict;

Verdict judge_test(Arena *arena, const ScriptTest *test, Finished finished);

#endif
