// lines.h: the numbers that move in a straight line as a loop goes round.
//
// `$y * $width + $x - 1`, in the loop over `$x`, is `start + step * round` for two integers that
// can be computed before the loop. If the script's own numbers are not small and whole, that code
// leaves the loop's span (rill/spans.h) empty.
#ifndef RILLC_REFINE_LINES_H
#define RILLC_REFINE_LINES_H

#include "typed/compose.h"

typedef struct {
    Operand start, step;
} Line;

typedef struct {
    const Stmt *loop;
    const Stmt **setters; // By local: a statement in the loop that sets it; or NULL.
    Composer before;      // The code ahead of the loop,
    Operand span;         // which has made this.
} Lines;

bool is_invariant(const Lines *lines, Operand operand);
bool is_line(const Lines *lines, Operand number);
// The number must be one.
Line line_of(const Lines *lines, Operand number);
// An integer that does not change.
Line level_line(const Lines *lines, Operand integer);
// `a - b + constant`.
Line line_difference(const Lines *lines, Line a, Line b, int constant);
// Cuts the span down to the rounds in which the line is not below 0.
void require_natural(const Lines *lines, Line line);
// `start + step * round`.
Operand point_on(const Composer *c, Line line, Operand round, const Type *type);

#endif
