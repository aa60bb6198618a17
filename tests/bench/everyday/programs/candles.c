// Streams a wandering price, streams candles of 30 ticks made from it, and sums up the candles.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    long left, seed;
    double price;
} Ticks;

typedef struct {
    double open, high, low, close;
} Candle;

static bool next_tick(Ticks *ticks, double *price) {
    if (ticks->left <= 0) return false;
    ticks->left--;
    ticks->seed = ticks->seed * 48271 % 2147483647;
    ticks->price += ticks->seed % 21 - 10;
    if (ticks->price < 100) ticks->price = 100;
    *price = ticks->price;
    return true;
}

static bool next_candle(Ticks *ticks, int width, Candle *candle) {
    for (int i = 0; i < width; i++) {
        double price;
        if (!next_tick(ticks, &price)) return false;
        if (i == 0) candle->open = candle->high = candle->low = price;
        if (price > candle->high) candle->high = price;
        if (price < candle->low) candle->low = price;
        candle->close = price;
    }
    return true;
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: candles TICKS\n");
        return 2;
    }
    Ticks ticks = {strtol(argv[1], NULL, 10), 11, 50000};
    Candle candle = {0};
    long all = 0, rising = 0;
    double widest = 0, last = 0;
    while (next_candle(&ticks, 30, &candle)) {
        all++;
        if (candle.close > candle.open) rising++;
        if (candle.high - candle.low > widest) widest = candle.high - candle.low;
        last = candle.close;
    }
    printf("%ld candles, %ld rising, the widest %.0f, closing at %.0f\n", all, rising, widest,
           last);
    return 0;
}
