// columns.h: from the names of a table's columns to the dict that each of its rows becomes.
//
// A column that the option `types` matches takes the name that it has there, so a script says
// `$.unit_price` whether the file has `Unit Price` or `UNIT_PRICE`.
#ifndef RILL_MODULES_CSV_COLUMNS_H
#define RILL_MODULES_CSV_COLUMNS_H

#include "core/provenance.h"
#include "modules/csv/options.h"

typedef struct {
    size_t slot; // At or past `count` if the file lacks the column, and the default stands in.
    RillKind kind;
    RillValue if_empty;
    RillValue heading; // As the file has it.
} RillTypedColumn;

typedef struct {
    const RillShape *shape;
    size_t count; // Of the file's named columns, which come first in the shape.
    const RillTypedColumn *typed;
    size_t typed_count;
} RillCsvColumns;

// Halts, naming the header's place, if a name is repeated or a typed column is not found.
RillCsvColumns rill_csv_columns(RillAt at, const RillProvenance *header, const RillValue *names,
                                size_t count, const RillCsvOptions *options);

// The value of a typed column's cell, or unset if it is bad. May be called on any thread.
RillValue rill_csv_typed_value(const RillTypedColumn *column, RillValue cell,
                               const RillCsvOptions *options);
_Noreturn void rill_csv_halt_on_cell(RillAt at, const RillProvenance *row,
                                     const RillTypedColumn *column, RillValue cell,
                                     const RillCsvOptions *options);

#endif
