// The functions of `text` that cut a string up or search it.
#include "core/list.h"
#include "core/text.h"
#include "lang/patterns.h"
#include "lang/unicode.h"
#include "modules/block.h"

// Fields

static RillValue fields_of_any_text(RillValue string) {
    RillListBuilder fields = {0};
    size_t start = 0, length = rill_length(string);
    for (size_t i = 0, width; i < length; i += width) {
        width = rill_utf8_width(string.text[i]);
        // White space is whatever `.trim` takes away.
        bool is_visible = (signed char)string.text[i] > ' ';
        if (is_visible || rill_length(rill_trim(rill_substring(string, i, width))) > 0) continue;
        if (i > start) rill_list_push(&fields, rill_substring(string, start, i - start));
        start = i + width;
    }
    if (length > start) rill_list_push(&fields, rill_substring(string, start, length - start));
    return rill_list_finish(&fields);
}

// The usual line, in which blanks and tabs are the only white space, is searched a block at a time.
enum { LONGEST_USUAL_LINE = 512 };

// Notes the offsets at which fields start and end, in turn, and gives how many there are. Gives -1
// on meeting a byte that may be other white space.
static int find_edges(RillValue line, uint16_t *edges) {
    // A block may reach past the line's end, where the copy has blanks that end the last field.
    char copy[LONGEST_USUAL_LINE + RILL_BLOCK_SIZE];
    size_t length = rill_length(line);
    memcpy(copy, line.text, length);
    memset(copy + length, ' ', RILL_BLOCK_SIZE);

    int count = 0;
    unsigned after_space = 1;
    for (size_t i = 0; i <= length; i += RILL_BLOCK_SIZE) {
        RillBlock block = rill_block_load(copy + i);
        unsigned spaces = rill_block_find(block, ' ') | rill_block_find(block, '\t');
        if ((rill_block_controls(block) | rill_block_beyond_ascii(block)) & ~spaces) return -1;
        unsigned changes =
            (spaces ^ (spaces << 1 | after_space)) & rill_block_first(RILL_BLOCK_SIZE);
        for (; changes; changes &= changes - 1)
            edges[count++] = (uint16_t)(i + __builtin_ctz(changes));
        after_space = spaces >> (RILL_BLOCK_SIZE - 1);
    }
    return count;
}

RillValue rill_fn_text_fields(RillAt at, RillArgs args) {
    (void)at;
    RillValue line = args.items[0];
    if (rill_length(line) == 0) return rill_empty_list();
    uint16_t edges[LONGEST_USUAL_LINE + 1];
    int count = rill_length(line) <= LONGEST_USUAL_LINE ? find_edges(line, edges) : -1;
    if (count <= 0) return fields_of_any_text(line);

    RillValue *fields = rill_new_items(count / 2);
    for (int i = 0; i + 1 < count; i += 2)
        fields[i / 2] = rill_string_view(line.text + edges[i], edges[i + 1] - edges[i], true);
    return rill_list_view(fields, count / 2);
}

// Patterns and plain text

RillValue rill_fn_text_split(RillAt at, RillArgs args) {
    return rill_split_at_matches(at, args.items[0], args.items[1]);
}

RillValue rill_fn_text_matches(RillAt at, RillArgs args) {
    return rill_all_matches(at, args.items[0], args.items[1]);
}

RillValue rill_fn_text_replace(RillAt at, RillArgs args) {
    RillValue string = args.items[0], replacement = args.items[2];
    if (rill_length(args.items[1]) > 0)
        return rill_replace_text(string, args.items[1], replacement);

    // The empty string occurs before each character, and at the end.
    RillText text = {0};
    rill_text_add_string(&text, replacement);
    for (size_t i = 0, width; i < rill_length(string); i += width) {
        rill_poll(at);
        width = rill_utf8_width(string.text[i]);
        rill_text_add_string(&text, rill_substring(string, i, width));
        rill_text_add_string(&text, replacement);
    }
    return rill_text_finish(&text);
}
