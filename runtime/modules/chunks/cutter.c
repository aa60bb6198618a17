#include "modules/chunks/cutter.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    LONGEST_RECORD = 4 << 20, // A longer one goes to the ordinary reader, a piece at a time.
    PIPE_SIZE = 1 << 20       // The most that Linux allows a user by default.
};

// So that no byte is ever read that could not be put back.
static bool reserve_held(RillCutter *cutter, size_t size) {
    if (size <= cutter->room) return true;
    char *held = realloc(cutter->held, size);
    if (!held) return false;
    cutter->held = held;
    cutter->room = size;
    return true;
}

bool rill_cutter_start(RillCutter *cutter, int fd, RillValue begun, size_t lines_before) {
    struct stat status;
    bool is_regular = fstat(fd, &status) == 0 && S_ISREG(status.st_mode);
    *cutter = (RillCutter){.fd = fd, .is_regular = is_regular, .lines = lines_before};
    if (!reserve_held(cutter, rill_length(begun) + 1)) return false;
    cutter->end = rill_length(begun);
    memcpy(cutter->held, begun.text, cutter->end);
    return true;
}

// How many bytes came; 0 if none is there now.
static size_t read_some(RillCutter *cutter, char *room, size_t size) {
    if (cutter->has_ended) return 0;
    if (!cutter->is_regular && poll(&(struct pollfd){cutter->fd, POLLIN, 0}, 1, 0) < 1) return 0;
    ssize_t count = read(cutter->fd, room, size);
    cutter->has_ended = count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN);
    return count > 0 ? (size_t)count : 0;
}

// Brings the chunk's text up to `size` bytes, as far as there are any. It starts with the held
// ones.
static void fill(RillCutter *cutter, RillChunk *chunk, size_t size) {
    size_t held = cutter->end - cutter->start, copied = held < size ? held : size;
    if (chunk->length < copied) {
        memcpy(chunk->text + chunk->length, cutter->held + cutter->start + chunk->length,
               copied - chunk->length);
        chunk->length = copied;
    }
    for (size_t count = 1; chunk->length < size && count > 0; chunk->length += count)
        count = read_some(cutter, chunk->text + chunk->length, size - chunk->length);
}

static size_t whole_records(const RillFileChunk *chunk) {
    const RillScanPlan *plan = chunk->plan;
    const char *text = chunk->chunk.text;
    if (plan->format->cut) return plan->format->cut(plan->layout, text, chunk->chunk.length);
    const char *last = memrchr(text, '\n', chunk->chunk.length);
    return last ? (size_t)(last + 1 - text) : 0;
}

// Ends the chunk after `length` bytes. The others are held, if they were not already.
static void keep_first(RillCutter *cutter, RillChunk *chunk, size_t length) {
    if (chunk->length <= cutter->end - cutter->start) {
        cutter->start += length;
    } else {
        cutter->start = 0;
        cutter->end = chunk->length - length;
        memcpy(cutter->held, chunk->text + length, cutter->end);
    }
    chunk->length = length;
}

// A pipe holds 64 KiB unless it is told otherwise, and its writer would stop after every chunk.
static void widen_pipe(RillCutter *cutter, size_t size) {
    enum { USUAL_PIPE_SIZE = 64 << 10 };
    if (cutter->is_regular || cutter->is_widened || size <= USUAL_PIPE_SIZE) return;
    cutter->is_widened = true;
    fcntl(cutter->fd, F_SETPIPE_SZ, PIPE_SIZE); // It is only a help, so a refusal does not matter.
}

bool rill_cut_chunk(RillCutter *cutter, RillFileChunk *chunk, size_t size) {
    RillChunk *text = &chunk->chunk;
    size_t length = text->length = 0;
    widen_pipe(cutter, size);
    for (; length == 0; size *= 2) {
        if (!rill_chunk_reserve(chunk, size) || !reserve_held(cutter, size)) {
            cutter->has_ended = true;
            break;
        }
        fill(cutter, text, size);
        length = whole_records(chunk);
        chunk->is_whole = length > 0;
        if (text->length < size) break;
        if (length == 0 && size >= LONGEST_RECORD) length = size;
    }
    keep_first(cutter, text, length);
    chunk->lines_before = cutter->lines;
    chunk->line_ends = rill_scanners()->count_byte(text->text, length, '\n');
    cutter->lines += chunk->line_ends;
    return length > 0;
}
