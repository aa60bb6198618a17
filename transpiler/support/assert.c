#include "support/assert.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef RILLC_TEST_BUILD
const bool is_test_build = true;
#else
const bool is_test_build = false;
#endif

void internal_error(const char *file, int line, const char *format, ...) {
    const char *in_project = strstr(file, "transpiler/");
    fprintf(stderr, "rillc: internal error at %s:%d: ", in_project ? in_project : file, line);
    va_list args;
    va_start(args, format);
    vfprintf(stderr, format, args);
    va_end(args);
    fputs("\nThis is a fault in rillc, not in the script. Building with -O0 may avoid it.\n",
          stderr);
    abort();
}
