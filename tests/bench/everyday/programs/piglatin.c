/* Translates generated sentences into Pig Latin, keeping their capitals and full stops. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SENTENCE = 128 };

static const char *vocabulary[16] = {"the",      "quick", "brown", "fox",    "eats", "an",
                                     "apple",    "under", "every", "strong", "tree", "while",
                                     "children", "throw", "old",   "shoes"};

static void sentence(long id, char *out) {
    out[0] = '\0';
    for (int i = 0; i < 4 + id % 6; i++) {
        if (i > 0) strcat(out, " ");
        strcat(out, vocabulary[(id * (i + 5) + i * i) % 97 % 16]);
    }
    strcat(out, ".");
    out[0] = toupper((unsigned char)out[0]);
}

static char *append(char *out, const char *s, size_t length) {
    memcpy(out, s, length);
    return out + length;
}

static char *translate_word(const char *word, char *out) {
    size_t vowel = strcspn(word, "aeiou");
    out = append(out, word + vowel, strlen(word + vowel));
    out = append(out, word, vowel);
    return vowel == 0 ? append(out, "way", 3) : append(out, "ay", 2);
}

static char *translate(char *english, char *out) {
    char *start = out;
    for (char *c = english; *c; c++) *c = tolower((unsigned char)*c);
    for (char *word = strtok(english, " ."); word; word = strtok(NULL, " .")) {
        if (out > start) *out++ = ' ';
        out = translate_word(word, out);
    }
    *out++ = '.';
    *start = toupper((unsigned char)*start);
    return out;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long count = strtol(argv[1], NULL, 10);
    char *story = malloc(count * SENTENCE + 1), *end = story, *last = story;
    if (!story) return 1;
    for (long id = 0; id < count; id++) {
        char english[SENTENCE];
        sentence(id, english);
        if (id > 0) *end++ = ' ';
        last = end;
        end = translate(english, end);
    }
    *end = '\0';
    printf("%td characters, ending in: %s\n", end - story, last);
    free(story);
    return 0;
}
