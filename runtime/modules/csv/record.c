#include "modules/csv/record.h"

#include "core/list.h"
#include "modules/block.h"

#include <ctype.h>

// Cells

static void grow(RillCsvRecord *record) {
    record->capacity = 2 * record->capacity + 16;
    RillValue *cells = rill_new_items(record->capacity);
    if (record->count) memcpy(cells, record->cells, record->count * sizeof *cells);
    record->cells = cells;
}

// The first `byte`, or `end`. Cells are too short for memchr to repay its call.
static inline const char *find(const char *p, const char *end, char byte) {
    for (; p < end; p += RILL_BLOCK_SIZE) {
        unsigned found = rill_block_find(rill_block_load(p), byte);
        if (!found) continue;
        p += __builtin_ctz(found);
        break;
    }
    return p < end ? p : end;
}

static inline RillValue slice(RillValue line, const char *start, const char *stop) {
    return rill_string_view(start, stop - start, line.head & RILL_ASCII);
}

static const char *skip_blanks(const char *p, const char *end, char delimiter) {
    while (p < end && *p == ' ' && delimiter != ' ') p++;
    return p;
}

// Starts within the quotes, and gives the place after them; NULL if the line ends first.
static const char *read_quoted(RillCsvRecord *record, RillValue line, const char *p,
                               RillValue *cell) {
    const char *end = line.text + rill_length(line), *quote = find(p, end, '"');
    for (; quote < end && quote[1] == '"'; quote = find(p, end, '"')) {
        rill_text_add_string(&record->quoted, slice(line, p, quote + 1));
        p = quote + 2;
    }
    *cell = slice(line, p, quote);
    record->open = quote == end;
    if (!record->open && record->quoted.length == 0) return quote + 1;

    rill_text_add_string(&record->quoted, *cell);
    if (record->open) {
        rill_text_add_char(&record->quoted, '\n');
        return NULL;
    }
    *cell = rill_text_finish(&record->quoted);
    return quote + 1;
}

// Reads the cell at `start`, which is open already or starts with a quote or a blank. Gives the
// place after it; `start` if it is not quoted after all; or NULL, having set `*status`.
static const char *try_quoted(RillCsvRecord *record, RillValue line, const char *start,
                              char delimiter, RillCsvStatus *status) {
    const char *end = line.text + rill_length(line), *p = start;
    bool may_be_text = false;
    if (!record->open) {
        p = skip_blanks(start, end, delimiter);
        if (p == end || *p != '"' || record->quoting == RILL_QUOTES_NONE) return start;
        may_be_text = p++ > start || record->quoting == RILL_QUOTES_IF_CLOSED;
    }
    p = read_quoted(record, line, p, &record->cells[record->count]);
    record->doubtful = !p && may_be_text ? start : NULL;
    if (p && record->quoting == RILL_QUOTES_STRICT) p = skip_blanks(p, end, delimiter);
    if (p && (p == end || *p == delimiter)) return p;
    if (p && may_be_text) return start;
    *status = p ? RILL_CSV_TEXT_AFTER_QUOTE : RILL_CSV_OPEN;
    return NULL;
}

// Adds the cells from `p` on. A quote in the cell at `plain`, which may be NULL, is only text.
static RillCsvStatus add_cells(RillCsvRecord *record, RillValue line, const char *p, char delimiter,
                               const char *plain) {
    const char *end = line.text + rill_length(line);
    if (!delimiter) delimiter = '\n'; // No line holds one.
    for (;; p++) {
        if (RILL_UNLIKELY(record->count == record->capacity)) grow(record);
        const char *start = p;
        if ((record->open || *p == '"' || *p == ' ') && p != plain) {
            RillCsvStatus status;
            p = try_quoted(record, line, start, delimiter, &status);
            if (!p) return status;
        }
        if (p == start) {
            p = find(p, end, delimiter);
            record->cells[record->count] = slice(line, start, p);
        }
        record->count++;
        if (p == end) return RILL_CSV_COMPLETE;
    }
}

RillCsvStatus rill_csv_add_line(RillCsvRecord *record, RillValue line, char delimiter) {
    if (!record->open) record->count = 0;
    return add_cells(record, line, line.text, delimiter, NULL);
}

RillCsvStatus rill_csv_dismiss_quote(RillCsvRecord *record, RillValue line, char delimiter) {
    RILL_ASSERT(record->open && record->doubtful);
    record->open = false;
    record->quoted = (RillText){0};
    return add_cells(record, line, record->doubtful, delimiter, record->doubtful);
}

const char *rill_csv_closing_quote(RillValue line) {
    const char *end = line.text + rill_length(line), *quote = find(line.text, end, '"');
    while (quote < end && quote[1] == '"') quote = find(quote + 2, end, '"');
    return quote < end ? quote + 1 : NULL;
}

// Delimiters

// In the order in which they win a tie: text is likeliest to hold a comma.
static const char candidates[] = "\t;|,";
enum { CANDIDATE_COUNT = sizeof candidates - 1, COMMA = CANDIDATE_COUNT - 1 };

typedef struct {
    size_t of[CANDIDATE_COUNT];
    size_t total, decimal_commas;
} Tally;

static Tally tally_of(RillValue line, bool has_quoting) {
    Tally tally = {0};
    bool quoted = false, may_quote = true;
    for (size_t i = 0; i < rill_length(line); i++) {
        const char *p = line.text + i, *candidate = memchr(candidates, *p, CANDIDATE_COUNT);
        bool is_quote = has_quoting && *p == '"' && (quoted || may_quote);
        quoted ^= is_quote;
        may_quote = is_quote || candidate || (may_quote && *p == ' ');
        if (quoted || !candidate) continue;
        tally.of[candidate - candidates]++;
        tally.total++;
        tally.decimal_commas +=
            *p == ',' && i > 0 && isdigit((unsigned char)p[-1]) && isdigit((unsigned char)p[1]);
    }
    return tally;
}

// The most frequent candidate among those that `next` has as often; or -1.
static int most_frequent(const Tally *tally, const Tally *next) {
    int best = -1;
    for (int i = 0; i < CANDIDATE_COUNT; i++) {
        if (tally->of[i] == 0 || tally->of[i] != next->of[i]) continue;
        if (best < 0 || tally->of[i] > tally->of[best]) best = i;
    }
    return best;
}

char rill_csv_detect_delimiter(RillValue line, bool has_quoting, RillValue (*peek)(void *data),
                               void *data) {
    Tally tally = tally_of(line, has_quoting);
    int best = most_frequent(&tally, &tally);
    if (best < 0) return 0;
    if (tally.of[best] == tally.total) return candidates[best];

    if (tally.decimal_commas == tally.of[COMMA]) tally.of[COMMA] = 0; // As in `1,5;2,5`.
    Tally next = peek ? tally_of(peek(data), has_quoting) : tally;
    best = most_frequent(&tally, &next);
    return candidates[best < 0 ? most_frequent(&tally, &tally) : best];
}

char rill_csv_delimiter_after_quotes(RillValue line) {
    const char *after = rill_csv_closing_quote(line);
    bool more = after && after < line.text + rill_length(line);
    return more && memchr(candidates, *after, CANDIDATE_COUNT) ? *after : 0;
}
