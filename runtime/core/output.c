#include "core/output.h"

#include "core/interrupt.h"
#include "core/program.h"
#include "core/report.h"
#include "core/text.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

enum { BUFFER_SIZE = 64 * 1024 };

static struct {
    char *buffer; // From malloc, so that the collector does not search it.
    size_t length, capacity;
    bool is_terminal, is_broken;
} out;

bool rill_write_all(int fd, const char *bytes, size_t length) {
    while (length > 0) {
        ssize_t written = write(fd, bytes, length);
        if (written >= 0) {
            bytes += written;
            length -= written;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){.fd = fd, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

// The status line

static struct {
    size_t width;     // 0 while there is none.
    bool is_held_off; // The terminal's last line has other text on it, and no end yet.
} status;

// Blanks erase it on any terminal, even one that knows no escapes.
static void replace_status(const char *text, size_t length) {
    char line[512];
    size_t most = sizeof line - 2, width = length > status.width ? length : status.width;
    if (length > most) length = width = most;
    line[0] = '\r';
    memcpy(line + 1, text, length);
    memset(line + 1 + length, ' ', width - length);
    line[1 + width] = '\r';
    rill_write_all(STDERR_FILENO, line, width + 2);
    status.width = length;
}

void rill_status_show(const char *text, size_t length) {
    if (!status.is_held_off) replace_status(text, length);
}

void rill_status_erase(void) {
    if (status.width > 0) replace_status("", 0);
}

// Standard output

static bool send_out(const char *bytes, size_t length) {
    if (out.is_broken) return true;
    if (out.is_terminal && length > 0) {
        rill_status_erase();
        status.is_held_off = bytes[length - 1] != '\n';
    }
    out.is_broken = !rill_write_all(STDOUT_FILENO, bytes, length);
    return !out.is_broken;
}

static _Noreturn void fail_output(void) {
    if (errno == EPIPE) rill_exit(0);
    rill_report_plain(RILL_UNAVAILABLE, "cannot write to standard output: %s", strerror(errno));
    rill_exit(1);
}

bool rill_output_try_flush(void) {
    size_t length = out.length;
    out.length = 0;
    return send_out(out.buffer, length);
}

void rill_output_flush(void) {
    if (!rill_output_try_flush()) fail_output();
}

// Leaves room for the line's end at least, and returns what is still to be written of it.
RILL_COLD static RillValue make_room(RillValue line) {
    if (!out.buffer) {
        out.buffer = malloc(BUFFER_SIZE);
        if (!out.buffer) rill_out_of_memory();
        out.capacity = BUFFER_SIZE;
        out.is_terminal = isatty(STDOUT_FILENO);
    }
    rill_output_flush();
    if (rill_length(line) < out.capacity) return line;
    if (!send_out(line.text, rill_length(line))) fail_output();
    return RILL_TEXT("");
}

void rill_output_string(RillValue string) {
    rill_require_main_thread(RILL_NOWHERE);
    if (rill_length(string) >= out.capacity - out.length) string = make_room(string);
    char *end = out.buffer + out.length;
    rill_copy_bytes(end, string.text, rill_length(string));
    end[rill_length(string)] = '\n';
    out.length += rill_length(string) + 1;
    if (out.is_terminal) rill_output_flush();
}

void rill_output_put(RillValue string) {
    rill_require_main_thread(RILL_NOWHERE);
    if (rill_length(string) >= out.capacity - out.length) string = make_room(string);
    rill_copy_bytes(out.buffer + out.length, string.text, rill_length(string));
    out.length += rill_length(string);
    if (out.is_terminal) rill_output_flush();
}

void rill_output_error(const char *bytes, size_t length) {
    rill_require_main_thread(RILL_NOWHERE);
    rill_output_flush();
    rill_status_erase();
    rill_write_all(STDERR_FILENO, bytes, length); // There is nowhere to report its failure.
}
