// Splits hashtags back into the fewest dictionary words, and counts how often that restores the
// original.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WORDS = 27, SLOTS = 128, PER_TAG = 8, ROOM = 64, IMPOSSIBLE = 99 };

static const char *const words[WORDS] = {"a",   "an",   "and",   "are",  "art",  "at",    "be",
                                         "cat", "cats", "go",    "good", "head", "heart", "he",
                                         "her", "here", "in",    "no",   "now",  "on",    "sand",
                                         "so",  "the",  "there", "to",   "top",  "where"};
static const char *known[SLOTS];

// The slot that holds this word, or else the empty one where it belongs.
static const char **slot_of(const char *text, int length) {
    unsigned hash = 2166136261u;
    for (int i = 0; i < length; i++) hash = (hash ^ (unsigned char)text[i]) * 16777619u;
    unsigned at = hash % SLOTS;
    while (known[at] && (strncmp(known[at], text, length) != 0 || known[at][length] != '\0'))
        at = (at + 1) % SLOTS;
    return &known[at];
}

// Fills parts with the fewest words that make the tag, and returns how many they are.
static int split(const char *tag, int longest, const char **parts) {
    int length = (int)strlen(tag), fewest[ROOM] = {0}, from[ROOM] = {0};
    for (int end = 1; end <= length; end++) {
        fewest[end] = IMPOSSIBLE;
        for (int start = end > longest ? end - longest : 0; start < end; start++) {
            if (*slot_of(tag + start, end - start) && fewest[start] + 1 < fewest[end]) {
                fewest[end] = fewest[start] + 1;
                from[end] = start;
            }
        }
    }
    int at = fewest[length];
    for (int end = length; end > 0; end = from[end])
        parts[--at] = *slot_of(tag + from[end], end - from[end]);
    return fewest[length];
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: hashtags COUNT\n");
        return 2;
    }
    long count = strtol(argv[1], NULL, 10), seed = 2007, restored = 0, total = 0;
    int longest = 0;
    for (int i = 0; i < WORDS; i++) {
        int length = (int)strlen(words[i]);
        *slot_of(words[i], length) = words[i];
        if (length > longest) longest = length;
    }

    for (long n = 0; n < count; n++) {
        const char *meant[PER_TAG], *found[PER_TAG];
        char tag[ROOM] = "";
        for (int i = 0; i < PER_TAG; i++) {
            meant[i] = words[seed % WORDS];
            strcat(tag, meant[i]);
            seed = seed * 48271 % 2147483647;
        }
        int parts = split(tag, longest, found);
        bool same = parts == PER_TAG;
        for (int i = 0; same && i < parts; i++) same = found[i] == meant[i];
        restored += same;
        total += parts;
    }
    printf("%ld of %ld restored, with %ld words in all\n", restored, count, total);
    return 0;
}
