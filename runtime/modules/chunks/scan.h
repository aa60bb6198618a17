// scan.h: the parts of a scan that a compiled loop and a scanned stage have in common.
#ifndef RILL_MODULES_CHUNKS_SCAN_H
#define RILL_MODULES_CHUNKS_SCAN_H

#include "modules/chunks/chunk.h"

// As `rill_scan`, but never NULL: over anything but a file, it just has no chunks. It is not on the
// chain of cleanups, so its owner must see that it is ended.
RillScan *rill_scan_new(RillAt at, RillCursor *cursor, RillFront front, int64_t note_width,
                        RillArgs members);
const RillScanPlan *rill_scan_plan(const RillScan *scan);
RillCursor *rill_scan_cursor(const RillScan *scan);

// A RillLocate for the current note; false outside a chunk.
bool rill_scan_locate(void *scan, RillProvenance *provenance);
// Takes a RillScan. Calls off the threads and frees the chunks. May be repeated.
void rill_scan_end(void *scan);

#endif
