// Walks a firm's books and its bank statement side by side, and lists the entries on which they
// differ.
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    long id;
    double cents;
} Entry;
typedef enum { UNCLEARED, UNBOOKED, AMOUNT } Kind;
typedef struct {
    Kind kind;
    long id;
    double gap;
} Issue;

static Entry entry(long id) { return (Entry){id, 100 + id * 7919 % 90000}; }

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = atol(argv[1]), booked = 0, banked = 0, count = 0;
    Entry *books = malloc(n * sizeof *books), *bank = malloc(n * sizeof *bank);
    for (long id = 0; id < n; id++)
        if (id % 53 != 7) books[booked++] = entry(id);
    for (long id = 0; id < n; id++) {
        if (id % 41 == 3) continue;
        Entry cleared = entry(id);
        if (id % 29 == 0) cleared.cents -= 35;
        bank[banked++] = cleared;
    }
    Issue *issues = malloc(n * sizeof *issues);
    for (long i = 0, j = 0; i < booked && j < banked;) {
        Entry ours = books[i], theirs = bank[j];
        if (ours.id < theirs.id) {
            issues[count++] = (Issue){UNCLEARED, ours.id, ours.cents};
            i++;
        } else if (ours.id > theirs.id) {
            issues[count++] = (Issue){UNBOOKED, theirs.id, -theirs.cents};
            j++;
        } else {
            if (ours.cents != theirs.cents)
                issues[count++] = (Issue){AMOUNT, ours.id, ours.cents - theirs.cents};
            i++;
            j++;
        }
    }
    long amounts = 0;
    double apart = 0;
    for (long i = 0; i < count; i++) {
        amounts += issues[i].kind == AMOUNT;
        apart += issues[i].gap;
    }
    printf("%ld issues, %ld of amount, %.0f cents apart\n", count, amounts, apart);
}
