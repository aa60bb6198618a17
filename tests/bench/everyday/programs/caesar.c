// Enciphers messages with a Caesar shift, then cracks each by trying all 26 and scoring the
// letters.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WORDS = 15, LONGEST = 64 };

static const char rarest_first[] = "zqxjkvbpygfwmucldrhsnioate";
static const char *const words[WORDS] = {"attack", "the",   "north",  "gate",   "at",
                                         "dawn",   "and",   "hold",   "river",  "bridge",
                                         "until",  "seven", "relief", "troops", "arrive"};

static void shift(const char *text, int by, char *out) {
    for (; *text; text++)
        *out++ = *text >= 'a' && *text <= 'z' ? 'a' + (*text - 'a' + by) % 26 : *text;
    *out = '\0';
}

static long score(const char *text) {
    long total = 0;
    for (; *text; text++) {
        const char *found = strchr(rarest_first, *text);
        total += found ? found - rarest_first : -1;
    }
    return total;
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: caesar MESSAGES\n");
        return 2;
    }
    long messages = strtol(argv[1], NULL, 10), cracked = 0;
    char guess[LONGEST] = "";
    for (long id = 1; id <= messages; id++) {
        char plain[LONGEST] = "", secret[LONGEST], trial[LONGEST];
        long seed = id * 7919;
        for (int i = 0; i < 6; i++) {
            seed = seed * 48271 % 2147483647;
            if (i > 0) strcat(plain, " ");
            strcat(plain, words[seed % WORDS]);
        }
        shift(plain, id % 26, secret);

        long best = 0;
        for (int by = 0; by < 26; by++) {
            shift(secret, by, trial);
            long points = score(trial);
            if (by == 0 || points > best) {
                best = points;
                strcpy(guess, trial);
            }
        }
        if (strcmp(plain, guess) == 0) cracked++;
    }
    printf("cracked %ld of %ld\n", cracked, messages);
    printf("the last reads: %s\n", guess);
    return 0;
}
