// Makes the Nth operation of one kind fail in the program that this is linked into; see sweep.py.
//
//   FAIL_KIND    heap, malloc, thread, read or write
//   FAIL_AT      N, counted from 1 at the start of `main`
//   FAIL_ALWAYS  if set, every later one fails too
//   FAIL_NOTE    a path that is made when the failure has happened
//
// The C library's functions are replaced by defining them here, which reaches libcurl too. Those
// named __wrap_ are put in place by the linker, and sweep.py finds their names in this file.
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

static struct {
    const char *kind, *note;
    long at;
    bool always, is_paused;
    atomic_long count;
} plan;

// libuv's own pipes and event descriptor, on which a real read or write cannot fail.
static bool belongs_to_loop[64];

static bool fails(const char *kind, int error) {
    if (!plan.kind || plan.is_paused || strcmp(kind, plan.kind) != 0) return false;
    long count = ++plan.count;
    if (count == plan.at) mkdir(plan.note, S_IRWXU);
    if (plan.always ? count < plan.at : count != plan.at) return false;
    errno = error;
    return true;
}

// Standard error is spared, since the report must be seen.
static bool fails_on(int fd, const char *kind, int error) {
    bool is_spared =
        fd == STDERR_FILENO || (fd < (int)sizeof belongs_to_loop && belongs_to_loop[fd]);
    return !is_spared && fails(kind, error);
}

int __real_main(int argc, char **argv);
int __wrap_main(int argc, char **argv) {
    const char *at = getenv("FAIL_AT");
    plan.at = at ? strtol(at, NULL, 10) : 0;
    plan.always = getenv("FAIL_ALWAYS");
    plan.note = getenv("FAIL_NOTE");
    plan.kind = getenv("FAIL_KIND");
    return __real_main(argc, argv);
}

int __real_uv_loop_init(void *loop);
int __wrap_uv_loop_init(void *loop) {
    bool was_open[sizeof belongs_to_loop];
    for (int fd = 0; fd < (int)sizeof was_open; fd++) was_open[fd] = fcntl(fd, F_GETFD) >= 0;
    // Its own functions write to the pipes as soon as they are made.
    for (int fd = 0; fd < (int)sizeof was_open; fd++) belongs_to_loop[fd] = !was_open[fd];
    int result = __real_uv_loop_init(loop);
    for (int fd = 0; fd < (int)sizeof was_open; fd++) {
        belongs_to_loop[fd] &= fcntl(fd, F_GETFD) >= 0;
    }
    return result;
}

// Starting TLS libraries takes thousands of allocations, and tests only them.
int __real_curl_global_init(long flags) __attribute__((weak));
int __wrap_curl_global_init(long flags) {
    plan.is_paused = true;
    int result = __real_curl_global_init(flags);
    plan.is_paused = false;
    return result;
}

// The heap. Under RILL_GC_STRESS each value is allocated by a call, which is what the sweep wants;
// the constant collections are not.

void __wrap_GC_gcollect(void) {}

void *__real_GC_malloc(size_t size);
void *__wrap_GC_malloc(size_t size) {
    return fails("heap", ENOMEM) ? NULL : __real_GC_malloc(size);
}

void *__real_GC_malloc_atomic(size_t size);
void *__wrap_GC_malloc_atomic(size_t size) {
    return fails("heap", ENOMEM) ? NULL : __real_GC_malloc_atomic(size);
}

// Other memory

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *old, size_t size);

void *malloc(size_t size) { return fails("malloc", ENOMEM) ? NULL : __libc_malloc(size); }

void *calloc(size_t nmemb, size_t size) {
    return fails("malloc", ENOMEM) ? NULL : __libc_calloc(nmemb, size);
}

void *realloc(void *ptr, size_t size) {
    return fails("malloc", ENOMEM) ? NULL : __libc_realloc(ptr, size);
}

void *__real_mmap(void *hint, size_t size, int protection, int flags, int fd, off_t offset);
void *__wrap_mmap(void *hint, size_t size, int protection, int flags, int fd, off_t offset) {
    if (!(flags & MAP_FIXED) && fails("malloc", ENOMEM)) return MAP_FAILED;
    return __real_mmap(hint, size, protection, flags, fd, offset);
}

// Threads

int __real_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                          void *data);
int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                          void *data) {
    return fails("thread", EAGAIN) ? EAGAIN : __real_pthread_create(thread, attributes, run, data);
}

// Reading and writing

ssize_t read(int fd, void *buf, size_t nbytes) {
    return fails_on(fd, "read", EIO) ? -1 : syscall(SYS_read, fd, buf, nbytes);
}

ssize_t recv(int fd, void *buf, size_t n, int flags) {
    return fails_on(fd, "read", ECONNRESET) ? -1 : syscall(SYS_recvfrom, fd, buf, n, flags, 0, 0);
}

// A file takes only half of each write, so that a failure finds it half written.
ssize_t write(int fd, const void *buf, size_t n) {
    enum { SHORTEST_HALVED = 8 };
    if (fails_on(fd, "write", ENOSPC)) return -1;
    struct stat file;
    if (n > SHORTEST_HALVED && fstat(fd, &file) == 0 && S_ISREG(file.st_mode)) n /= 2;
    return syscall(SYS_write, fd, buf, n);
}

ssize_t send(int fd, const void *buf, size_t n, int flags) {
    return fails_on(fd, "write", EPIPE) ? -1 : syscall(SYS_sendto, fd, buf, n, flags, 0, 0);
}

int fsync(int fd) { return fails_on(fd, "write", EIO) ? -1 : (int)syscall(SYS_fsync, fd); }

int __real_rename(const char *old, const char *new);
int __wrap_rename(const char *old, const char *new) {
    return fails("write", ENOSPC) ? -1 : __real_rename(old, new);
}
