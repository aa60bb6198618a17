// Generates daily weather, gathers the days into wet and dry spells, and reports the extremes.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    long seed;
    double rain;
} Sky;
typedef struct {
    bool wet;
    long days;
    double rain;
} Spell;
typedef struct {
    long spells, droughts, driest;
    double wettest;
} Report;

static double next_day(Sky *sky) {
    sky->seed = sky->seed * 48271 % 2147483647;
    int chance = sky->rain > 0 ? 65 : 20;
    return sky->rain = sky->seed % 100 < chance ? 1 + sky->seed % 23 : 0;
}

static void record(Report *report, Spell spell) {
    long dry_days = spell.wet ? 0 : spell.days;
    report->spells++;
    report->droughts += dry_days >= 15;
    if (dry_days > report->driest) report->driest = dry_days;
    if (spell.rain > report->wettest) report->wettest = spell.rain;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    Sky sky = {1234, 0};
    Spell spell = {0};
    Report report = {0};
    for (long day = 0; day < n; day++) {
        double rain = next_day(&sky);
        bool wet = rain > 0;
        if (wet == spell.wet) {
            spell.days++;
            spell.rain += rain;
        } else {
            if (spell.days > 0) record(&report, spell);
            spell = (Spell){wet, 1, rain};
        }
    }
    record(&report, spell);
    printf("%ld spells and %ld droughts; the longest lasted %ld days, and the wettest brought %.0f "
           "mm\n",
           report.spells, report.droughts, report.driest, report.wettest);
    return 0;
}
