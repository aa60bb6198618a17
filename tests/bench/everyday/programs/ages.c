// Converts the ages typed into a form, and counts those that are malformed or out of range.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    long sum = 0, bad = 0, old = 0;
    for (long i = 0; i < n; i++) {
        char text[32], *end;
        if (i % 13 == 0)
            strcpy(text, "unknown");
        else if (i % 17 == 0)
            snprintf(text, sizeof text, "%ld years", i % 90);
        else
            snprintf(text, sizeof text, "%ld", i * 7 % 140);
        long age = strtol(text, &end, 10);
        if (end == text || *end)
            bad++;
        else if (age > 120)
            old++;
        else
            sum += age;
    }
    printf("%ld years in all, %ld malformed, %ld out of range\n", sum, bad, old);
}
