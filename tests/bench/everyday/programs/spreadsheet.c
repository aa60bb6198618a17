// Recalculates a small spreadsheet, whose formulas name other cells, for many values of its input.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum { INPUT, VALUE, SUM, PRODUCT, MAX, MINUS } Op;
typedef struct {
    const char *name;
    Op op;
    double value;
    const char *of[2];
} Cell;

static const Cell cells[] = {
    {"units", INPUT},
    {"price", VALUE, 12.5},
    {"cost", VALUE, 7.25},
    {"rent", VALUE, 900},
    {"rate", VALUE, 0.25},
    {"zero", VALUE, 0},
    {"sales", PRODUCT, .of = {"units", "price"}},
    {"parts", PRODUCT, .of = {"units", "cost"}},
    {"outlay", SUM, .of = {"parts", "rent"}},
    {"profit", MINUS, .of = {"sales", "outlay"}},
    {"taxable", MAX, .of = {"profit", "zero"}},
    {"tax", PRODUCT, .of = {"taxable", "rate"}},
    {"net", MINUS, .of = {"profit", "tax"}},
};

enum { SLOTS = 64 };
static const Cell *sheet[SLOTS];

static const Cell **slot(const char *name) {
    unsigned hash = 5381;
    for (const char *c = name; *c; c++) hash = hash * 33 + *c;
    while (sheet[hash % SLOTS] && strcmp(sheet[hash % SLOTS]->name, name) != 0) hash++;
    return &sheet[hash % SLOTS];
}

static double evaluate(const char *name, double input) {
    const Cell *cell = *slot(name);
    if (cell->op == INPUT) return input;
    if (cell->op == VALUE) return cell->value;
    double a = evaluate(cell->of[0], input), b = evaluate(cell->of[1], input);
    switch (cell->op) {
    case SUM: return a + b;
    case PRODUCT: return a * b;
    case MAX: return a > b ? a : b;
    default: return a - b;
    }
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    for (size_t i = 0; i < sizeof cells / sizeof *cells; i++) *slot(cells[i].name) = &cells[i];
    double total = 0;
    for (long i = 0, n = atol(argv[1]); i < n; i++) total += evaluate("net", i % 1000);
    printf("total %.4f\n", total);
}
