// `json::values` and `json::items` agree with the parser of whole documents, and give the same
// however their bytes are cut into pieces.
#include "core/dict.h"
#include "fuzz_files.h"
#include "modules/json/json.h"

#include <fcntl.h>

enum { MOST_PIECES = 12 }; // Fewer than a pipe holds.

typedef RillValue (*Reader)(RillAt at, RillArgs args);

// Each read of a pipe in packet mode gives what one write put there.
static RillValue read_in_pieces(Reader reader, RillValue text, RillValue options, size_t pieces) {
    int ends[2];
    if (pipe2(ends, O_DIRECT) != 0) abort();
    size_t length = rill_length(text), size = length / pieces + 1;
    for (size_t done = 0; done < length; done += size)
        rill_write_all(ends[1], text.text + done, length - done < size ? length - done : size);
    close(ends[1]);
    RillValue elements = attempt(reader, RILL_ARGS(path_of(ends[0]), options));
    close(ends[0]);
    return elements;
}

static void check_same(RillValue a, RillValue b) {
    if (rill_is_set(a) != rill_is_set(b)) abort();
    if (rill_is_set(a) &&
        !rill_same_string(rill_to_json(RILL_NOWHERE, a), rill_to_json(RILL_NOWHERE, b)))
        abort();
}

static RillValue read_both_ways(Reader reader, RillValue text, RillValue options) {
    RillValue whole = read_in_pieces(reader, text, options, 1);
    check_same(whole, read_in_pieces(reader, text, options, MOST_PIECES));
    return whole;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    // As UTF-8, or each run would print a warning. The text must fit in one packet, and have no
    // byte-order mark, which the readers allow in different places.
    RillValue text = rill_string((const char *)data, size), none = rill_empty_dict();
    if (rill_length(text) >= 2048 || memmem(text.text, rill_length(text), "\xef\xbb\xbf", 3))
        return 0;
    RillValue document = attempt(rill_fn_json_parse, RILL_ARGS(text));

    RillValue values = read_both_ways(rill_fn_json_values, text, none);
    if (rill_is_set(document)) check_same(values, rill_list(&document, 1));

    RillValue items = read_both_ways(rill_fn_json_items, text, none);
    check_same(items, rill_kind(document) == RILL_LIST ? document : rill_unset());

    RillValue key = RILL_TEXT("a");
    RillValue options = rill_dict_literal(RILL_NOWHERE, RILL_ARGS(RILL_TEXT("path"), key));
    RillValue member = read_both_ways(rill_fn_json_items, text, options);
    if (!rill_is_set(member)) return 0;
    if (!rill_is(document, RILL_IS(DICT) | RILL_IS(ITERATOR))) abort();
    check_same(member, rill_dict_get(document, key));
    return 0;
}
