// hints.h: help that the compiler knows for a halt, and that `rillc run` passes to the program.
//
// `run` does not print a warning about code that is about to halt, but the warning's help may be
// better than the halt's own. So it sets RILL_HINTS to one line for each such place:
//   LINE FIRST_COLUMN LAST_COLUMN PATH <tab> HELP
#ifndef RILL_CORE_HINTS_H
#define RILL_CORE_HINTS_H

#include <rill/generated.h>

// The help for a halt at `site`, which ends at a newline; or NULL. Allocates nothing.
const char *rill_find_hint(const RillSite *site);

#endif
