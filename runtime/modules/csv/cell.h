// cell.h: the text of one cell as a number, a datetime or another type.
//
// Nothing here halts for a bad cell, since only the caller knows where it stood. Every function may
// be called on any thread.
#ifndef RILL_MODULES_CSV_CELL_H
#define RILL_MODULES_CSV_CELL_H

#include "modules/time/timestamp.h"

#define RILL_CELL_KINDS                                                                            \
    (RILL_IS(STRING) | RILL_IS(NUMBER) | RILL_IS(BOOL) | RILL_IS(DATETIME) | RILL_IS(DURATION))

// How a table spells its values.
typedef struct {
    char decimal;        // `.` or `,`.
    RillValue thousands; // One character; or unset, where digits are not grouped.
    RillTimeSpelling time;
} RillCellSpelling;

// The value of a cell as `kind`, one of RILL_CELL_KINDS. Gives `if_empty` for a cell of nothing but
// blanks, and unset for one that is not of that kind.
RillValue rill_csv_convert_cell(RillValue cell, RillKind kind, const RillCellSpelling *spelling,
                                RillValue if_empty);

// For a cell that gave unset: sets the help line for the caller's halt.
void rill_csv_help_with_cell(RillValue cell, RillKind kind, const RillCellSpelling *spelling);

#endif
