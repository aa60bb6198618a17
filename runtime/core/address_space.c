#include "core/address_space.h"

#include <fcntl.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

enum { LARGEST_PAGE = 64 << 10 };

static size_t least_of(size_t a, size_t b) { return a < b ? a : b; }

static size_t limit_on(int resource) {
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 ? limit.rlim_cur : SIZE_MAX;
}

// The start of a file, or an empty text.
static const char *read_start(const char *path, char *text, size_t size) {
    int fd = open(path, O_RDONLY | O_CLOEXEC);
    ssize_t length = fd < 0 ? 0 : read(fd, text, size - 1);
    if (fd >= 0) close(fd);
    text[length > 0 ? length : 0] = '\0';
    return text;
}

static size_t bytes_after(const char *text, const char *label) {
    const char *place = strstr(text, label);
    return place ? strtoul(place + strlen(label), NULL, 10) << 10 : 0;
}

// Without overcommit all processes draw on one allowance, so this one counts on an eighth of what
// is left of it.
static size_t share_of_commit(void) {
    char text[4096];
    if (*read_start("/proc/sys/vm/overcommit_memory", text, sizeof "2") != '2') return SIZE_MAX;
    read_start("/proc/meminfo", text, sizeof text);
    size_t limit = bytes_after(text, "CommitLimit:"), used = bytes_after(text, "Committed_AS:");
    return limit > used ? (limit - used) / 8 : 0;
}

// With 47 bits there is room for every stack at its full size.
static size_t addresses(void) {
    uintptr_t near_top = getauxval(AT_RANDOM); // It points into the first stack.
    return near_top >> 46 ? SIZE_MAX : near_top;
}

size_t rill_reservable_memory(void) {
    static bool is_known;
    static size_t room;
    if (!is_known) {
        room = least_of(least_of(limit_on(RLIMIT_AS), limit_on(RLIMIT_DATA)),
                        least_of(share_of_commit(), addresses()));
        is_known = true;
    }
    return room;
}

char *rill_reserve_stack(void *hint, size_t *size, size_t least) {
    for (; *size >= least; *size = *size / 2 / LARGEST_PAGE * LARGEST_PAGE) {
        char *low = mmap(hint, *size, PROT_READ | PROT_WRITE,
                         MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
        if (low != MAP_FAILED) return low;
    }
    return NULL;
}
