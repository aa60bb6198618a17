/* Writes a subtitle file in the SRT format from timed lines of dialogue. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    long id, start, end;
    char words[48];
} Cue;

static const char *speakers[] = {"ANNA", "BORIS", "CLARA"};
static const char *phrases[] = {"Where were you?", "I missed the last train.", "Listen to me.",
                                "It was never about the money.", "Run!"};

static const char *timestamp(long ms, char *out) {
    sprintf(out, "%02ld:%02ld:%02ld,%03ld", ms / 3600000, ms / 60000 % 60, ms / 1000 % 60,
            ms % 1000);
    return out;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long count = strtol(argv[1], NULL, 10), clock = 0;
    if (count < 2) return 2;
    Cue *cues = malloc(count * sizeof *cues);
    char *file = malloc(count * 128);
    if (!cues || !file) return 1;
    for (long id = 1; id <= count; id++) {
        Cue *cue = &cues[id - 1];
        const char *phrase = phrases[id * id % 13 % 5];
        cue->id = id;
        cue->start = clock + 200 + id * 37 % 900;
        cue->end = clock = cue->start + 600 + 55 * strlen(phrase);
        if (id % 7 == 0)
            snprintf(cue->words, sizeof cue->words, "<i>%s</i>", phrase);
        else
            snprintf(cue->words, sizeof cue->words, "%s: %s", speakers[id % 3], phrase);
    }

    long length = 0;
    for (long i = 0; i < count; i++) {
        char from[48], to[48];
        if (i > 0) file[length++] = '\n';
        length +=
            sprintf(file + length, "%ld\n%s --> %s\n%s\n", cues[i].id,
                    timestamp(cues[i].start, from), timestamp(cues[i].end, to), cues[i].words);
    }
    const char *ending = file + length - 60;
    while (isspace((unsigned char)*ending)) ending++;
    printf("%ld characters, ending in:\n%s", length, ending);
    free(cues);
    free(file);
    return 0;
}
