// Every instruction set's scanners must agree with a byte-by-byte reading of the same text.
#include "core_checks.h"
#include "dice.h"

#include "core/simd/scanners.h"

enum { MOST_BYTES = 300, TRIALS = 3000 };

typedef struct {
    char text[MOST_BYTES + RILL_SCAN_PADDING];
    size_t length;
    uint32_t marks[MOST_BYTES + RILL_SCAN_PADDING];
} Sample;

// Joins random pieces, and fills the padding with more of the same, which must not be seen.
static void fill(Sample *sample, const char *const *pieces, size_t count) {
    size_t wanted = dice_below(MOST_BYTES - 20), used = 0;
    for (sample->length = 0; used + 20 < sizeof sample->text;) {
        const char *piece = pieces[dice_below(count)];
        for (; *piece; piece++) sample->text[used++] = *piece;
        if (used <= wanted) sample->length = used;
    }
}

#define FILL(sample, ...)                                                                          \
    fill(sample, (const char *[]){__VA_ARGS__},                                                    \
         sizeof((const char *[]){__VA_ARGS__}) / sizeof(char *))

static void with_each_set(void (*check)(const RillScanners *scanners, Sample *sample)) {
    static Sample sample;
    for (RillSimd set = RILL_SIMD_BASELINE; set < RILL_SIMD_COUNT; set++)
        for (int i = 0; i < TRIALS && rill_scanners_for(set); i++)
            check(rill_scanners_for(set), &sample);
}

static void check_encoding(const RillScanners *scanners, Sample *sample) {
    static const char edges[] = "\x7f\x80\x8f\x90\x9f\xa0\xbf\xc0\xc1\xc2\xe0\xed\xf0\xf4\xf5\xff";
    if (dice_below(4))
        FILL(sample, "a", "word ", "\n", "é", "€", "\u0800", "\uD7FF", "😀", "\U0010FFFF");
    else
        FILL(sample, "a", "word ", "\n");
    for (size_t i = dice_below(3); i > 0 && sample->length; i--)
        sample->text[dice_below(sample->length)] = edges[dice_below(sizeof edges - 1)];
    if (sample->length && !dice_below(8)) sample->length--;

    size_t line_ends = 0, length = sample->length;
    for (size_t i = 0; i < length; i++) line_ends += sample->text[i] == '\n';
    RillEncodingCheck check = scanners->check_encoding(sample->text, length);
    cr_assert_eq(scanners->count_byte(sample->text, length, '\n'), line_ends);
    cr_assert_eq(check == RILL_ALL_ASCII, rill_ascii_prefix(sample->text, length) == length);
    cr_assert_eq(check != RILL_NOT_UTF8, rill_utf8_prefix(sample->text, length) == length, "%s",
                 scanners->name);
}

Test(scanners, encoding) { with_each_set(check_encoding); }

static void assert_marks(const Sample *sample, size_t count, const char *bytes) {
    size_t seen = 0;
    bool agree = true;
    for (size_t i = 0; i < sample->length; i++)
        if (strchr(bytes, sample->text[i])) agree &= sample->marks[seen++] == i;
    cr_assert(agree && seen == count);
}

static void check_marks(const RillScanners *scanners, Sample *sample) {
    if (dice_below(4))
        FILL(sample, "\"", "\\", "\n", "\x1f", " ", "é", "several letters");
    else
        FILL(sample, "\n");
    assert_marks(sample, scanners->mark_byte(sample->text, sample->length, '\n', sample->marks),
                 "\n");
    assert_marks(sample, scanners->mark_json(sample->text, sample->length, sample->marks),
                 "\"\\\n\x1f");
}

Test(scanners, marks) { with_each_set(check_marks); }

// Checks the marks on the way, for as long as the text is regular.
static RillCsvMarks read_csv(const Sample *sample, bool *marks_agree) {
    RillCsvMarks found = {.is_regular = true};
    bool quoted = false;
    for (const char *p = sample->text; p < sample->text + sample->length; p++) {
        if (*p == '"' && !quoted) found.is_regular &= p == sample->text || strchr(",\n\"", p[-1]);
        if (*p == '"' && quoted)
            found.is_regular &= strchr(",\n\"", p[1]) || !strncmp(p + 1, "\r\n", 2);
        found.has_escapes |= quoted && (*p == '\r' || (*p == '"' && p[1] == '"'));
        quoted ^= *p == '"';
        if (quoted || !strchr(",\n", *p)) continue;
        *marks_agree &= sample->marks[found.marks++] == p - sample->text;
        found.records += *p == '\n';
    }
    found.is_regular &= !quoted;
    return found;
}

static void check_csv(const RillScanners *scanners, Sample *sample) {
    FILL(sample, "a,", ",", "cell\n", "b\r\n", "\"x,y\",", "\"x\ny\"\n", "\"\",", "\"q\"\r\n");
    if (sample->length && dice_below(2))
        sample->text[dice_below(sample->length)] = "\"\r"[dice_below(2)];
    sample->text[sample->length++] = '\n';
    RillCsvMarks found = scanners->mark_csv(sample->text, sample->length, ',', true, sample->marks);
    bool marks_agree = true;
    RillCsvMarks expected = read_csv(sample, &marks_agree);
    cr_assert_eq(found.is_regular, expected.is_regular, "%.*s", (int)sample->length, sample->text);
    if (!found.is_regular) return;
    cr_assert(marks_agree && found.marks == expected.marks && found.records == expected.records);
    cr_assert_eq(found.has_escapes, expected.has_escapes);
}

Test(scanners, csv) { with_each_set(check_csv); }

static void check_needles(const RillScanners *scanners, Sample *sample) {
    static const RillNeedle needles[] = {
        {"abcab", 5, {0, 4}}, {"cccc", 4, {1, 2}}, {"z", 1, {0, 0}}};
    FILL(sample, "a", "b", "c", "ab", "          ");
    if (sample->length && !dice_below(4)) sample->text[dice_below(sample->length)] = 'z';
    size_t count = 1 + dice_below(3), first = sample->length;
    for (size_t i = 0; i < count; i++) {
        const char *found =
            memmem(sample->text, sample->length, needles[i].text, needles[i].length);
        if (found && (size_t)(found - sample->text) < first) first = found - sample->text;
    }
    cr_assert_eq(scanners->find_needles(sample->text, sample->length, needles, count), first);
}

Test(scanners, needles) { with_each_set(check_needles); }
