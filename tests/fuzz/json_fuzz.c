// Any text is refused with a place inside it, or gives a value that survives a round trip. What a
// parser remembers of earlier documents never changes what it makes of the next.
#include "core/interrupt.h"
#include "core/text.h"
#include "modules/io/decode.h"
#include "modules/json/json.h"
#include "modules/json/parser.h"

#include <stdlib.h>

static RillValue padded(RillValue text) {
    char *copy = rill_alloc_bytes(rill_length(text) + RILL_TEXT_PADDING);
    memcpy(copy, text.text, rill_length(text));
    copy[rill_length(text)] = '\n';
    memset(copy + rill_length(text) + 1, '"', RILL_TEXT_PADDING - 1);
    return rill_string_view(copy, rill_length(text), false);
}

static void check_round_trip(RillValue v, RillValue remembered) {
    RillValue written = rill_to_json(RILL_NOWHERE, v);
    if (!rill_same_string(written, rill_to_json(RILL_NOWHERE, remembered))) abort();
    if (rill_utf8_prefix(written.text, rill_length(written)) != rill_length(written)) abort();
    RillValue again = rill_to_json(RILL_NOWHERE, rill_from_json(RILL_NOWHERE, written));
    if (!rill_same_string(written, again)) abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static RillJsonParser experienced;
    RillJsonParser fresh = {0};
    RillValue text = padded(rill_string((const char *)data, size));
    RillValue v = rill_json_parse(&fresh, text), remembered = rill_json_parse(&experienced, text);
    if (rill_kind(v) != rill_kind(remembered)) abort();

    if (rill_is_set(v)) {
        check_round_trip(v, remembered);
    } else if (fresh.fault.place != experienced.fault.place ||
               (size_t)(fresh.fault.place - text.text) > rill_length(text)) {
        abort();
    }
    return 0;
}
