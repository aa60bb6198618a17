// Finds when a project ends and which tasks are on its longest chain of dependencies.
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int days, count, needs[3];
} Task;
typedef struct {
    int end, steps;
} Finish;

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10);
    Task *tasks = calloc(n, sizeof *tasks);
    if (!tasks) return 1;
    Finish *plan = calloc(n, sizeof *plan);
    if (!plan) return 1;
    for (long i = 0; i < n; i++) {
        long needs[] = {i - 1 - i % 5, i - 7 - i % 13, i - 30};
        tasks[i].days = 1 + i * 17 % 9;
        for (int k = 0; k < 3; k++)
            if (needs[k] >= 0) tasks[i].needs[tasks[i].count++] = needs[k];
    }
    Finish last = {0, 0};
    for (long i = 0; i < n; i++) {
        Finish latest = {0, 0};
        for (int k = 0; k < tasks[i].count; k++)
            if (plan[tasks[i].needs[k]].end > latest.end) latest = plan[tasks[i].needs[k]];
        plan[i] = (Finish){latest.end + tasks[i].days, latest.steps + 1};
        if (plan[i].end > last.end) last = plan[i];
    }
    printf("ends on day %d, after a chain of %d tasks\n", last.end, last.steps);
    free(tasks);
    free(plan);
}
