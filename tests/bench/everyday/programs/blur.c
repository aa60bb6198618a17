// Blurs a noisy square picture again and again with a 3 by 3 kernel, and reports its contrast.
#include <stdio.h>
#include <stdlib.h>

static void blur(const double *picture, double *out, long size) {
    for (long y = 0; y < size; y++) {
        const double *above = picture + (y > 0 ? y - 1 : 0) * size;
        const double *row = picture + y * size;
        const double *below = picture + (y + 1 < size ? y + 1 : y) * size;
        for (long x = 0; x < size; x++) {
            long left = x > 0 ? x - 1 : 0, right = x + 1 < size ? x + 1 : x;
            double corners = above[left] + above[right] + below[left] + below[right];
            double sides = above[x] + below[x] + row[left] + row[right];
            out[y * size + x] = (corners + 2 * sides + 4 * row[x]) / 16;
        }
    }
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fprintf(stderr, "usage: blur SIZE PASSES\n");
        return 2;
    }
    long size = strtol(argv[1], NULL, 10), passes = strtol(argv[2], NULL, 10);
    long count = size * size;
    double *picture = calloc(count, sizeof *picture), *spare = calloc(count, sizeof *spare);
    if (!picture || !spare) return 1;

    long seed = 2024;
    for (long i = 0; i < count; i++) {
        picture[i] = seed % 256;
        seed = seed * 48271 % 2147483647;
    }
    for (long pass = 0; pass < passes; pass++) {
        blur(picture, spare, size);
        double *old = picture;
        picture = spare;
        spare = old;
    }

    double darkest = picture[0], brightest = picture[0];
    long bright = 0;
    for (long i = 0; i < count; i++) {
        if (picture[i] < darkest) darkest = picture[i];
        if (picture[i] > brightest) brightest = picture[i];
        if (picture[i] > 128) bright++;
    }
    printf("darkest %.3f, brightest %.3f\n", darkest, brightest);
    printf("%ld of %ld pixels are bright\n", bright, count);
    free(picture);
    free(spare);
    return 0;
}
