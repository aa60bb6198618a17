/* Interprets a two-dimensional stack language like Befunge. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 21, HEIGHT = 3 };

static const char *code[HEIGHT] = {
    ">:!#v_::*99*8*%r+s1-v",
    "^                   <",
    "    >r@              ",
};

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    double stack[64] = {strtod(argv[1], NULL)}, reg = 0;
    int top = 0, x = 0, y = 0, dx = 1, dy = 0;
    long steps = 0;
    for (bool running = true; running; steps++) {
        char op = code[y][x];
        switch (op) {
        case ' ': break;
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
        case 'r': stack[++top] = reg; break;
        case 's': reg = stack[top--]; break;
        case '_':
            dx = stack[top--] == 0 ? 1 : -1;
            dy = 0;
            break;
        case '#':
            x += dx;
            y += dy;
            break;
        default:
            if (op >= '0' && op <= '9')
                stack[++top] = op - '0';
            else
                running = false;
        }
        x = (x + dx + WIDTH) % WIDTH;
        y = (y + dy + HEIGHT) % HEIGHT;
    }
    printf("result %.0f after %ld steps\n", stack[top], steps);
    return 0;
}
