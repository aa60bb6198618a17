// chunks.c: the chunks of `csv::rows`.
//
// Most chunks are *grids*: all quotes are in order, and every record is a row with the same number
// of cells. The marks of a grid are the ends of its cells, so the cell of any row and column is
// found by its number, and cells that the front does not read are never looked at. Any other chunk
// is read a record at a time, as the ordinary reader would, and its rows are built whole.
#include "core/dict.h"
#include "core/list.h"
#include "modules/csv/rows.h"
#include "modules/csv/title.h"

#include <rill/inline.h>

// A column that has to be looked at: the front reads it, or its type must be checked, or both.
typedef struct {
    size_t column;
    size_t member;                // Its place in a row; 0 if the front does not read it.
    const RillTypedColumn *typed; // Or NULL.
} Pick;

typedef struct {
    RillCsvTable table; // A copy, for its options, its delimiter and its quoting.
    RillCsvColumns columns;
    char delimiter; // A line end, in a table of one column.
    size_t width;   // Of a grid. Any columns beyond the named ones must be empty.
    size_t pick_count;
    Pick picks[];
} Layout;

typedef struct {
    RillCsvRecord record;
    bool is_grid; // If so, the chunk's position counts rows and not bytes.
    bool has_escapes;
    size_t batch; // The first row of a grid's current batch.
} Scratch;

static RillQuoting quoting_of(const Layout *layout) { return layout->table.record.quoting; }

// Preparing

static bool is_at_rest(const void *reader) {
    const RillCsvTable *table = reader;
    return table->records > RILL_TITLE_LINES && table->lines.first == table->lines.end;
}

// The column that a key or an index stands for; or -1.
static ptrdiff_t column_of(const Layout *layout, RillValue key) {
    const RillShape *shape = layout->columns.shape;
    if (shape) return rill_kind(key) == RILL_STRING ? rill_shape_find(shape, key) : -1;
    bool is_within = rill_kind(key) == RILL_NUMBER && key.number < (double)layout->width;
    return is_within ? (ptrdiff_t)key.number : -1;
}

static Pick *pick_for(Layout *layout, size_t column) {
    for (size_t i = 0; i < layout->pick_count; i++)
        if (layout->picks[i].column == column) return &layout->picks[i];
    layout->picks[layout->pick_count].column = column;
    return &layout->picks[layout->pick_count++];
}

static const void *prepare(const void *reader, const RillScanPlan *plan, RillValue sample) {
    (void)sample;
    const RillCsvRows *rows = reader;
    size_t most_picks = plan->row_width + rows->columns.typed_count;
    Layout *layout = rill_alloc(sizeof *layout + most_picks * sizeof(Pick));
    layout->table = rows->table;
    layout->columns = rows->columns;
    layout->delimiter = rows->table.delimiter ? rows->table.delimiter : '\n';
    layout->width = rill_maximum(rows->table.record.count, rows->columns.count);
    for (size_t i = plan->members[0].first_child; i; i = plan->members[i].next_sibling) {
        ptrdiff_t column = column_of(layout, plan->members[i].key);
        if (column >= 0) pick_for(layout, column)->member = i;
    }
    for (size_t i = 0; i < rows->columns.typed_count; i++)
        pick_for(layout, rows->columns.typed[i].slot)->typed = &rows->columns.typed[i];
    return layout;
}

// A line end is within a cell if an odd number of quotes come before it. Stray quotes spoil that
// count, and at worst the chunk then ends within a cell and is declined.
static size_t cut(const void *layout, const char *text, size_t length) {
    const char *last = memrchr(text, '\n', length);
    if (!last) return 0;
    const RillScanners *scanners = rill_scanners();
    bool is_quoted = quoting_of(layout) == RILL_QUOTES_STRICT &&
                     scanners->count_byte(text, last - text, '"') % 2;
    for (const char *end = last, *earlier; is_quoted && (earlier = memrchr(text, '\n', end - text));
         end = earlier) {
        if (scanners->count_byte(earlier, end - earlier, '"') % 2) return earlier + 1 - text;
    }
    return last + 1 - text;
}

// Records, one at a time

// Reads the record at `start` from a copy of its lines, and gives the place after it. It has no
// cells if it is a line to pass over. Declines one that needs judgement, or a look beyond the
// chunk.
static size_t read_record(RillFileChunk *chunk, size_t start) {
    const Layout *layout = chunk->plan->layout;
    RillCsvRecord *record = &((Scratch *)chunk->scratch)->record;
    *record = (RillCsvRecord){quoting_of(layout), record->cells, .capacity = record->capacity};
    for (;;) {
        size_t end = rill_chunk_line_end(chunk, start);
        RillValue line = rill_chunk_line(chunk, start, end);
        start = end + 1;
        if (!record->open && rill_csv_is_passed_over(&layout->table, line)) return start;
        line.text = rill_padded_copy(line.text, rill_length(line));
        RillCsvStatus status = rill_csv_add_line(record, line, layout->table.delimiter);
        if (status == RILL_CSV_COMPLETE) return start;
        bool is_doubted = record->doubtful && !rill_is_set(layout->table.options.quote);
        if (status != RILL_CSV_OPEN || is_doubted || start == chunk->chunk.length)
            rill_decline_chunk();
    }
}

static RillValue row_of_record(RillFileChunk *chunk) {
    const Layout *layout = chunk->plan->layout;
    RillValue row = rill_csv_row(&((Scratch *)chunk->scratch)->record, &layout->columns,
                                 &layout->table.options, &(RillCsvFault){0});
    if (!rill_is_set(row)) rill_decline_chunk();
    return row;
}

static size_t read_records(RillFileChunk *chunk, size_t most) {
    size_t count = 0, width = chunk->plan->row_width;
    memset(chunk->chunk.rows, 0, most * width * sizeof(RillValue));
    while (count < most && chunk->position < chunk->chunk.length) {
        chunk->chunk.starts[count] = chunk->position;
        chunk->position = read_record(chunk, chunk->position);
        if (((Scratch *)chunk->scratch)->record.count == 0) continue;
        chunk->chunk.rows[count++ * width] = row_of_record(chunk);
    }
    chunk->records += count;
    return count;
}

// Grids

// `ends` are those of the row's cells.
static bool is_row_of_grid(RillFileChunk *chunk, const uint32_t *ends) {
    const Layout *layout = chunk->plan->layout;
    size_t start = ends[-1] + 1, end = ends[layout->width - 1], named = layout->columns.count;
    if (chunk->chunk.text[end] != '\n') return false;
    RillValue line = rill_chunk_line(chunk, start, end);
    if (named > 0 && named < layout->width &&
        start + rill_length(line) - ends[named - 1] != layout->width - named)
        return false;
    return !rill_csv_is_passed_over(&layout->table, line);
}

static bool is_grid(RillFileChunk *chunk, RillCsvMarks found, const uint32_t *marks) {
    const Layout *layout = chunk->plan->layout;
    if (!found.is_regular || found.marks != found.records * layout->width) return false;
    // Where quotes may be plain text, a cell of several lines may be several rows.
    if (found.records < chunk->line_ends && quoting_of(layout) != RILL_QUOTES_STRICT) return false;
    for (size_t first = 0; first < found.marks; first += layout->width)
        if (!is_row_of_grid(chunk, marks + first)) return false;
    return true;
}

static void start(RillFileChunk *chunk) {
    const Layout *layout = chunk->plan->layout;
    if (!chunk->scratch) chunk->scratch = rill_alloc(sizeof(Scratch));
    Scratch *scratch = chunk->scratch;
    uint32_t *marks = rill_chunk_marks(chunk);
    RillCsvMarks found =
        rill_scanners()->mark_csv(chunk->chunk.text, chunk->chunk.length, layout->delimiter,
                                  quoting_of(layout) != RILL_QUOTES_NONE, marks);
    scratch->is_grid = is_grid(chunk, found, marks);
    scratch->has_escapes = found.has_escapes;
    if (scratch->is_grid) chunk->records = found.records;
}

// What is between a cell's quotes, with each doubled quote made one, and CRLF made LF.
__attribute__((noinline)) static RillValue unescaped(RillValue cell) {
    size_t length = rill_length(cell), kept = 0;
    if (!memchr(cell.text, '"', length) && !memchr(cell.text, '\r', length)) return cell;
    char *text = rill_new_text(length);
    for (const char *p = cell.text; p < cell.text + length; p++) {
        p += *p == '"' || (*p == '\r' && p[1] == '\n');
        text[kept++] = *p;
    }
    return rill_string_view(text, kept, cell.head & RILL_ASCII);
}

// `text` holds the chunk's bytes from `offset` on.
typedef struct {
    const char *text;
    uint32_t offset;
    bool has_quotes, has_escapes, is_ascii;
} Cells;

static Cells cells_in(const RillFileChunk *chunk, const char *text, uint32_t offset) {
    return (Cells){text, offset, quoting_of(chunk->plan->layout) != RILL_QUOTES_NONE,
                   ((Scratch *)chunk->scratch)->has_escapes, chunk->is_ascii};
}

static inline RillValue cell_at(Cells cells, const uint32_t *mark, bool is_last) {
    uint32_t start = mark[-1] + 1 - cells.offset, end = mark[0] - cells.offset;
    if (is_last) end -= end > start && cells.text[end - 1] == '\r';
    bool is_quoted = cells.has_quotes & (cells.text[start] == '"');
    RillValue cell = rill_string_view(cells.text + start + is_quoted, end - start - 2 * is_quoted,
                                      cells.is_ascii);
    return RILL_UNLIKELY(cells.has_escapes) && is_quoted ? unescaped(cell) : cell;
}

// Where a column's cells are read from and written to, for `count` rows.
typedef struct {
    const uint32_t *ends;
    RillValue *values;
    size_t count;
} Column;

static void read_cells(RillFileChunk *chunk, Column column, bool is_last) {
    const Layout *layout = chunk->plan->layout;
    size_t grid_width = layout->width, row_width = chunk->plan->row_width;
    Cells cells = cells_in(chunk, chunk->chunk.text, 0);
    for (; column.count > 0; column.count--, column.ends += grid_width, column.values += row_width)
        *column.values = cell_at(cells, column.ends, is_last);
}

static void convert_cells(RillFileChunk *chunk, Column column, const RillTypedColumn *typed) {
    const Layout *layout = chunk->plan->layout;
    for (; column.count > 0; column.count--, column.values += chunk->plan->row_width) {
        RillValue cell =
            typed->slot < layout->columns.count ? rill_load(column.values) : RILL_TEXT("");
        *column.values = rill_csv_typed_value(typed, cell, &layout->table.options);
        if (!rill_is_set(*column.values)) rill_decline_chunk();
    }
}

// A column at a time, since its cells are alike. One that is only checked passes through the first
// place in the rows, which is filled last.
static size_t read_grid(RillFileChunk *chunk, size_t most) {
    const Layout *layout = chunk->plan->layout;
    size_t count = rill_minimum(most, chunk->records - chunk->position), width = layout->width;
    const uint32_t *ends = chunk->desk->marks + 1 + chunk->position * width;
    RillValue *rows = chunk->chunk.rows;
    for (const Pick *pick = layout->picks; pick < layout->picks + layout->pick_count; pick++) {
        Column column = {ends + pick->column, rows + pick->member, count};
        if (pick->column < width) read_cells(chunk, column, pick->column == width - 1);
        if (pick->typed) convert_cells(chunk, column, pick->typed);
    }
    RillKind kind = layout->columns.shape ? RILL_DICT : RILL_LIST;
    const char *text = chunk->chunk.text;
    for (size_t i = 0, row_width = chunk->plan->row_width; i < count; i++, ends += width) {
        uint32_t start = ends[-1] + 1;
        chunk->chunk.starts[i] = start;
        rows[i * row_width] = rill_unbuilt(kind, text + start, text + ends[width - 1]);
    }
    ((Scratch *)chunk->scratch)->batch = chunk->position;
    chunk->position += count;
    return count;
}

// Cuts a copy of the front's current row at its marks.
static void cut_current_row(RillFileChunk *chunk, RillValue unbuilt) {
    const Layout *layout = chunk->plan->layout;
    Scratch *scratch = chunk->scratch;
    RillCsvRecord *record = &scratch->record;
    size_t width = layout->width;
    if (record->capacity < width) {
        record->cells = rill_new_items(width);
        record->capacity = width;
    }
    const uint32_t *ends = chunk->desk->marks + 1 + (scratch->batch + chunk->chunk.current) * width;
    RILL_ASSERT(unbuilt.text == chunk->chunk.text + (uint32_t)(ends[-1] + 1));
    Cells cells =
        cells_in(chunk, rill_padded_copy(unbuilt.text, rill_length(unbuilt)), ends[-1] + 1);
    for (size_t i = 0; i < width; i++) record->cells[i] = cell_at(cells, ends + i, i == width - 1);
    record->count = width;
}

// Only a grid has unbuilt rows, and none of those can be declined. The back has no marks.
static RillValue build(RillFileChunk *chunk, RillValue unbuilt) {
    size_t start = unbuilt.text - chunk->chunk.text;
    int64_t row = chunk->chunk.current;
    if (chunk->desk && row >= 0 && chunk->chunk.starts[row] == start)
        cut_current_row(chunk, unbuilt);
    else
        read_record(chunk, start);
    return row_of_record(chunk);
}

static size_t read_rows(RillFileChunk *chunk, size_t most) {
    return ((Scratch *)chunk->scratch)->is_grid ? read_grid(chunk, most)
                                                : read_records(chunk, most);
}

const RillChunkFormat rill_csv_chunks = {.is_at_rest = is_at_rest,
                                         .prepare = prepare,
                                         .cut = cut,
                                         .record_end = read_record,
                                         .start = start,
                                         .read_rows = read_rows,
                                         .build = build};
