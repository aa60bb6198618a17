// Any bytes give valid UTF-8, and the same lines however they are cut into reads.
#include "core/interrupt.h"
#include "core/text.h"
#include "modules/io/decode.h"

#include <stdlib.h>

static void take_lines(RillDecoder *decoder, RillText *all) {
    for (RillValue line; rill_is_set(line = rill_decoder_line(decoder));) {
        size_t length = rill_length(line);
        if (rill_utf8_prefix(line.text, length) != length) abort();
        if (line.head & RILL_ASCII && rill_ascii_prefix(line.text, length) != length) abort();
        if (memchr(line.text, '\n', length) || (unsigned char)line.text[length] >= ' ') abort();
        rill_text_add_string(all, line);
        rill_text_add_char(all, '\n');
    }
}

static RillValue lines_of(const char *bytes, size_t size, size_t step) {
    RillDecoder decoder = rill_decoder(RILL_NOWHERE, "bytes");
    decoder.warned = true;
    RillText all = {0};
    for (size_t done = 0; done < size; done += step) {
        rill_decoder_feed(&decoder, bytes + done, size - done < step ? size - done : step);
        take_lines(&decoder, &all);
    }
    rill_decoder_end(&decoder);
    take_lines(&decoder, &all);
    return rill_text_finish(&all);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size == 0) return 0;
    const char *bytes = (const char *)data + 1;
    size_t step = data[0] + 1;
    if (!rill_same_string(lines_of(bytes, size - 1, size), lines_of(bytes, size - 1, step)))
        abort();
    return 0;
}
