// files.h: paths, and whole files in and out. A function that gives false has set errno.
#ifndef RILLC_DRIVER_FILES_H
#define RILLC_DRIVER_FILES_H

#include "support/arena.h"

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

typedef struct {
    const char *data;
    size_t length;
} Bytes;

enum { MODE_DATA = 0666, MODE_PROGRAM = 0777 }; // Before the umask.

Bytes bytes_of(const char *text);

// What is read is followed by a NUL. A descriptor is read from its start, and must be seekable.
bool read_file(Arena *arena, const char *path, Bytes *bytes);
bool read_descriptor(Arena *arena, int descriptor, Bytes *bytes);

// Replaces the file whole or not at all, following a symbolic link. `-`, a device or a pipe is
// written to directly.
bool write_file(Arena *arena, const char *path, Bytes bytes, mode_t mode);
bool write_descriptor(int descriptor, Bytes bytes);

bool make_folders(Arena *arena, const char *path); // Private to the user.

bool file_exists(const char *path);

// Text that differs whenever the file has been changed, replaced or removed.
const char *file_stamp(Arena *arena, const char *path);

// Where PATH finds the program, or NULL.
const char *find_program(Arena *arena, const char *name);

const char *path_folder(Arena *arena, const char *path);
const char *path_stem(Arena *arena, const char *path); // Its name, up to the first dot.

// The variable's value, unless it is unset or empty.
const char *environment_or(const char *name, const char *fallback);

#endif
