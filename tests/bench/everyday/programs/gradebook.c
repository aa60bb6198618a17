// Grades students on their homework without its worst mark and on an exam, and names the best.
#include <stdio.h>
#include <stdlib.h>

enum { MARKS = 6 };
typedef struct {
    char name[32];
    double homework[MARKS], exam;
} Student;
typedef struct {
    const char *name;
    double score;
    char grade;
} Result;

static char letter(double score) {
    return score >= 85 ? 'A' : score >= 70 ? 'B' : score >= 55 ? 'C' : 'F';
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = atol(argv[1]);
    Student *students = malloc(n * sizeof *students);
    for (long id = 0; id < n; id++) {
        snprintf(students[id].name, sizeof students[id].name, "student%ld", id);
        for (int k = 1; k <= MARKS; k++)
            students[id].homework[k - 1] = 40 + (id * (k + 6) + k * k * 13) % (55 + k);
        students[id].exam = 35 + id * 7919 % 66;
    }
    Result *report = malloc(n * sizeof *report);
    for (long i = 0; i < n; i++) {
        const Student *student = &students[i];
        double sum = 0, worst = student->homework[0];
        for (int k = 0; k < MARKS; k++) {
            sum += student->homework[k];
            if (student->homework[k] < worst) worst = student->homework[k];
        }
        double average = (sum - worst) / (MARKS - 1), score = 0.4 * average + 0.6 * student->exam;
        report[i] = (Result){student->name, score, letter(score)};
    }
    long grades[128] = {0};
    const Result *best = report;
    for (long i = 0; i < n; i++) {
        grades[(int)report[i].grade]++;
        if (report[i].score > best->score) best = &report[i];
    }
    printf("%ld with an A, %ld failed, %s has %.2f\n", grades['A'], grades['F'], best->name,
           best->score);
}
