// Lays out the page of a wall calendar for every month of many years.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static const char *const names[] = {"January",   "February", "March",    "April",
                                    "May",       "June",     "July",     "August",
                                    "September", "October",  "November", "December"};
static const int lengths[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
static const int offsets[] = {0, 3, 2, 5, 0, 3, 5, 1, 4, 6, 2, 4};

static bool is_leap(long year) { return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0); }

static int first_weekday(long year, int month) {
    long y = month < 2 ? year - 1 : year;
    return (y + y / 4 - y / 100 + y / 400 + offsets[month] + 1) % 7;
}

static int write_page(char *page, long year, int month) {
    int days = month == 1 && is_leap(year) ? 29 : lengths[month];
    char title[40];
    int margin = (20 - snprintf(title, sizeof title, "%s %ld", names[month], year)) / 2;
    int length = sprintf(page, "%*s%s\nSu Mo Tu We Th Fr Sa", margin, "", title);
    for (int day = 1 - first_weekday(year, month), cell = 0; day <= days; day++, cell++) {
        page[length++] = cell % 7 == 0 ? '\n' : ' ';
        length += day < 1 ? sprintf(page + length, "  ") : sprintf(page + length, "%2d", day);
    }
    return length;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long years = strtol(argv[1], NULL, 10), pages = 0, characters = 0;
    char page[256] = "";
    for (long year = 1600; year < 1600 + years; year++) {
        for (int month = 0; month < 12; month++) {
            characters += write_page(page, year, month);
            pages++;
        }
    }
    printf("%s\n%ld pages, %ld characters\n", page, pages, characters);
    return 0;
}
