// Sorts bookings by room and time, and merges those that overlap.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *room;
    double from, until;
} Booking;

static int by_room_and_time(const void *left, const void *right) {
    const Booking *a = left, *b = right;
    int order = strcmp(a->room, b->room);
    return order ? order : (a->from > b->from) - (a->from < b->from);
}

int main(int argc, char **argv) {
    static const char *rooms[] = {"atrium", "library", "loft", "studio", "terrace"};
    long n = atol(argv[1]), count = 1;
    Booking *bookings = malloc(n * sizeof *bookings), *blocks = malloc(n * sizeof *blocks);
    for (long i = 0, seed = 77; i < n; i++, seed = seed * 16807 % 2147483647) {
        double from = seed % (n * 12);
        bookings[i] = (Booking){rooms[seed % 101 % 5], from, from + 15 + seed % 89};
    }
    qsort(bookings, n, sizeof *bookings, by_room_and_time);
    blocks[0] = bookings[0];
    for (Booking *next = bookings + 1; next < bookings + n; next++) {
        Booking *last = &blocks[count - 1];
        if (strcmp(next->room, last->room) || next->from > last->until)
            blocks[count++] = *next;
        else if (next->until > last->until)
            last->until = next->until;
    }
    double minutes = 0;
    for (long i = 0; i < count; i++) minutes += blocks[i].until - blocks[i].from;
    printf("%ld blocks, %.0f minutes in use\n", count, minutes);
}
