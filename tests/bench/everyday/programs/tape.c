// Interprets a Brainfuck program of three nested loops.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv) {
    char load[256] = "", code[1024];
    memset(load, '+', atoi(argv[1]) % 256);
    int length =
        snprintf(code, sizeof code, "%s[>%s[>%s[>+>+++<<-]>>>+<<<<-]<-]", load, load, load);

    // For each bracket, the position of its partner.
    int partner[1024], open[16], depth = 0;
    for (int i = 0; i < length; i++) {
        if (code[i] == '[') open[depth++] = i;
        if (code[i] == ']') {
            partner[i] = open[--depth];
            partner[partner[i]] = i;
        }
    }

    int cells[16] = {0}, head = 0;
    for (int pc = 0; pc < length; pc++) {
        switch (code[pc]) {
        case '+': cells[head] = (cells[head] + 1) % 256; break;
        case '-': cells[head] = (cells[head] + 255) % 256; break;
        case '>': head++; break;
        case '<': head--; break;
        case '[': pc = cells[head] == 0 ? partner[pc] : pc; break;
        case ']': pc = cells[head] != 0 ? partner[pc] : pc; break;
        }
    }
    for (int i = 0; i < 6; i++) printf("%d%c", cells[i], i < 5 ? ' ' : '\n');
}
