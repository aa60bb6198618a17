/* Splits comma-separated lines into cells, with quoted cells and doubled quotes. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CELLS = 16, CELL = 32, LINE = 256 };

static const char *samples[] = {"plain", "\"Bolt, Nut & Co\"", "\"say \"\"hi\"\"\"", "",
                                "12.50", "\"a,b,c\"",          "two words"};

static void make_line(long id, char *line) {
    snprintf(line, LINE, "%ld", id);
    for (int i = 0; i < 3 + id % 5; i++) {
        strcat(line, ",");
        strcat(line, samples[(id * (i + 3) + i * i) % 11 % 7]);
    }
}

static int split_cells(const char *line, char cells[][CELL]) {
    enum { BARE, QUOTED, CLOSED } mode = BARE;
    int count = 0, length = 0;
    for (; *line; line++) {
        char c = *line;
        if (mode == QUOTED) {
            if (c == '"')
                mode = CLOSED;
            else
                cells[count][length++] = c;
        } else if (c == '"') {
            if (mode == CLOSED) cells[count][length++] = c;
            mode = QUOTED;
        } else if (c == ',') {
            cells[count++][length] = '\0';
            length = 0;
            mode = BARE;
        } else {
            cells[count][length++] = c;
            mode = BARE;
        }
    }
    cells[count][length] = '\0';
    return count + 1;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long count = strtol(argv[1], NULL, 10), total = 0, blank = 0, commas = 0, letters = 0;
    for (long id = 0; id < count; id++) {
        char line[LINE], cells[CELLS][CELL];
        make_line(id, line);
        int found = split_cells(line, cells);
        total += found;
        for (int i = 0; i < found; i++) {
            blank += cells[i][0] == '\0';
            commas += strchr(cells[i], ',') != NULL;
            letters += strlen(cells[i]);
        }
    }
    printf("%ld cells, %ld blank, %ld with a comma, %ld characters\n", total, blank, commas,
           letters);
    return 0;
}
