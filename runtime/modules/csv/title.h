// title.h: telling a title above a table from the header of a single column.
//
// Both start with a line that has no delimiter, and the cells of a single column may hold anything.
// So the question is whether the lines below look like a table of their own.
#ifndef RILL_MODULES_CSV_TITLE_H
#define RILL_MODULES_CSV_TITLE_H

#include <rill/rill.h>

// A table is looked for within so many lines below a title.
enum { RILL_TITLE_LINES = 8 };

// If the first of these lines looks like a header and the others like its rows, gives the number of
// its columns; else 0. The lines must be padded as decode.h says, and at most RILL_TITLE_LINES.
size_t rill_csv_table_width(const RillValue *lines, size_t count);

#endif
