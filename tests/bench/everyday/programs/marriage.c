/* Pairs students with tutors by the Gale-Shapley algorithm. */
#include <stdio.h>
#include <stdlib.h>

static long choice(long student, long rank, long size) {
    return (student * student % 17 + rank) % size;
}

static double score(long tutor, long student) {
    return ((tutor + 1) * 7919 + student) * (student + 104729) % 1000003;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long size = strtol(argv[1], NULL, 10);
    if (size < 1) return 2;
    long *asked = calloc(size, sizeof *asked), *partner = malloc(size * sizeof *partner);
    if (!asked || !partner) return 1;
    for (long i = 0; i < size; i++) partner[i] = -1;

    for (long newcomer = 0; newcomer < size; newcomer++) {
        for (long student = newcomer; student >= 0;) {
            long tutor = choice(student, asked[student]++, size), rival = partner[tutor];
            if (rival < 0 || score(tutor, student) > score(tutor, rival)) {
                partner[tutor] = student;
                student = rival;
            }
        }
    }

    long proposals = 0;
    double happiness = 0;
    for (long i = 0; i < size; i++) {
        proposals += asked[i];
        happiness += score(i, partner[i]);
    }
    printf("%ld proposals, tutors' total score %.0f, tutor 0 has student %ld\n", proposals,
           happiness, partner[0]);
    free(asked);
    free(partner);
    return 0;
}
