// A generator gives each day of many years; counts the Fridays the 13th and the working month ends.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef enum { SAT, SUN, MON, TUE, WED, THU, FRI } Weekday;
typedef struct {
    int year, month, day, length, end;
    long elapsed;
} Calendar;
typedef struct {
    int day;
    bool last;
    Weekday weekday;
} Day;

static bool is_leap(int year) { return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0); }

static bool next_day(Calendar *c, Day *day) {
    static const int lengths[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    if (++c->day > c->length) {
        if (++c->month > 12) {
            c->month = 1;
            if (++c->year == c->end) return false;
        }
        c->day = 1;
        c->length = c->month == 2 && is_leap(c->year) ? 29 : lengths[c->month - 1];
    }
    *day = (Day){c->day, c->day == c->length, c->elapsed++ % 7};
    return true;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    Calendar calendar = {.year = 2000, .end = 2000 + atoi(argv[1])};
    long unlucky = 0, ends = 0;
    for (Day day; next_day(&calendar, &day);) {
        if (day.day == 13 && day.weekday == FRI) unlucky++;
        if (day.last && day.weekday != SAT && day.weekday != SUN) ends++;
    }
    printf("%ld unlucky days, %ld working month ends\n", unlucky, ends);
}
