/* Summarises a survey: the net promoter score of each region, and the mean score by age band. */
#include <stdio.h>
#include <stdlib.h>

enum { PROMOTER, PASSIVE, DETRACTOR };

typedef struct {
    int region;
    double age, score;
} Answer;

static const char *regions[] = {"east", "north", "south", "west"};
static const char *bands[] = {"18-29", "30-44", "45-64", "65+"};

static int attitude(double score) {
    return score >= 9 ? PROMOTER : score >= 7 ? PASSIVE : DETRACTOR;
}
static int band(double age) { return age < 30 ? 0 : age < 45 ? 1 : age < 65 ? 2 : 3; }

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long count = strtol(argv[1], NULL, 10), seed = 314, kept = 0;
    Answer *answers = malloc(count * sizeof *answers);
    if (!answers) return 1;
    for (long i = 0; i < count; i++) {
        seed = seed * 48271 % 2147483647;
        double score = seed / 240 % 11 + seed % 4;
        if (seed / 2640 % 12 != 0)
            answers[kept++] = (Answer){seed % 4, 18 + seed / 4 % 60, score < 10 ? score : 10};
    }

    long counts[4][3] = {{0}};
    for (long i = 0; i < kept; i++) counts[answers[i].region][attitude(answers[i].score)]++;
    for (int r = 0; r < 4; r++) {
        long all = counts[r][PROMOTER] + counts[r][PASSIVE] + counts[r][DETRACTOR];
        double net = 100.0 * (counts[r][PROMOTER] - counts[r][DETRACTOR]) / all;
        printf("%s: %ld answers, net score %.2f\n", regions[r], all, net);
    }

    long people[4] = {0};
    double points[4] = {0};
    for (long i = 0; i < kept; i++) {
        int b = band(answers[i].age);
        people[b]++;
        points[b] += answers[i].score;
    }
    for (int b = 0; b < 4; b++) printf("%s: mean %.3f\n", bands[b], points[b] / people[b]);
    free(answers);
    return 0;
}
