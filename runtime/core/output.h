// output.h: the program's standard output and standard error. For the main thread only.
//
// Standard output is buffered, by the line on a terminal; flush it before waiting for anything. A
// closed pipe ends the program quietly, and any other failed write with an error and status 1.
#ifndef RILL_CORE_OUTPUT_H
#define RILL_CORE_OUTPUT_H

#include <rill/generated.h>

// Writes a string and a newline. `rill_output_line` does the same for any value.
void rill_output_string(RillValue string);
// The same with no newline.
void rill_output_put(RillValue string);
void rill_output_flush(void);
// The same, but a failure only makes it false, with errno set; later output is then dropped.
bool rill_output_try_flush(void);

// Flushes standard output, then writes to standard error.
void rill_output_error(const char *bytes, size_t length);

// Shows one line of ASCII on standard error, which must be a terminal, in place of the last one.
// The functions above erase it before they write there; any other writer must call the second.
void rill_status_show(const char *text, size_t length);
void rill_status_erase(void);

// Writes every byte, through interruptions and a full pipe. False, with errno set, on failure.
bool rill_write_all(int fd, const char *bytes, size_t length);

#endif
