// Totals orders whose fields may be missing or of the wrong type.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// A field as a JSON reader would leave it: a string if it has text, and otherwise a number.
typedef struct {
    const char *key, *text;
    double number;
} Field;

static const Field orders[7][5] = {
    {{"item", "pen"}, {"quantity", NULL, 3}, {"price", NULL, 1.5}},
    {{"item", "ink"}, {"quantity", "2"}, {"price", NULL, 4.25}, {"discount", NULL, 0.5}},
    {{"item", "pad"}, {"price", NULL, 2}},
    {{"item", "clip"}, {"quantity", "many"}, {"price", NULL, 0.25}},
    {{"item", "tape"}, {"quantity", NULL, 1}, {"price", "3"}},
    {{"item", "glue"}, {"quantity", NULL, 6}, {"price", NULL, 2.75}, {"discount", NULL, 0.25}},
    {{"quantity", NULL, 4}, {"price", NULL, 8}},
};

static const Field *find(const Field *order, const char *key) {
    for (; order->key; order++)
        if (strcmp(order->key, key) == 0) return order;
    return NULL;
}

static bool amount_of(const Field *order, double *amount) {
    const Field *item = find(order, "item");
    if (!item || !item->text) return false;
    const Field *quantity = find(order, "quantity");
    if (!quantity) return false;
    double count = quantity->number;
    if (quantity->text) {
        char *end;
        count = strtod(quantity->text, &end);
        if (end == quantity->text || *end) return false;
    }
    const Field *price = find(order, "price");
    if (!price || price->text) return false;
    const Field *discount = find(order, "discount");
    *amount = count * price->number * (1 - (discount ? discount->number : 0));
    return true;
}

int main(int argc, char **argv) {
    double total = 0;
    long rejected = 0;
    for (long i = 0, n = atol(argv[1]); i < n; i++) {
        double amount;
        if (amount_of(orders[(i * i + i % 3) % 7], &amount))
            total += amount;
        else
            rejected++;
    }
    printf("total %.3f, %ld rejected\n", total, rejected);
}
