// paths.h: where a path really leads, and how a file operation's failure halts.
#ifndef RILL_MODULES_PATHS_H
#define RILL_MODULES_PATHS_H

#include <dirent.h>
#include <rill/rill.h>

// The absolute path with no `.`, `..` or symbolic link left in it. Unlike realpath(3), it needs
// nothing to exist, so it follows a dangling link too. NULL, with errno set, for an empty path, a
// loop of links or a lost working folder. The collector owns the result.
const char *rill_resolve_path(const char *path);

// The folder of a path that has a `/`, with that `/`, followed by `name`.
const char *rill_sibling_path(const char *path, const char *name);

// "cannot VERB `PATH`: …", with the atom that fits the errno value.
_Noreturn void rill_halt_on_file(RillAt at, const char *verb, const char *path, int error);

// For scandir(3): any entry but `.` and `..`.
int rill_is_listed(const struct dirent *entry);

#endif
