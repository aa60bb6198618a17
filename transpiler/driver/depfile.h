// depfile.h: lists of dependencies in Make's syntax, which Ninja and CMake read too.
#ifndef RILLC_DRIVER_DEPFILE_H
#define RILLC_DRIVER_DEPFILE_H

#include "driver/words.h"

// A rule for `target`, then an empty rule for each input but the first, so that Make carries on
// when one of them has been removed.
const char *depfile_format(Arena *arena, const char *target, Words inputs);

// The inputs of the first rule, whose target must have no colon in it.
Words depfile_parse(Arena *arena, const char *text);

#endif
