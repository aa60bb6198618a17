// Draws a text bar chart of the week's sales for each of many shops.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { DAYS = 7, WIDTH = 40 };

static const char *const days[DAYS] = {"Monday", "Tuesday",  "Wednesday", "Thursday",
                                       "Friday", "Saturday", "Sunday"};

static int draw_chart(char *chart, long shop) {
    int sales[DAYS], most = 0, total = 0;
    for (int day = 0; day < DAYS; day++) {
        sales[day] = 20 + (shop * 7919 + day * day * 613 + shop % 17 * day * 101) % 977;
        if (sales[day] > most) most = sales[day];
        total += sales[day];
    }
    int title = sprintf(chart, "Shop %ld: %d sold", shop, total);
    chart[title] = '\n';
    memset(chart + title + 1, '-', title);
    int length = 2 * title + 1;
    for (int day = 0; day < DAYS; day++) {
        char bar[WIDTH + 1] = "";
        memset(bar, sales[day] == most ? '#' : '=', sales[day] * WIDTH / most);
        length += sprintf(chart + length, "\n%-10s|%-*s| %d", days[day], WIDTH, bar, sales[day]);
    }
    return length;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long shops = strtol(argv[1], NULL, 10), characters = 0;
    char chart[1024] = "";
    for (long shop = 1; shop <= shops; shop++) characters += draw_chart(chart, shop);
    printf("%s\n%ld charts, %ld characters\n", chart, shops, characters);
    return 0;
}
