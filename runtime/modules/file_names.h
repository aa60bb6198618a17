// file_names.h: names of files that are not UTF-8.
//
// A string is always UTF-8, so such a name is shown as if it were Windows-1252. Its real bytes are
// remembered, and a path that holds the shown name still leads to the file.
#ifndef RILL_MODULES_FILE_NAMES_H
#define RILL_MODULES_FILE_NAMES_H

#include <rill/rill.h>

// The string for an entry that was read from `folder`. Halts if another entry there is spelt like
// that string, since a script could then reach only one of the two.
RillValue rill_file_name(RillAt at, const char *folder, const char *name);

// The path with the real bytes of each such name in it. The checks of permissions call this.
const char *rill_path_on_disk(const char *path);

#endif
