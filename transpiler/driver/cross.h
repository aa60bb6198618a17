// cross.h: linking for another processor than rillc's own.
//
// Generated C is the same for every processor, but the archives are not. Those for another one are
// kept in lib/rill/PROCESSOR/, with a copy of the headers that they were built from.
#ifndef RILLC_DRIVER_CROSS_H
#define RILLC_DRIVER_CROSS_H

#include "driver/words.h"
#include "support/diag.h"

// The processor of a target such as "aarch64-linux-gnu"; NULL if that is rillc's own, or if the
// text is no target.
const char *cross_processor(Arena *arena, const char *target);

// Adds the runtime and its libraries for that processor, or reports why there are none to use.
bool cross_add_runtime(Diags *diags, const char *prefix, const char *processor, bool with_curl,
                       Words *arguments);

#endif
