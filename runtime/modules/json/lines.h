// lines.h: the state of `json::lines`, which lines.c reads a line at a time and chunks.c in chunks.
#ifndef RILL_MODULES_JSON_LINES_H
#define RILL_MODULES_JSON_LINES_H

#include "modules/chunks/chunk.h"
#include "modules/io/input.h"
#include "modules/json/parser.h"

typedef struct {
    RillInput input;
    RillJsonParser parser;
    const RillSite *site;
    bool skip_invalid;

    bool has_record;           // A valid line that is not indented has been read.
    size_t early_values;       // How many valid lines were read until then.
    RillProvenance sole_array; // Set if the first file seems to be one array on a single line.

    size_t skipped;
    RillProvenance first_skipped;
    const char *first_skipped_layout; // Its `help_with_layout`.
} RillJsonLines;

extern const RillChunkFormat rill_json_chunks;

#endif
