// A cache of 32 pages that evicts the least recently used, kept as a list in order of use.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CAPACITY = 32 };
typedef struct {
    int pages[CAPACITY], count;
    long hits;
} Cache;

static void touch(Cache *cache, int page) {
    int at = 0;
    while (at < cache->count && cache->pages[at] != page) at++;
    if (at < cache->count)
        cache->hits++;
    else if (cache->count == CAPACITY)
        at = 0;
    else
        cache->count++;
    memmove(cache->pages + at, cache->pages + at + 1, (cache->count - at - 1) * sizeof(int));
    cache->pages[cache->count - 1] = page;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    Cache cache = {0};
    long seed = 11;
    for (long left = atol(argv[1]); left > 0; left--) {
        touch(&cache, seed % 4 == 0 ? seed % 997 : seed % 23);
        seed = seed * 48271 % 2147483647;
    }
    printf("%ld hits, oldest page %d\n", cache.hits, cache.pages[0]);
}
