// A Turing machine, given as a table of rules, checks a palindrome by rubbing out its ends.
#include <stdio.h>
#include <stdlib.h>

typedef enum { A, B, BLANK } Symbol;
typedef enum { START, HAD_A, HAD_B, WANT_A, WANT_B, BACK, YES, NO } State;
typedef struct {
    Symbol write;
    int move;
    State next;
} Rule;

static const Rule rules[][3] = {
    [START] = {{BLANK, 1, HAD_A}, {BLANK, 1, HAD_B}, {BLANK, 0, YES}},
    [HAD_A] = {{A, 1, HAD_A}, {B, 1, HAD_A}, {BLANK, -1, WANT_A}},
    [HAD_B] = {{A, 1, HAD_B}, {B, 1, HAD_B}, {BLANK, -1, WANT_B}},
    [WANT_A] = {{BLANK, -1, BACK}, {B, 0, NO}, {BLANK, 0, YES}},
    [WANT_B] = {{A, 0, NO}, {BLANK, -1, BACK}, {BLANK, 0, YES}},
    [BACK] = {{A, -1, BACK}, {B, -1, BACK}, {BLANK, 1, START}},
};

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = atol(argv[1]), at = 1, steps = 0;
    Symbol *tape = malloc((2 * n + 2) * sizeof *tape);
    tape[0] = tape[2 * n + 1] = BLANK;
    for (long i = 0; i < n; i++) tape[1 + i] = tape[2 * n - i] = i * i % 7 < 2 ? A : B;
    State state = START;
    for (; state < YES; steps++) {
        const Rule *action = &rules[state][tape[at]];
        tape[at] = action->write;
        at += action->move;
        state = action->next;
    }
    printf("%s after %ld steps\n", state == YES ? "yes" : "no", steps);
}
