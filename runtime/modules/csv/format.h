// format.h: cells to one line of CSV that a spreadsheet will not run.
#ifndef RILL_MODULES_CSV_FORMAT_H
#define RILL_MODULES_CSV_FORMAT_H

#include <rill/rill.h>

typedef struct {
    char delimiter;
    bool raw; // A cell that looks like a formula is left as it is.
} RillCsvStyle;

// From the options `delimiter` and `raw`, either of which may be unset.
RillCsvStyle rill_csv_style(RillAt at, RillValue delimiter, RillValue raw);
// The line, without its end, for a list or a tuple.
RillValue rill_csv_line(RillAt at, RillValue cells, RillCsvStyle style);

#endif
