// Spreads an illness through a town, where everyone meets three others a day and immunity wears
// off.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef enum { WELL, ILL, IMMUNE } State;

typedef struct {
    long id;
    State state;
    int left, care, bouts;
} Person;

static bool catches(const Person *person, const Person *town, long population, long day) {
    for (long meeting = 1; meeting <= 3; meeting++) {
        long r = (person->id * 7919 + day * 104729 + meeting * 1299709) * 48271 % 2147483647;
        if (town[r % population].state == ILL && r / population % 400 < 60 - person->care)
            return true;
    }
    return false;
}

static Person live(Person person, const Person *town, long population, long day) {
    if (person.state == WELL) {
        if (catches(&person, town, population, day)) {
            person.state = ILL;
            person.left = 7;
            person.bouts++;
        }
    } else if (person.left > 1) {
        person.left--;
    } else if (person.state == ILL) {
        person.state = IMMUNE;
        person.left = 20 + person.id % 40;
    } else {
        person.state = WELL;
    }
    return person;
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fprintf(stderr, "usage: epidemic POPULATION DAYS\n");
        return 2;
    }
    long population = strtol(argv[1], NULL, 10), days = strtol(argv[2], NULL, 10), peak = 0,
         worst = 0;
    Person *town = calloc(population, sizeof *town), *today = calloc(population, sizeof *today);
    if (!town || !today) return 1;
    for (long i = 0; i < population; i++)
        town[i] = (Person){i, i % 500 == 0 ? ILL : WELL, 7, i * 37 % 50, 0};

    for (long day = 1; day <= days; day++) {
        long ill = 0;
        for (long i = 0; i < population; i++) {
            today[i] = live(town[i], town, population, day);
            if (today[i].state == ILL) ill++;
        }
        if (ill > peak) {
            peak = ill;
            worst = day;
        }
        Person *old = town;
        town = today;
        today = old;
    }

    long infections = 0, spared = 0;
    for (long i = 0; i < population; i++) {
        infections += town[i].bouts;
        if (town[i].bouts == 0) spared++;
    }
    printf("the worst day was %ld, with %ld ill\n", worst, peak);
    printf("%ld infections; %ld people never caught it\n", infections, spared);
    free(town);
    free(today);
    return 0;
}
