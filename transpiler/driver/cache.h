// cache.h: the executables that `run` and `eval` have built, kept in $XDG_CACHE_HOME/rillc.
//
// An entry is one file: the executable, followed by the description that it was built from and the
// stamps of its other inputs. Its name is only a hash, so the description is compared in full.
// Entries appear by rename and are used through a descriptor, so concurrent runs need no locks.
// The cache is a convenience: when it cannot be read or written, nothing is reported.
#ifndef RILLC_DRIVER_CACHE_H
#define RILLC_DRIVER_CACHE_H

#include "driver/toolchain.h"

#include <time.h>

// A descriptor of the executable, or -1.
int cache_find(Arena *arena, const char *description);

// Keeps nothing if an input changed after the build `began`. Drops the least recently used entries
// when the cache has grown too large.
void cache_store(Arena *arena, const char *description, const Built *built, struct timespec began);

#endif
