// Streams a noisy tide gauge through a smoother and a detector of high waters.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10), seed = 77, highs = 0, springs = 0;
    double level = 0, peak = 0, sum = 0, record = 0;
    for (long minute = 0; minute < n; minute++) {
        seed = seed * 48271 % 2147483647;
        double reading = 200 * sin(minute / 118.6) + 60 * sin(minute / 114.6) + seed % 21 - 10;
        level = level * 0.9 + reading * 0.1;
        if (peak > 0 && level < 0) {
            highs++;
            springs += peak > 240;
            sum += peak;
            if (peak > record) record = peak;
            peak = 0;
        } else if (level > 50 && level > peak) {
            peak = level;
        }
    }
    printf("%ld high waters, %ld of them springs; mean %.2f cm, record %.2f cm\n", highs, springs,
           sum / highs, record);
    return 0;
}
