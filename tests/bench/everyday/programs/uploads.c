// Sends files to a flaky server, trying each up to four times and waiting longer after every
// failure.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_TRIES = 4, REPLY_SIZE = 24 };
typedef struct {
    double stored, waited;
    int tries;
} Outcome;

static const char *send_file(long file, int try, char *reply) {
    long luck = (file * 7919 + try * 104729) * 16807 % 2147483647;
    if (luck % 10 < 2) return "busy";
    if (luck % 10 == 2) return "timed out";
    snprintf(reply, REPLY_SIZE, "%ld", 1000 + file % 9000);
    return reply;
}

static bool parse_number(const char *text, double *value) {
    char *end;
    *value = strtod(text, &end);
    return end != text && *end == '\0';
}

static Outcome upload(long file) {
    Outcome o = {0};
    while (o.stored == 0 && o.tries < MAX_TRIES) {
        char reply[REPLY_SIZE];
        double bytes;
        if (parse_number(send_file(file, ++o.tries, reply), &bytes))
            o.stored = bytes;
        else
            o.waited = o.waited * 2 + 50;
    }
    return o;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10), tries = 0, lost = 0;
    double bytes = 0, waited = 0;
    for (long file = 0; file < n; file++) {
        Outcome o = upload(file);
        bytes += o.stored;
        tries += o.tries;
        waited += o.waited;
        lost += o.stored == 0;
    }
    printf("%.0f bytes stored in %ld tries, after %.0f ms of waiting; %ld files lost\n", bytes,
           tries, waited, lost);
    return 0;
}
