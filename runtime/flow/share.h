// share.h: a number of independent pieces of work, done on all cores.
#ifndef RILL_FLOW_SHARE_H
#define RILL_FLOW_SHARE_H

#include <rill/generated.h>

// Calls `work` once with each number below `count`, in any order and on any thread, and returns
// when all have returned. `work` must never halt. It may poll, in which case a timeout or a signal
// unwinds from here once no other thread is at work.
void rill_share_work(RillAt at, size_t count, void (*work)(void *data, size_t piece), void *data);

#endif
