// faults.h: what is said of text that is not JSON, or not in the layout that a reader expects.
#ifndef RILL_MODULES_JSON_FAULTS_H
#define RILL_MODULES_JSON_FAULTS_H

#include "core/provenance.h"
#include "modules/json/scalars.h"

// Halts with the line and column of a fault that lies within `place->text`. Where the text shows a
// likelier cause, such as Python's NaN, its help line replaces any that the caller has set.
_Noreturn void rill_json_halt(RillAt at, const RillProvenance *place, RillJsonFault fault);

#endif
