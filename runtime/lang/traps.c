// traps.c: the reports that the compiler plants where only the data can show a mistake.
#include "core/dict.h"
#include "core/interrupt.h"
#include "core/report.h"
#include "core/text.h"
#include "lang/access.h"
#include "lang/format.h"

// A place that has been warned of. Inlining copies a site, so sites are compared by content.
typedef struct Warned Warned;
struct Warned {
    const RillSite *site;
    const Warned *next;
};

// Only the main thread adds to it, but workers look it up.
static const Warned *warned;

static bool was_warned(const RillSite *site) {
    for (const Warned *old = __atomic_load_n(&warned, __ATOMIC_ACQUIRE); old; old = old->next) {
        if (old->site->source == site->source && old->site->line == site->line &&
            old->site->column == site->column)
            return true;
    }
    return false;
}

void rill_warn_once(RillAt at, const char *code, const char *message, const char *help) {
    if (was_warned(at.site)) return;
    rill_require_main_thread(at);
    Warned *entry = rill_new(sizeof *entry);
    *entry = (Warned){at.site, warned};
    __atomic_store_n(&warned, entry, __ATOMIC_RELEASE);
    rill_report_warning(at.site, code, message, help);
}

void rill_warn_if_key(RillAt at, RillValue dict, RillValue key, const char *code,
                      const char *message, const char *help) {
    // A dict with more keys is a table rather than a record, and may hold any word.
    enum { MOST_FIELDS = 200 };
    if (rill_dict_count(dict) <= MOST_FIELDS && rill_is_set(rill_own_member(dict, key)))
        rill_warn_once(at, code, message, help);
}

static RillValue as_literal(RillAt at, RillValue value) {
    if (rill_kind(value) == RILL_NOTHING) return rill_static_string("a member that is not there");
    RillText text = {0};
    rill_format_element(at, &text, value);
    return rill_text_finish(&text);
}

// Two long values may differ only near their ends, so each is shown from just before that point.
static RillValue shown_from(RillValue text, size_t difference) {
    enum { BEFORE = 60, LONGEST = 200 };
    size_t start = rill_length(text) > LONGEST && difference > BEFORE ? difference - BEFORE : 0;
    size_t end = rill_length(text) - start > LONGEST ? start + LONGEST : rill_length(text);
    while (start > 0 && (text.text[start] & 0xC0) == 0x80) start--;
    while (end < rill_length(text) && (text.text[end] & 0xC0) == 0x80) end++;
    RillText shown = {0};
    if (start > 0) rill_text_add_c(&shown, "...");
    rill_text_add_string(&shown, rill_substring(text, start, end - start));
    if (end < rill_length(text)) rill_text_add_c(&shown, "...");
    return rill_text_finish(&shown);
}

void rill_fail_comparison(RillAt at, RillValue message, RillValue left, RillValue right) {
    RillValue a = as_literal(at, left), b = as_literal(at, right);
    size_t same = 0;
    while (same < rill_length(a) && same < rill_length(b) && a.text[same] == b.text[same]) same++;
    a = shown_from(a, same);
    b = shown_from(b, same);
    rill_help("the left side is  %.*s\n              the right side is %.*s", RILL_SPELL(a),
              RILL_SPELL(b));
    rill_halt_fatal(at, RILL_R015, "%.*s", RILL_SPELL(message));
}
