// Simulates a heated room minute by minute, as an object whose methods give its next state.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    double temperature;
    bool heating;
    long minutes_on, starts;
} Room;

static double power(const Room *room) { return room->heating ? 0.375 : 0; }

static bool wants_heat(const Room *room, double target) {
    return room->temperature < (room->heating ? target + 0.5 : target - 0.5);
}

static void advance(Room *room, double outside, double target) {
    bool on = wants_heat(room, target);
    room->temperature = room->temperature + power(room) + (outside - room->temperature) / 64;
    room->minutes_on += on;
    room->starts += on && !room->heating;
    room->heating = on;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    Room room = {.temperature = 15};
    for (long i = 0, n = atol(argv[1]); i < n; i++) {
        int minute = i % 1440;
        advance(&room, 12 - abs(minute - 840) / 80.0, minute >= 420 && minute < 1320 ? 21 : 16);
    }
    printf("%ld starts, %ld minutes on, now %.2f\n", room.starts, room.minutes_on,
           room.temperature);
}
