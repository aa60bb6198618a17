// address_space.h: how much memory the process may reserve.
//
// Stacks are reserved far larger than they are used, which normally costs nothing. It does count
// under `ulimit -v` and `ulimit -d`, on a system that does not overcommit, and where addresses are
// few, as with the 39 bits of some ARM kernels. There each stack takes only a share of the room.
#ifndef RILL_CORE_ADDRESS_SPACE_H
#define RILL_CORE_ADDRESS_SPACE_H

#include <stddef.h>

// The tightest of those limits in bytes, or SIZE_MAX. Call it first on the main thread.
size_t rill_reservable_memory(void);

// Maps `*size` bytes for a stack, at `hint` if that is free. Failing that it halves the size, but
// not below `least`. NULL, with errno set, if even that is refused.
char *rill_reserve_stack(void *hint, size_t *size, size_t least);

#endif
