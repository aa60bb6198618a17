// A value is first parsed straight from the decoder's buffer, in the hope that all of it is there.
// Only if the text runs out is its end searched for as bytes arrive, and it is then parsed again.
#include "modules/json/reader.h"

#include "core/text.h"
#include "modules/json/faults.h"

// Places

static RillValue untaken_text(const RillDecoder *decoder) {
    return rill_string_view(decoder->next, decoder->end - decoder->next, decoder->ascii);
}

static void advance(RillJsonReader *reader, size_t count) {
    RillDecoder *decoder = reader->input.decoder;
    const char *line_start = decoder->next, *stop = decoder->next + count;
    for (const char *p = line_start; p < stop; p += RILL_BLOCK_SIZE) {
        unsigned ends = rill_block_find(rill_block_load(p), '\n');
        if (stop - p < RILL_BLOCK_SIZE) ends &= rill_block_first(stop - p);
        for (; ends; ends &= ends - 1) {
            line_start = p + __builtin_ctz(ends) + 1;
            decoder->line++;
            reader->column = 0;
        }
    }
    reader->column +=
        rill_count_code_points(rill_string_view(line_start, stop - line_start, decoder->ascii));
    decoder->next += count;
    decoder->searched = 0;
}

RillProvenance rill_json_place(const RillJsonReader *reader) {
    const RillDecoder *decoder = reader->input.decoder;
    return (RillProvenance){decoder->name, "line", decoder->line + 1,
                            reader->column ? reader->column + 1 : 0, untaken_text(decoder)};
}

void rill_json_refuse(RillAt at, const RillJsonReader *reader, const char *expected) {
    RillProvenance place = rill_json_place(reader);
    rill_json_halt(at, &place, (RillJsonFault){place.text.text, expected, RILL_JSON_MALFORMED});
}

bool rill_json_locate(void *reader, RillProvenance *provenance) {
    return rill_locate_saved(&((RillJsonReader *)reader)->latest, provenance);
}

// Between values

bool rill_json_next_file(RillAt at, RillJsonReader *reader) {
    reader->column = 0;
    return rill_input_next_file(at, &reader->input);
}

int rill_json_peek(RillAt at, RillJsonReader *reader) {
    for (;; rill_input_read_more(at, &reader->input)) {
        RillDecoder *decoder = reader->input.decoder;
        const char *p = decoder->next;
        while (p < decoder->end && rill_json_is_space(*p)) p++;
        if (p != decoder->next) advance(reader, p - decoder->next);
        if (p < decoder->end) return (unsigned char)*p;
        if (decoder->ended) return RILL_JSON_END;
    }
}

bool rill_json_take(RillAt at, RillJsonReader *reader, char mark) {
    if (rill_json_peek(at, reader) != mark) return false;
    reader->input.decoder->next++;
    reader->input.decoder->searched = 0;
    reader->column++;
    return true;
}

// Finding the end of a value, without judging it

typedef struct {
    size_t length; // How much of the text has been passed.
    size_t depth;
    bool in_string;
} Extent;

// What may follow a number or a word with no blank between.
static bool ends_scalar(char c) { return rill_json_is_space(c) || (c && strchr(",:[]{}\"", c)); }

static bool is_self_delimiting(char first) { return first == '{' || first == '[' || first == '"'; }

// Goes on through `text`. True once the value at its start has ended, at `extent->length`.
static bool find_end(Extent *extent, RillValue text) {
    const char *p = text.text + extent->length, *end = text.text + rill_length(text);
    bool has_ended = false;
    if (!is_self_delimiting(text.text[0])) {
        while (p < end && !ends_scalar(*p)) p++;
        has_ended = p < end;
    }
    while (p < end && !has_ended) {
        if (extent->in_string) p = rill_json_skip_plain(p, &(bool){false});
        if (p >= end || (*p == '\\' && p + 1 == end)) break;
        char c = *p;
        p += c == '\\' ? 2 : 1;
        extent->in_string ^= c == '"';
        if (extent->in_string) continue;
        extent->depth += (c == '{' || c == '[') - (c == '}' || c == ']');
        has_ended = extent->depth == 0;
    }
    extent->length = p - text.text;
    return has_ended;
}

// Values

// The parser needs a control character after its text. The byte at the buffer's end is free.
static RillValue terminated_text(RillDecoder *decoder) {
    *decoder->end = '\0';
    return untaken_text(decoder);
}

// Reads until the value has ended, or the text has doubled. The second lets the parser find a fault
// in a value that never ends, and keeps the work of parsing again and again linear.
static void read_rest_of_value(RillAt at, RillJsonReader *reader, Extent *extent) {
    RillInput *input = &reader->input;
    size_t enough = 2 * rill_length(untaken_text(input->decoder));
    for (;;) {
        rill_input_read_more(at, input);
        size_t length = rill_length(untaken_text(input->decoder));
        // It is shorter only if another body has read from the same standard input meanwhile.
        if (length == 0 || length < extent->length) *extent = (Extent){0};
        if (input->decoder->ended || length == 0 || length >= enough) return;
        if (find_end(extent, terminated_text(input->decoder))) return;
    }
}

// Whether more text could mend a fault. The longest piece that can be cut short and still be
// refused at its start is a pair of escapes, and no piece holds a line end.
static bool may_be_cut_short(RillJsonFault fault, const RillDecoder *decoder) {
    size_t rest = decoder->end - fault.place;
    return !decoder->ended && rest < sizeof "\\ud83d\\ude00" && !memchr(fault.place, '\n', rest);
}

// Parses the value at the start of the untaken text, and sets `*length`. Unset, with the parser's
// fault filled in, if it is malformed or cut short.
static RillValue parse_untaken(RillJsonReader *reader, size_t *length) {
    RillDecoder *decoder = reader->input.decoder;
    RillValue text = terminated_text(decoder);
    // As with lines, a few values that are kept must not keep every buffer of a large file.
    Extent extent = {0};
    RillValue parsed = text;
    if (decoder->copies && rill_length(text) > 0 && find_end(&extent, text) && extent.length > 0)
        parsed = rill_string_view(rill_padded_copy(text.text, extent.length), extent.length, false);

    RillJsonFault *fault = &reader->parser.fault;
    RillValue value = rill_json_parse_start(&reader->parser, parsed, length);
    if (!rill_is_set(value)) {
        fault->place = text.text + (fault->place - parsed.text);
        return value;
    }
    // `12` may be the start of `123`, and `10-20` must not be read as two numbers.
    const char *after = text.text + *length;
    bool is_whole = is_self_delimiting(text.text[0]) || strchr("}]\"", after[-1]) ||
                    (after < decoder->end ? ends_scalar(*after) : decoder->ended);
    if (is_whole) return value;
    rill_json_expected(fault, after, "white space after the value");
    return rill_unset();
}

RillValue rill_json_next_value(RillAt at, RillJsonReader *reader) {
    if (rill_json_peek(at, reader) == RILL_JSON_END) rill_json_refuse(at, reader, "a value");
    for (Extent extent = {0};; read_rest_of_value(at, reader, &extent)) {
        size_t length;
        RillValue value = parse_untaken(reader, &length);
        RillProvenance place = rill_json_place(reader);
        if (rill_is_set(value)) {
            reader->latest = place;
            reader->latest.text = rill_substring(place.text, 0, length);
            advance(reader, length);
            return value;
        }
        if (!may_be_cut_short(reader->parser.fault, reader->input.decoder))
            rill_json_halt(at, &place, reader->parser.fault);
    }
}
