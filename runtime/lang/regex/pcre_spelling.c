#include "lang/regex/pcre_spelling.h"

#include "core/text.h"

#include <ctype.h>

typedef struct {
    RillText out;
    bool has_passed_choice;
} Speller;

static void spell(Speller *speller, const RillReNode *node);

static void spell_code(RillText *out, uint32_t code_point) {
    if (code_point < 0x80 && isalnum((int)code_point)) {
        rill_text_add_char(out, (char)code_point);
    } else {
        rill_text_printf(out, "\\x{%x}", code_point);
    }
}

static bool is_class(const RillCharSet *set, char letter) {
    RillCharSet class = {0};
    rill_set_add_class(&class, letter);
    return set->count == class.count &&
           memcmp(set->ranges, class.ranges, set->count * sizeof *set->ranges) == 0;
}

static void spell_set(RillText *out, const RillReNode *node) {
    // These two mean the same to PCRE2, which searches faster for them than for their ranges.
    for (const char *letter = "dw"; *letter; letter++) {
        if (!is_class(&node->set, *letter)) continue;
        rill_text_printf(out, "\\%c", node->negated ? toupper(*letter) : *letter);
        return;
    }
    if (node->set.count == 0) { // PCRE2 can take `[]`, but gets `[]?` wrong.
        rill_text_add_c(out, node->negated ? "[\\x00-\\x{10ffff}]" : "[^\\x00-\\x{10ffff}]");
        return;
    }
    rill_text_add_c(out, node->negated ? "[^" : "[");
    for (size_t i = 0; i < node->set.count; i++) {
        RillCharRange range = node->set.ranges[i];
        spell_code(out, range.first);
        if (range.last == range.first) continue;
        rill_text_add_char(out, '-');
        spell_code(out, range.last);
    }
    rill_text_add_char(out, ']');
}

// PCRE2 would take the Kelvin sign for a `k`, so an ASCII letter is written as its two cases.
static void spell_character(RillText *out, const RillReNode *node) {
    uint32_t code = node->code_point;
    if (node->caseless && code >= 0x80) {
        rill_text_printf(out, "(?i:\\x{%x})", code);
    } else if (node->caseless && isupper((int)code)) {
        rill_text_printf(out, "[%c%c]", (int)code, tolower((int)code));
    } else {
        spell_code(out, code);
    }
}

// A choice needs no brackets of its own inside these.
static void spell_inside(Speller *speller, const char *opening, const RillReNode *node) {
    RillText *out = &speller->out;
    rill_text_add_c(out, opening);
    if (node->kind != RILL_RE_CHOICE) spell(speller, node);
    for (const RillReNode *each = node->child; node->kind == RILL_RE_CHOICE && each;
         each = each->next) {
        spell(speller, each);
        if (each->next) rill_text_add_char(out, '|');
    }
    rill_text_add_char(out, ')');
    speller->has_passed_choice |= node->kind == RILL_RE_CHOICE;
}

static void spell_repeat(Speller *speller, const RillReNode *node) {
    RillText *out = &speller->out;
    RillReKind kind = node->child->kind;
    if (node->most == 0) { // PCRE2 lets what is inside decide where a match can start.
        for (uint32_t i = node->first_group; i < node->end_group; i++)
            rill_text_add_c(out, "(){0}");
        return;
    }
    // The machine code of PCRE2 10.42 assumes that the first `*` or `+` of a pattern is reached at
    // ever later positions, and so misses `(1|)b*1` in "1". It does not assume that after a `?`, so
    // one is put there, on a character that no string holds.
    if (speller->has_passed_choice && node->most == RILL_RE_UNBOUNDED)
        rill_text_add_c(out, "\\x{d800}?");
    if (kind == RILL_RE_CHAR || kind == RILL_RE_SET || kind == RILL_RE_GROUP) {
        spell(speller, node->child);
    } else {
        spell_inside(speller, "(?:", node->child);
    }
    rill_text_printf(out, "{%u,", node->least);
    if (node->most != RILL_RE_UNBOUNDED) rill_text_printf(out, "%u", node->most);
    rill_text_add_c(out, node->lazy ? "}?" : "}");
}

static void spell(Speller *speller, const RillReNode *node) {
    RillText *out = &speller->out;
    static const char *const looks[2][2] = {{"(?=", "(?!"}, {"(?<=", "(?<!"}};
    switch (node->kind) {
    case RILL_RE_CHAR: spell_character(out, node); break;
    case RILL_RE_SET: spell_set(out, node); break;
    case RILL_RE_SEQUENCE:
        for (const RillReNode *child = node->child; child; child = child->next)
            spell(speller, child);
        break;
    case RILL_RE_CHOICE: spell_inside(speller, "(?:", node); break;
    case RILL_RE_GROUP: spell_inside(speller, "(", node->child); break;
    case RILL_RE_REPEAT: spell_repeat(speller, node); break;
    case RILL_RE_LOOK:
        spell_inside(speller, looks[node->behind][node->negated], node->child);
        break;
    case RILL_RE_BACKREFERENCE:
        rill_text_printf(out, node->caseless ? "(?i:\\g{%u})" : "\\g{%u}", node->group);
        break;
    case RILL_RE_START: rill_text_add_c(out, "\\A"); break;
    case RILL_RE_END: rill_text_add_c(out, "\\z"); break;
    case RILL_RE_BOUNDARY: rill_text_add_c(out, node->negated ? "\\B" : "\\b"); break;
    }
}

RillValue rill_spell_for_pcre(const RillReTree *tree) {
    Speller speller = {0};
    spell(&speller, tree->root);
    return rill_text_finish(&speller.out);
}
