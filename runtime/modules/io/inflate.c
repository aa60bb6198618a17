#include "modules/io/inflate.h"

#include "core/output.h"
#include "modules/paths.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

enum {
    PIECE_SIZE = 128 << 10,
    PIPE_SIZE = 1 << 20, // With the default of 64 KB, the two threads would keep waking each other.
    STACK_SIZE = 512 << 10,
    GZIP_WINDOW_BITS = MAX_WBITS + 16, // zlib's way of asking for a gzip header and trailer.
    ZSTD_LARGEST_WINDOW_BITS = 31      // What `zstd --long=31` writes.
};

typedef enum { RUNNING, SOUND, TRUNCATED, CORRUPT, SYSTEM_ERROR } Outcome;

// From malloc, and freed by whichever of the reader and the thread lets go of it last.
struct RillInflater {
    RillCompression compression;
    int source, pipe[2];
    atomic_int holders;

    _Atomic Outcome outcome; // Stored after `reason` and `error`, and before the pipe is closed.
    const char *reason;      // For CORRUPT: the library's words, which are static.
    int error;               // For SYSTEM_ERROR: an errno value.

    size_t head_size; // How much of `in` was filled before the thread started.
    unsigned char in[PIECE_SIZE], out[PIECE_SIZE];
};

static Outcome corrupt(RillInflater *inflater, const char *reason) {
    inflater->reason = reason;
    return CORRUPT;
}

static Outcome system_error(RillInflater *inflater, int error) {
    inflater->error = error;
    return SYSTEM_ERROR;
}

// Fills `in`, and gives how many bytes came: 0 at the end, or -1 with errno set. It watches the
// pipe too, so that a silent source does not keep the thread alive once the reader has gone.
static ssize_t refill(RillInflater *inflater) {
    for (;;) {
        struct pollfd watched[] = {{.fd = inflater->source, .events = POLLIN},
                                   {.fd = inflater->pipe[1]}};
        if (poll(watched, 2, -1) < 0 && errno != EINTR) return -1;
        if (watched[1].revents) return 0;
        if (!watched[0].revents) continue;
        ssize_t count = read(inflater->source, inflater->in, PIECE_SIZE);
        if (count >= 0 || (errno != EINTR && errno != EAGAIN)) return count;
    }
}

static bool send_out(RillInflater *inflater, size_t count) {
    return rill_write_all(inflater->pipe[1], (const char *)inflater->out, count);
}

// Whatever the format, a source may end only between two members.
static Outcome outcome_at_end(RillInflater *inflater, ssize_t last_read, bool between_members) {
    if (last_read < 0) return system_error(inflater, errno);
    return between_members ? SOUND : TRUNCATED;
}

// gzip

// Inflates all the bytes that `stream` has been given.
static Outcome drain_gzip(RillInflater *inflater, z_stream *stream, bool *between_members) {
    do {
        // Tapes and some archivers pad a file with zeros, which gzip itself ignores.
        for (; *between_members && stream->avail_in && !*stream->next_in; stream->avail_in--)
            stream->next_in++;
        if (*between_members && !stream->avail_in) break;

        stream->next_out = inflater->out;
        stream->avail_out = PIECE_SIZE;
        int status = inflate(stream, Z_NO_FLUSH);
        if (!send_out(inflater, PIECE_SIZE - stream->avail_out))
            return system_error(inflater, errno);
        if (status == Z_MEM_ERROR) return system_error(inflater, ENOMEM);
        if (status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR)
            return corrupt(inflater, stream->msg ? stream->msg : "invalid data");
        *between_members = status == Z_STREAM_END;
        if (*between_members) inflateReset(stream);
    } while (stream->avail_in > 0 || stream->avail_out == 0);
    return RUNNING;
}

static Outcome inflate_gzip(RillInflater *inflater) {
    z_stream stream = {0};
    if (inflateInit2(&stream, GZIP_WINDOW_BITS) != Z_OK) return system_error(inflater, ENOMEM);
    bool between_members = false;
    Outcome outcome = RUNNING;
    ssize_t count = (ssize_t)inflater->head_size;
    while (outcome == RUNNING) {
        stream.next_in = inflater->in;
        stream.avail_in = (uInt)count;
        outcome = drain_gzip(inflater, &stream, &between_members);
        if (outcome == RUNNING && (count = refill(inflater)) <= 0)
            outcome = outcome_at_end(inflater, count, between_members);
    }
    inflateEnd(&stream);
    return outcome;
}

// zstd

static Outcome drain_zstd(RillInflater *inflater, ZSTD_DCtx *context, size_t count,
                          bool *between_frames) {
    ZSTD_inBuffer in = {inflater->in, count, 0};
    ZSTD_outBuffer out;
    do {
        out = (ZSTD_outBuffer){inflater->out, PIECE_SIZE, 0};
        size_t wanted = ZSTD_decompressStream(context, &out, &in);
        if (ZSTD_getErrorCode(wanted) == ZSTD_error_memory_allocation)
            return system_error(inflater, ENOMEM);
        if (ZSTD_isError(wanted)) return corrupt(inflater, ZSTD_getErrorName(wanted));
        if (!send_out(inflater, out.pos)) return system_error(inflater, errno);
        *between_frames = wanted == 0;
    } while (in.pos < in.size || (out.pos == out.size && !*between_frames));
    return RUNNING;
}

static Outcome inflate_zstd(RillInflater *inflater) {
    ZSTD_DCtx *context = ZSTD_createDCtx();
    if (!context) return system_error(inflater, ENOMEM);
    ZSTD_DCtx_setParameter(context, ZSTD_d_windowLogMax, ZSTD_LARGEST_WINDOW_BITS);
    bool between_frames = false;
    Outcome outcome = RUNNING;
    ssize_t count = (ssize_t)inflater->head_size;
    while (outcome == RUNNING) {
        outcome = drain_zstd(inflater, context, count, &between_frames);
        if (outcome == RUNNING && (count = refill(inflater)) <= 0)
            outcome = outcome_at_end(inflater, count, between_frames);
    }
    ZSTD_freeDCtx(context);
    return outcome;
}

// The thread

static void let_go(RillInflater *inflater) {
    if (--inflater->holders == 0) free(inflater);
}

static void *run_inflater(void *data) {
    RillInflater *inflater = data;
    inflater->outcome =
        inflater->compression == RILL_GZIP ? inflate_gzip(inflater) : inflate_zstd(inflater);
    close(inflater->source);
    close(inflater->pipe[1]);
    let_go(inflater);
    return NULL;
}

// Gives 0 or an errno value. A thread inherits the signal mask of the one that starts it.
static int start_thread(RillInflater *inflater) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    pthread_t thread;
    int error = pthread_create(&thread, &attributes, run_inflater, inflater);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return error;
}

// Gives 0 or an errno value, and then has closed what it opened.
static int connect_and_start(RillInflater *inflater, int fd) {
    if (pipe2(inflater->pipe, O_CLOEXEC) != 0) return errno;
    fcntl(inflater->pipe[1], F_SETPIPE_SZ, PIPE_SIZE); // It works at any size.
    inflater->source = fcntl(fd, F_DUPFD_CLOEXEC, 0);
    int error = inflater->source < 0 ? errno : start_thread(inflater);
    if (!error) return 0;
    if (inflater->source >= 0) close(inflater->source);
    close(inflater->pipe[0]);
    close(inflater->pipe[1]);
    return error;
}

RillInflater *rill_inflater_start(RillCompression compression, int fd, const char *head,
                                  size_t head_size) {
    RILL_ASSERT(compression != RILL_UNCOMPRESSED && head_size <= PIECE_SIZE);
    RillInflater *inflater = calloc(1, sizeof *inflater);
    if (!inflater) return NULL;
    inflater->compression = compression;
    inflater->holders = 2;
    inflater->head_size = head_size;
    memcpy(inflater->in, head, head_size);
    int error = connect_and_start(inflater, fd);
    if (!error) return inflater;
    free(inflater);
    errno = error;
    return NULL;
}

int rill_inflater_output(const RillInflater *inflater) { return inflater->pipe[0]; }

void rill_inflater_check(RillAt at, const RillInflater *inflater, const char *name) {
    const char *format = inflater->compression == RILL_GZIP ? "gzip" : "zstd";
    Outcome outcome = inflater->outcome;
    RILL_ASSERT(outcome != RUNNING);
    if (outcome == SYSTEM_ERROR) rill_halt_on_file(at, "read", name, inflater->error);
    if (outcome == TRUNCATED) {
        rill_help("it may still be being written, or its copy may have been interrupted");
        rill_halt(at, RILL_INVALID_INPUT, "%s: the %s data is truncated", name, format);
    }
    if (outcome == CORRUPT) {
        rill_halt(at, RILL_INVALID_INPUT, "%s: the %s data is corrupt: %s", name, format,
                  inflater->reason);
    }
}

void rill_inflater_release(RillInflater *inflater) {
    close(inflater->pipe[0]);
    let_go(inflater);
}
