// Sends a text in Morse code, and reads it back a signal at a time by walking the code's tree.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *codes[] = {".-",   "-...", "-.-.", "-..",  ".",   "..-.", "--.",  "....", "..",
                              ".---", "-.-",  ".-..", "--",   "-.",  "---",  ".--.", "--.-", ".-.",
                              "...",  "-",    "..-",  "...-", ".--", "-..-", "-.--", "--.."};

// A dot leads from node k to 2k, and a dash to 2k + 1. The root stands for a blank.
static const char tree[] = "? etianmsurwdkgohvf?l?pjbxcyzq";

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    const char *alphabet = "abcdefghijklmnopqrstuvwxyz",
               *line = "fog over the jetty so wait by the quay ";
    long n = atol(argv[1]), width = strlen(line), length = n * width, sent = 0, got = 0;
    char *message = malloc(length), *signals = malloc(5 * length), *heard = malloc(length);
    for (long i = 0; i < n; i++) memcpy(message + i * width, line, width);
    for (long i = 0; i < length; i++) {
        if (message[i] != ' ')
            for (const char *c = codes[strchr(alphabet, message[i]) - alphabet]; *c; c++)
                signals[sent++] = *c;
        signals[sent++] = '/';
    }
    int node = 1;
    for (long i = 0; i < sent; i++) {
        if (signals[i] == '/') {
            heard[got++] = tree[node];
            node = 1;
        } else {
            node = 2 * node + (signals[i] == '-');
        }
    }
    printf("%ld signals, %s\n", sent,
           got == length && memcmp(heard, message, length) == 0 ? "understood" : "garbled");
}
