// A skim accepts only what the parser does, and picks out the same members.
#include "core/interrupt.h"
#include "core/text.h"
#include "modules/json/json.h"
#include "modules/json/parser.h"
#include "modules/json/skim.h"

#include <stdlib.h>

enum { WIDTH = 4 }; // The element, `a`, `a.b` and `long_member_name`.

static RillValue parsed(RillValue text) {
    static RillJsonParser parser;
    size_t length;
    return rill_json_parse_start(&parser, text, &length);
}

static void check_member(RillValue picked, RillValue expected) {
    if (picked.head & RILL_UNBUILT) picked = parsed(picked);
    if (rill_is_set(picked) != rill_is_set(expected)) abort();
    if (!rill_is_set(picked)) return;
    if (!rill_same_string(rill_to_json(RILL_NOWHERE, picked), rill_to_json(RILL_NOWHERE, expected)))
        abort();
}

static void check_line(const RillSkim *skim, const uint32_t *marks) {
    RillValue row[WIDTH] = {0};
    RillSkimPlace next = rill_skim_line(skim, (RillSkimPlace){skim->text, marks}, row);
    if (!next.p) return;
    if (next.p[-1] != '\n' || skim->text + next.mark[-1] != next.p - 1) abort();

    RillValue line = rill_string_view(skim->text, next.p - 1 - skim->text, false);
    RillValue whole[WIDTH] = {rill_json_parse(&(RillJsonParser){0}, line)};
    for (size_t i = 0; i < WIDTH; i++) {
        RillValue parent = whole[skim->members[i].parent];
        if (i > 0 && rill_kind(parent) == RILL_DICT)
            whole[i] = rill_dict_get(parent, skim->members[i].key);
        check_member(row[i], whole[i]);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const RillMember members[WIDTH] = {{.first_child = 1},
                                       {RILL_TEXT("a"), .first_child = 2, .next_sibling = 3},
                                       {RILL_TEXT("b"), .parent = 1},
                                       {.key = RILL_TEXT("long_member_name")}};
    RillSkimKey keys[WIDTH];
    for (size_t i = 0; i < WIDTH; i++) keys[i] = rill_skim_key(members[i].key);

    RillValue input = rill_string((const char *)data, size);
    size_t length = rill_length(input) + 1, room = length + RILL_SCAN_PADDING;
    char *text = memset(rill_alloc_bytes(room), '"', room);
    rill_copy_bytes(text, input.text, length - 1);
    text[length - 1] = '\n';
    uint32_t *marks = rill_alloc_bytes(room * sizeof *marks);
    rill_scanners()->mark_json(text, length, marks);
    check_line(&(RillSkim){text, false, members, keys}, marks);
    return 0;
}
