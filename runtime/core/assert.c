#include <rill/assert.h>

#include <stdio.h>
#include <stdlib.h>

void rill_fail_assertion(const char *condition, const char *file, int line) {
    fprintf(stderr, "%s:%d: internal error: assertion failed: %s\n", file, line, condition);
    abort();
}
