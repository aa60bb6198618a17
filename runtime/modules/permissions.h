// permissions.h: what the program's builder allowed it to do.
//
// The compiler rejects what it can see, but `use<$name>` reaches any function, so each one asks
// here before it acts. A `rill_permit_` function returns if the grants cover the request; otherwise
// it halts with a catchable #FORBIDDEN, whose help names the flag.
#ifndef RILL_MODULES_PERMISSIONS_H
#define RILL_MODULES_PERMISSIONS_H

#include <rill/rill.h>

// Each gives the path to open. It is the one that was judged, with `..` and symbolic links resolved
// wherever a scope had to be consulted.
const char *rill_permit_read(RillAt at, const char *path);
const char *rill_permit_write(RillAt at, const char *path);
// For everything below a folder. That the program's arguments name the folder is not enough.
const char *rill_permit_tree(RillAt at, const char *path);

// Counts a path as named by the program's arguments, for one that is only part of an argument.
void rill_note_named_path(const char *path);

void rill_permit_env(RillAt at, const char *name);
// A scope without a `/` covers that name as found on PATH; one with a `/` covers that file.
void rill_permit_exec(RillAt at, const char *program);
// A scope is `HOST` or `HOST:PORT`. Ask again at every redirect. An IPv6 `host` has its brackets.
void rill_permit_net(RillAt at, const char *host, int port);
// Whether `rill_permit_net` would return.
bool rill_may_connect(const char *host, int port);

#endif
