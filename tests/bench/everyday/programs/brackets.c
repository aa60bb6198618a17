// Checks whether the brackets in lines of code are balanced.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static const char *lines[] = {
    "total = sum(map(f, rows[1:(n - 1)])) * weights[i]",
    "if (a[i] > b[(j + 1) % n) swap(a, b)",
    "List<Map<Key, List<Value>>> index = make(size[0])",
    "print(format(table[row][column], width(3))",
    "((a + b) * (c - d)) / (e[f[g[0]]] + h(i(j)))",
};

static bool is_balanced(const char *line) {
    char open[128];
    int depth = 0;
    for (const char *p = line; *p; p++) {
        if (*p == '(' || *p == '[' || *p == '<') {
            open[depth++] = *p;
        } else if (*p == ')' || *p == ']' || *p == '>') {
            char partner = *p == ')' ? '(' : *p == ']' ? '[' : '<';
            if (depth == 0 || open[--depth] != partner) return false;
        }
    }
    return depth == 0;
}

int main(int argc, char **argv) {
    long balanced = 0;
    for (long i = 0, n = atol(argv[1]); i < n; i++) balanced += is_balanced(lines[i * i % 7 % 5]);
    printf("%ld balanced\n", balanced);
}
