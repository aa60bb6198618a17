// Writes spreadsheet cell names such as AB12, and reads their columns back.
#include <stdio.h>
#include <stdlib.h>

static int write_name(int column, char *out) {
    if (column == 0) return 0;
    int length = write_name((column - 1) / 26, out);
    out[length] = 'A' + (column - 1) % 26;
    return length + 1;
}

static int column_of(const char *cell) {
    int column = 0;
    for (; *cell >= 'A' && *cell <= 'Z'; cell++) column = column * 26 + *cell - 'A' + 1;
    return column;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    long size = 0, sum = 0;
    for (long i = 0; i < n; i++) {
        char cell[32];
        int length = write_name(1 + i * 31 % 16384, cell);
        size += length + snprintf(cell + length, sizeof cell - length, "%ld", 1 + i % 500);
        sum += column_of(cell);
    }
    printf("%ld characters, columns sum to %ld\n", size, sum);
}
