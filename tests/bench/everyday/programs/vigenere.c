// Enciphers a text with a Vigenère key, then deciphers it.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char alphabet[] = "abcdefghijklmnopqrstuvwxyz";
static int key[8];

static int place_of(char c) {
    const char *found = strchr(alphabet, c);
    return found ? found - alphabet : -1;
}

static char *shift(const char *text, long length, int direction) {
    char *result = calloc(length + 1, 1);
    for (long i = 0; i < length; i++) {
        int place = place_of(text[i]);
        result[i] = place < 0 ? text[i] : alphabet[(place + 26 + direction * key[i % 8]) % 26];
    }
    return result;
}

int main(int argc, char **argv) {
    const char *line = "the quick brown fox, having jumped, is dozing by the well. ";
    long copies = atol(argv[1]), width = strlen(line), length = copies * width, es = 0;
    char *plain = calloc(length + 1, 1);
    for (long i = 0; i < copies; i++) memcpy(plain + i * width, line, width);
    for (int i = 0; i < 8; i++) key[i] = place_of("lemonade"[i]);
    char *secret = shift(plain, length, 1);
    for (long i = 0; i < length; i++) es += secret[i] == 'e';
    bool same = strcmp(shift(secret, length, -1), plain) == 0;
    printf("%s %ld %s\n", secret + length - 20, es, same ? "true" : "false");
}
