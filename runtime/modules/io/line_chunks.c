// line_chunks.c: the chunks of `io::lines`, whose rows are just the lines.
//
// Where the front wants only lines that hold some text, the whole chunk is searched for that, and
// only the lines around the finds become rows. The front still tests those itself.
#include "modules/io/line_chunks.h"

#include "core/list.h"
#include "core/text.h"
#include "lang/regex_literals.h"

enum { MOST_SAMPLED = 1 << 15, PROBE_REACH = 64 };

// A line is wanted only if it holds one of these.
typedef struct {
    RillNeedle needles[RILL_MOST_NEEDLES];
    size_t count;
} Search;

// Choosing what to search for

typedef struct {
    const char *text; // Padded for the scanners.
    size_t length;
    uint32_t frequencies[256];
} Sample;

static uint32_t frequency_at(const Sample *sample, RillValue text, size_t offset) {
    return sample->frequencies[(unsigned char)text.text[offset]];
}

// Probes the two bytes that are rarest in this file. Neighbours tend to come together, so one
// counts as less rare than it is.
static RillNeedle needle_of(RillValue text, const Sample *sample) {
    size_t reach = rill_minimum(rill_length(text), PROBE_REACH), first = 0, second = 0;
    for (size_t i = 1; i < reach; i++)
        if (frequency_at(sample, text, i) < frequency_at(sample, text, first)) first = i;
    uint64_t least = UINT64_MAX;
    for (size_t i = 0; i < reach; i++) {
        uint64_t cost =
            (frequency_at(sample, text, i) + 1) * (i + 1 == first || i == first + 1 ? 3 : 1);
        if (i == first || cost >= least) continue;
        least = cost;
        second = i;
    }
    // Its start is all that is compared of a long one, which bounds the cost of a false probe.
    return (RillNeedle){text.text, (uint32_t)reach, {first, second}};
}

static size_t lines_found(const Search *search, const Sample *sample) {
    size_t count = 0;
    for (const char *next = sample->text, *end = next + sample->length; next; count++) {
        next += rill_scanners()->find_needles(next, end - next, search->needles, search->count);
        next = memchr(next, '\n', end - next);
        if (next) next++;
    }
    return count - 1;
}

static Sample *sample_of(RillValue text) {
    Sample *sample = rill_alloc(sizeof *sample);
    sample->length = rill_minimum(rill_length(text), MOST_SAMPLED);
    sample->text =
        memcpy(rill_new_text(sample->length + RILL_SCAN_PADDING), text.text, sample->length);
    for (size_t i = 0; i < sample->length; i++) sample->frequencies[(unsigned char)text.text[i]]++;
    return sample;
}

// Of the pattern's requirements, the one that the fewest lines of the sample meet. NULL if even
// that is met by so many that it is quicker to go through all lines.
static const void *prepare(const void *reader, const RillScanPlan *plan, RillValue text) {
    (void)reader;
    if (!rill_is_set(plan->pattern)) return NULL;
    RillValue requirements = rill_regex_requirements(plan->pattern, RILL_MOST_NEEDLES);
    const Sample *sample = sample_of(text);
    size_t fewest = rill_scanners()->count_byte(sample->text, sample->length, '\n') / 2 + 1;
    const Search *best = NULL;
    for (size_t i = 0; i < rill_length(requirements); i++) {
        RillValue strings = requirements.items[i];
        Search *search = rill_alloc(sizeof *search);
        for (; search->count < rill_length(strings); search->count++)
            search->needles[search->count] = needle_of(strings.items[search->count], sample);
        size_t found = lines_found(search, sample);
        if (found >= fewest) continue;
        fewest = found;
        best = search;
    }
    return best;
}

// Rows

// Without a search, `position` counts lines and the marks are their ends. With one it is in bytes.
static void start(RillFileChunk *chunk) {
    const RillChunk *text = &chunk->chunk;
    chunk->records = chunk->line_ends;
    if (chunk->plan->layout) return;
    rill_scanners()->mark_byte(text->text, text->length, '\n', rill_chunk_marks(chunk));
}

static size_t read_all_lines(RillFileChunk *chunk, size_t most) {
    size_t count = rill_minimum(most, chunk->line_ends - chunk->position);
    size_t width = chunk->plan->row_width;
    const uint32_t *ends = chunk->desk->marks + chunk->position;
    const char *text = chunk->chunk.text;
    bool is_ascii = chunk->is_ascii;
    for (size_t i = 0; i < count; i++) {
        uint32_t start = ends[i] + 1;
        chunk->chunk.starts[i] = start;
        chunk->chunk.rows[i * width] = rill_line_between(text, start, ends[i + 1], is_ascii);
    }
    chunk->position += count;
    return count;
}

static size_t read_found_lines(RillFileChunk *chunk, size_t most) {
    const Search *search = chunk->plan->layout;
    const RillScanners *scanners = rill_scanners();
    const char *text = chunk->chunk.text;
    size_t count = 0;
    for (; count < most; count++) {
        const char *from = text + chunk->position;
        size_t left = chunk->chunk.length - chunk->position;
        size_t passed = scanners->find_needles(from, left, search->needles, search->count);
        if (passed == left) {
            chunk->position += left;
            break;
        }
        const char *before = memrchr(from, '\n', passed);
        size_t start = (before ? before + 1 : from) - text;
        size_t end = rill_chunk_line_end(chunk, chunk->position + passed);
        chunk->chunk.starts[count] = start;
        chunk->chunk.rows[count * chunk->plan->row_width] = rill_chunk_line(chunk, start, end);
        chunk->position = end + 1;
    }
    return count;
}

static size_t read_rows(RillFileChunk *chunk, size_t most) {
    return chunk->plan->layout ? read_found_lines(chunk, most) : read_all_lines(chunk, most);
}

const RillChunkFormat rill_line_chunks = {
    .prepare = prepare, .start = start, .read_rows = read_rows};
