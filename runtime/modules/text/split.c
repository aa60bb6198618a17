// The functions of `text` that cut a string up or search it.
#include "core/list.h"
#include "core/text.h"
#include "lang/patterns.h"
#include "lang/unicode.h"

// The bytes in the character at `p` if it is white space, as `.trim` sees it; else 0.
static inline size_t space_width(const char *p) {
    unsigned char c = *p;
    if (c < 0x80) return c == ' ' || (c >= '\t' && c <= '\r');
    if (rill_utf8_continues(*p)) return 0;
    size_t width = rill_utf8_width(*p);
    return rill_length(rill_trim(rill_string_view(p, width, false))) == 0 ? width : 0;
}

// Finds the next field at or after `*cursor`, and moves past it. Unset if there is none.
static inline RillValue next_field(RillValue string, const char **cursor) {
    const char *p = *cursor, *end = string.text + rill_length(string);
    for (size_t width; p < end && (width = space_width(p));) p += width;
    const char *start = p;
    // Bytes of visible ASCII, the usual ones, are positive and above a blank.
    while (p < end && ((signed char)*p > ' ' || !space_width(p))) p++;
    *cursor = p;
    return p > start ? rill_substring(string, start - string.text, p - start) : rill_unset();
}

RillValue rill_fn_text_fields(RillAt at, RillArgs args) {
    (void)at;
    enum { USUAL_FIELDS = 32 }; // So many are gathered first, so that their list is made once.
    RillValue string = args.items[0], first[USUAL_FIELDS];
    if (rill_length(string) == 0) return rill_empty_list();
    const char *cursor = string.text;
    size_t count = 0;
    while (count < USUAL_FIELDS && rill_is_set(first[count] = next_field(string, &cursor))) count++;
    if (count < USUAL_FIELDS) return rill_list(first, count);

    RillListBuilder fields = {0};
    rill_list_add_all(&fields, rill_list_view(first, count));
    for (RillValue field; rill_is_set(field = next_field(string, &cursor));)
        rill_list_push(&fields, field);
    return rill_list_finish(&fields);
}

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
