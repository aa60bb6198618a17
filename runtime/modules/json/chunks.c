// chunks.c: the chunks of `json::lines`. Each line is skimmed, and parsed only if the skim gives
// up.
#include "core/list.h"
#include "modules/json/lines.h"
#include "modules/json/skim.h"

typedef struct {
    bool skip_invalid, allow_nan;
    RillSkimKey keys[RILL_MOST_MEMBERS];
} Layout;

typedef struct {
    RillJsonParser parser;
    const uint32_t *mark;    // The first at or after the chunk's position.
    RillListBuilder skipped; // Where each invalid line starts.
} Scratch;

// The first records tell whether this is JSON Lines at all.
static bool is_at_rest(const void *reader) {
    const RillJsonLines *lines = reader;
    return lines->has_record && !lines->sole_array.file;
}

static const void *prepare(const void *reader, const RillScanPlan *plan, RillValue sample) {
    (void)sample;
    const RillJsonLines *lines = reader;
    Layout *layout = rill_alloc(sizeof *layout);
    layout->skip_invalid = lines->skip_invalid;
    layout->allow_nan = lines->parser.allow_nan;
    for (size_t i = 0; i < plan->row_width; i++)
        layout->keys[i] = rill_skim_key(plan->members[i].key);
    return layout;
}

static void account(void *reader, RillFileChunk *chunk, size_t end) {
    RillJsonLines *lines = reader;
    RillValue starts = rill_list_so_far(&((Scratch *)chunk->scratch)->skipped);
    for (size_t i = 0; i < rill_length(starts) && (size_t)starts.numbers[i] < end; i++)
        if (lines->skipped++ == 0)
            lines->first_skipped = rill_chunk_provenance(chunk, (size_t)starts.numbers[i]);
}

static void start(RillFileChunk *chunk) {
    if (!chunk->scratch) chunk->scratch = rill_alloc(sizeof(Scratch));
    Scratch *scratch = chunk->scratch;
    uint32_t *marks = rill_chunk_marks(chunk);
    rill_scanners()->mark_json(chunk->chunk.text, chunk->chunk.length, marks);
    scratch->mark = marks;
    scratch->skipped = (RillListBuilder){0};
    scratch->parser.allow_nan = ((const Layout *)chunk->plan->layout)->allow_nan;
}

// Unset if the text is not valid.
static RillValue parse_copy(RillFileChunk *chunk, RillValue text) {
    size_t length = rill_length(text);
    RillValue copy = rill_string_view(rill_padded_copy(text.text, length), length, false);
    return rill_json_parse(&((Scratch *)chunk->scratch)->parser, copy);
}

// Reads the line at the chunk's position the long way. Unset if it is to be passed over.
static RillValue parse_line(RillFileChunk *chunk) {
    Scratch *scratch = chunk->scratch;
    size_t start = chunk->position, end = rill_chunk_line_end(chunk, start);
    while (*scratch->mark++ < end) continue;
    chunk->position = end + 1;

    RillValue record = parse_copy(chunk, rill_chunk_line(chunk, start, end));
    if (rill_is_set(record) || scratch->parser.fault.kind == RILL_JSON_BLANK) return record;
    if (!((const Layout *)chunk->plan->layout)->skip_invalid) rill_decline_chunk();
    rill_list_add_number(&scratch->skipped, (double)start);
    return record;
}

static size_t read_rows(RillFileChunk *chunk, size_t most) {
    const RillScanPlan *plan = chunk->plan;
    Scratch *scratch = chunk->scratch;
    const char *text = chunk->chunk.text;
    const RillSkim skim = {text, chunk->is_ascii, plan->members,
                           ((const Layout *)plan->layout)->keys};
    size_t count = 0, row_size = plan->row_width * sizeof(RillValue);
    memset(chunk->chunk.rows, 0, most * row_size);
    while (count < most && chunk->position < chunk->chunk.length) {
        RillValue *row = &chunk->chunk.rows[count * plan->row_width];
        chunk->chunk.starts[count] = chunk->position;
        RillSkimPlace next =
            rill_skim_line(&skim, (RillSkimPlace){text + chunk->position, scratch->mark}, row);
        if (next.p) {
            chunk->position = next.p - text;
            scratch->mark = next.mark;
        } else {
            memset(row, 0, row_size);
            row[0] = parse_line(chunk);
        }
        count += rill_is_set(row[0]);
    }
    chunk->records += count;
    return count;
}

static RillValue build(RillFileChunk *chunk, RillValue unbuilt) {
    RillValue v = parse_copy(chunk, unbuilt);
    RILL_ASSERT(rill_kind(v) == rill_kind(unbuilt));
    return v;
}

const RillChunkFormat rill_json_chunks = {.is_at_rest = is_at_rest,
                                          .prepare = prepare,
                                          .account = account,
                                          .start = start,
                                          .read_rows = read_rows,
                                          .build = build};
