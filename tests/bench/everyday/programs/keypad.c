// Counts, modulo a prime, the phone numbers that a chess knight or king can dial by hopping on a
// keypad.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { KEYS = 10, MODULUS = 1000000007 };

typedef struct {
    int count, keys[8];
} Moves;

static const Moves knight[KEYS] = {
    {2, {4, 6}}, {2, {6, 8}},    {2, {7, 9}}, {2, {4, 8}}, {3, {0, 3, 9}},
    {0, {0}},    {3, {0, 1, 7}}, {2, {2, 6}}, {2, {1, 3}}, {2, {2, 4}},
};

static const Moves king[KEYS] = {
    {3, {7, 8, 9}},       {3, {2, 4, 5}},       {5, {1, 3, 4, 5, 6}},
    {3, {2, 5, 6}},       {5, {1, 2, 5, 7, 8}}, {8, {1, 2, 3, 4, 6, 7, 8, 9}},
    {5, {2, 3, 5, 8, 9}}, {4, {0, 4, 5, 8}},    {6, {0, 4, 5, 6, 7, 9}},
    {4, {0, 5, 6, 8}},
};

static long dial(const Moves *moves, long digits) {
    long ways[KEYS], next[KEYS], total = 0;
    for (int key = 0; key < KEYS; key++) ways[key] = 1;
    for (long length = 1; length < digits; length++) {
        for (int key = 0; key < KEYS; key++) {
            long sum = 0;
            for (int i = 0; i < moves[key].count; i++) sum += ways[moves[key].keys[i]];
            next[key] = sum % MODULUS;
        }
        memcpy(ways, next, sizeof ways);
    }
    for (int key = 0; key < KEYS; key++) total += ways[key];
    return total % MODULUS;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long digits = strtol(argv[1], NULL, 10);
    printf("king: %ld\n", dial(king, digits));
    printf("knight: %ld\n", dial(knight, digits));
    return 0;
}
