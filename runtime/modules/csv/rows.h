// rows.h: the state of `csv::rows`, which rows.c reads a record at a time and chunks.c in chunks.
#ifndef RILL_MODULES_CSV_ROWS_H
#define RILL_MODULES_CSV_ROWS_H

#include "modules/chunks/chunk.h"
#include "modules/csv/columns.h"
#include "modules/csv/table.h"

typedef struct {
    RillCsvTable table;
    RillCsvColumns columns; // Of the current file; all zero while rows are lists.
} RillCsvRows;

// Why a record makes no row.
typedef struct {
    size_t width;                  // If that is wrong: how many cells it seems to have.
    const RillTypedColumn *column; // Or else the column of a bad cell,
    RillValue cell;                // and its text.
} RillCsvFault;

// The dict or the list that a record becomes; or unset, with `fault` filled in. For any thread.
RillValue rill_csv_row(const RillCsvRecord *record, const RillCsvColumns *columns,
                       const RillCsvOptions *options, RillCsvFault *fault);

extern const RillChunkFormat rill_csv_chunks;

#endif
