// Works out the fines on late library books, and reports them by branch.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int branch, kept;
    bool child;
} Book;

static int fine(Book book) {
    int pence = (book.kept - 21) * (book.child ? 5 : 20);
    return pence < 400 ? pence : 400;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    static const char *branches[] = {"Central", "Docks", "Hill", "North", "Park"};
    Book *books = calloc(n, sizeof *books);
    if (!books) return 1;
    for (long i = 0; i < n; i++) books[i] = (Book){(i * 7 + i % 11) % 5, i * 37 % 53, i % 6 == 0};
    long late[5] = {0}, pence[5] = {0};
    for (long i = 0; i < n; i++) {
        if (books[i].kept <= 21) continue;
        late[books[i].branch]++;
        pence[books[i].branch] += fine(books[i]);
    }
    for (int b = 0; b < 5; b++)
        if (late[b]) printf("%s: %ld late, %ld pence\n", branches[b], late[b], pence[b]);
    free(books);
}
