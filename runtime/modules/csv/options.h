// options.h: the options of `csv::rows`, checked and in the form that the reader uses.
#ifndef RILL_MODULES_CSV_OPTIONS_H
#define RILL_MODULES_CSV_OPTIONS_H

#include "modules/csv/cell.h"

// One entry of the option `types`.
typedef struct {
    RillValue name;
    RillKind kind;
    RillValue fallback; // The field's default, for an empty cell or a missing column; or unset.
} RillCsvType;

typedef struct {
    char delimiter; // 0 to detect it.
    bool header, ragged;
    RillValue quote;   // A bool, or unset.
    RillValue comment; // What a comment line starts with, or unset.
    RillValue names;   // A list of distinct strings, or unset.
    RillValue nulls;   // A list of the strings that a typed column reads as empty, or unset.
    double skip;
    const RillCsvType *types;
    size_t type_count;
    RillCellSpelling spelling;
} RillCsvOptions;

// `options` may be unset. A bad one is a catchable #INVALID_INPUT.
RillCsvOptions rill_csv_options(RillAt at, RillValue options);

// The option `delimiter` as a character; 0 if it is unset.
char rill_csv_delimiter_option(RillAt at, RillValue option);
// Halts unless the option `names`, which may be unset, is a list of distinct strings.
void rill_csv_check_names_option(RillAt at, RillValue names);

#endif
