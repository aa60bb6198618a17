// Orders tasks after those they wait for, by Kahn's method, and finds when the last one ends.
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int hours, count, unlocks[3];
} Task;

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    int n = atoi(argv[1]);
    Task *tasks = calloc(n, sizeof *tasks);
    int *waiting = calloc(n, sizeof *waiting), *start = calloc(n, sizeof *start),
        *queue = calloc(n, sizeof *queue);
    for (long id = 0; id < n; id++) {
        int gaps[] = {1 + id % 5, 7 + id * 31 % 101, 200 + id * 17 % 1009};
        tasks[id].hours = 1 + id * 7 % 9;
        for (int i = 0; i < 3; i++)
            if (id + gaps[i] < n) tasks[id].unlocks[tasks[id].count++] = id + gaps[i];
    }
    for (int id = 0; id < n; id++)
        for (int i = 0; i < tasks[id].count; i++) waiting[tasks[id].unlocks[i]]++;
    int queued = 0, last = 0;
    for (int id = 0; id < n; id++)
        if (waiting[id] == 0) queue[queued++] = id;
    for (int at = 0; at < queued; at++) {
        const Task *task = &tasks[queue[at]];
        int end = start[queue[at]] + task->hours;
        for (int i = 0; i < task->count; i++) {
            int next = task->unlocks[i];
            if (end > start[next]) start[next] = end;
            if (--waiting[next] == 0) queue[queued++] = next;
        }
    }
    for (int id = 0; id < n; id++)
        if (start[id] + tasks[id].hours > last) last = start[id] + tasks[id].hours;
    printf("%d tasks, done after %d hours\n", queued, last);
}
