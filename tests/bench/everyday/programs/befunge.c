// Interprets a two-dimensional Befunge program that adds up squares modulo 729.
#include <stdio.h>
#include <stdlib.h>

static const char *const code[] = {
    "0&>:!#v_:0s:*+99*9*%0g1-v",
    "  ^                     <",
    "      >$@                ",
};

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    double input = strtod(argv[1], NULL), stack[64] = {0}, cells[4] = {0};
    int x = 0, y = 0, dx = 1, dy = 0, top = -1;
    long steps = 0;
    for (char op; (op = code[y][x]) != '@'; x += dx, y += dy, steps++) {
        switch (op) {
        case ' ': break;
        case '+':
            top--;
            stack[top] += stack[top + 1];
            break;
        case '-':
            top--;
            stack[top] -= stack[top + 1];
            break;
        case '*':
            top--;
            stack[top] *= stack[top + 1];
            break;
        case '%':
            top--;
            stack[top] = (long)stack[top] % (long)stack[top + 1];
            break;
        case '!': stack[top] = stack[top] == 0; break;
        case ':':
            top++;
            stack[top] = stack[top - 1];
            break;
        case '$': top--; break;
        case '&': stack[++top] = input; break;
        case 's':
            top -= 2;
            cells[(int)stack[top + 2]] = stack[top + 1];
            break;
        case 'g': stack[top] = cells[(int)stack[top]]; break;
        case '>':
            dx = 1;
            dy = 0;
            break;
        case '<':
            dx = -1;
            dy = 0;
            break;
        case '^':
            dx = 0;
            dy = -1;
            break;
        case 'v':
            dx = 0;
            dy = 1;
            break;
        case '_':
            dx = stack[top--] == 0 ? 1 : -1;
            dy = 0;
            break;
        case '#':
            x += dx;
            y += dy;
            break;
        default:
            if (op < '0' || op > '9') return 1;
            stack[++top] = op - '0';
        }
    }
    printf("%.0f after %ld steps\n", stack[top], steps);
    return 0;
}
