// Scans both strands of made-up DNA, in all three frames, for runs from a start codon to a stop.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char complement(char base) {
    switch (base) {
    case 'A': return 'T';
    case 'C': return 'G';
    case 'G': return 'C';
    default: return 'A';
    }
}

static bool is(const char *codon, const char *name) { return memcmp(codon, name, 3) == 0; }

static void scan(const char *name, const char *strand, long length, int frame) {
    long start = -1, genes = 0, longest = 0;
    for (long at = frame; at < length - 2; at += 3) {
        const char *codon = strand + at;
        if (start < 0 && is(codon, "ATG")) {
            start = at;
        } else if (start >= 0 && (is(codon, "TAA") || is(codon, "TAG") || is(codon, "TGA"))) {
            long bases = at + 3 - start;
            if (bases >= 150) genes++;
            if (bases > longest) longest = bases;
            start = -1;
        }
    }
    printf("%s frame %d: %ld genes, the longest of %ld bases\n", name, frame, genes, longest);
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: genes LENGTH\n");
        return 2;
    }
    long length = strtol(argv[1], NULL, 10), seed = 1953;
    char *forward = calloc(length, 1), *backward = calloc(length, 1);
    if (!forward || !backward) return 1;
    for (long i = 0; i < length; i++) {
        forward[i] = "ACGT"[seed % 4];
        seed = seed * 48271 % 2147483647;
    }
    for (long i = 0; i < length; i++) backward[i] = complement(forward[length - 1 - i]);

    for (int frame = 0; frame < 3; frame++) scan("forward", forward, length, frame);
    for (int frame = 0; frame < 3; frame++) scan("backward", backward, length, frame);

    long strong = 0;
    for (long i = 0; i < length; i++) strong += forward[i] == 'G' || forward[i] == 'C';
    printf("%ld of %ld bases are G or C\n", strong, length);
    free(forward);
    free(backward);
    return 0;
}
