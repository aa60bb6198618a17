/* Enciphers messages with the rail fence cipher, and counts the letters that stay put. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *words[12] = {"attack", "at",   "dawn",   "hold", "the",   "bridge",
                                "send",   "more", "horses", "we",   "march", "north"};

static void message(long id, char *out) {
    out[0] = '\0';
    for (int i = 1; i <= 12; i++) {
        if (i > 1) strcat(out, " ");
        strcat(out, words[(id * i + i * i * 7) % 101 % 12]);
    }
}

static void encipher(const char *plain, int length, int rails, char *out) {
    int period = 2 * (rails - 1);
    for (int rail = 0; rail < rails; rail++)
        for (int i = 0; i < length; i++)
            if (i % period == rail || i % period == period - rail) *out++ = plain[i];
    *out = '\0';
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long count = strtol(argv[1], NULL, 10), letters = 0, unmoved = 0;
    char plain[128], secret[128] = "";
    for (long id = 0; id < count; id++) {
        message(id, plain);
        int length = strlen(plain);
        encipher(plain, length, 2 + id % 5, secret);
        for (int i = 0; i < length; i++)
            if (plain[i] == secret[i]) unmoved++;
        letters += length;
    }
    printf("%ld letters, %ld unmoved\nlast: %s\n", letters, unmoved, secret);
    return 0;
}
