// patterns.h: finds text without which a line has no effect, so that the reader can search for it.
//
// In `filter({ .contains("ERROR") || .is_match($pattern) })`, a line that fails both tests is
// dropped before anything else happens to it. This finds such tests by following the body as it
// would run if each test of the line against something from outside the loop were false.
#ifndef RILLC_CHUNKS_PATTERNS_H
#define RILLC_CHUNKS_PATTERNS_H

#include "chunks/body.h"

// Adds statements to `out` that tell the scan of those tests; none if some line needs none to pass.
void add_patterns(Body *body, Operand scan, Code *out);

#endif
