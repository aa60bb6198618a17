// reader.h: JSON from a file, a value or a punctuation mark at a time, whatever its layout.
//
// Only the value in hand is in memory, so a caller can walk the outside of a huge document and
// parse the parts that it wants. A value is given as soon as its last byte has arrived. A reader
// starts zeroed but for `input`; any fault is a catchable halt that names its line and column.
#ifndef RILL_MODULES_JSON_READER_H
#define RILL_MODULES_JSON_READER_H

#include "modules/io/input.h"
#include "modules/json/parser.h"

typedef struct {
    RillInput input; // First, so that `rill_input_close` takes a reader.
    RillJsonParser parser;
    size_t column;         // How many characters of the current line have been taken.
    RillProvenance latest; // Of the value that was read last.
} RillJsonReader;

enum { RILL_JSON_END = -1 };

// Moves on to the next file; false when there is none. Call it before the first one too.
bool rill_json_next_file(RillAt at, RillJsonReader *reader);
// Passes over white space, and gives the next byte without taking it; or RILL_JSON_END.
int rill_json_peek(RillAt at, RillJsonReader *reader);
// Takes the next character if, after white space, it is `mark`.
bool rill_json_take(RillAt at, RillJsonReader *reader, char mark);
RillValue rill_json_next_value(RillAt at, RillJsonReader *reader);

// Where the reader stands, with the text that has arrived from there on.
RillProvenance rill_json_place(const RillJsonReader *reader);
// Halts because what comes next is not the `expected`, as in "`,` or `]`".
_Noreturn void rill_json_refuse(RillAt at, const RillJsonReader *reader, const char *expected);
// A RillLocate for the value that was read last. Takes a reader, or a struct that starts with one.
bool rill_json_locate(void *reader, RillProvenance *provenance);

#endif
