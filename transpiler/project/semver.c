#include "project/semver.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

enum { PARTS = 3 };

// A version as a range writes it. "1.2" and "1.2.x" both have two parts, and stand for every
// version that starts with them.
typedef struct {
    unsigned long parts[PARTS];
    size_t count;
    bool is_prerelease; // As "1.2.3-beta" is, which comes just before 1.2.3.
} Pattern;

static bool accept(const char **text, const char *word) {
    size_t length = strlen(word);
    if (strncmp(*text, word, length) != 0) return false;
    *text += length;
    return true;
}

static void skip_blanks(const char **text) { *text += strspn(*text, " \t"); }

// The dotted words after a `-` or a `+`.
static bool skip_tag(const char **text) {
    const char *start = *text;
    while (isalnum((unsigned char)**text) || **text == '.' || **text == '-') ++*text;
    return *text > start;
}

static bool read_pattern(const char **text, Pattern *pattern) {
    *pattern = (Pattern){0};
    skip_blanks(text);
    accept(text, "v");
    size_t written = 0;
    do {
        if (isdigit((unsigned char)**text)) {
            char *end;
            unsigned long part = strtoul(*text, &end, 10);
            bool follows_wildcard = pattern->count < written;
            if (follows_wildcard || (**text == '0' && end > *text + 1)) return false;
            pattern->parts[pattern->count++] = part;
            *text = end;
        } else if (!accept(text, "x") && !accept(text, "X") && !accept(text, "*")) {
            return false;
        }
    } while (++written < PARTS && accept(text, "."));
    if (written == PARTS && accept(text, "-")) {
        pattern->is_prerelease = pattern->count == PARTS;
        if (!skip_tag(text)) return false;
    }
    if (accept(text, "+") && !skip_tag(text)) return false;
    return strchr(" \t|", **text) != NULL; // That finds the NUL too.
}

// Below, at or above 0 as the first `count` parts of the version are to those of the pattern.
static int compare_parts(const Pattern *version, const Pattern *pattern, size_t count) {
    for (size_t i = 0; i < count && i < pattern->count; i++) {
        if (version->parts[i] != pattern->parts[i])
            return version->parts[i] < pattern->parts[i] ? -1 : 1;
    }
    return 0;
}

// 0 if the pattern stands for the version.
static int compare(const Pattern *version, const Pattern *pattern) {
    int order = compare_parts(version, pattern, PARTS);
    return order == 0 && pattern->is_prerelease ? 1 : order;
}

// `^` fixes the parts up to the first that is not 0, so ^0.20.1 is at least that and below 0.21.
static size_t parts_fixed_by_caret(const Pattern *pattern) {
    size_t zeros = 0;
    while (zeros < pattern->count && pattern->parts[zeros] == 0) zeros++;
    return zeros + 1;
}

static bool meets(const Pattern *version, const char *sign, const Pattern *pattern) {
    int order = compare(version, pattern);
    bool or_equal = strchr(sign, '=') && order == 0;
    switch (*sign) {
    case '<': return order < 0 || or_equal;
    case '>': return order > 0 || or_equal;
    case '~': return order >= 0 && compare_parts(version, pattern, 2) == 0;
    case '^':
        return order >= 0 && compare_parts(version, pattern, parts_fixed_by_caret(pattern)) == 0;
    default: return order == 0;
    }
}

// One comparison such as ">=1.2", or a span such as "1.2 - 2".
static RangeVerdict check_comparison(const char **text, const Pattern *version) {
    static const char *const signs[] = {"<=", ">=", "<", ">", "~>", "~", "^", "=", ""};
    const char *const *sign = signs;
    while (!accept(text, *sign)) sign++;
    Pattern pattern, last;
    if (!read_pattern(text, &pattern)) return RANGE_MALFORMED;
    skip_blanks(text);
    if (**sign || !accept(text, "- "))
        return meets(version, *sign, &pattern) ? RANGE_MET : RANGE_UNMET;
    if (!read_pattern(text, &last)) return RANGE_MALFORMED;
    return meets(version, ">=", &pattern) && meets(version, "<=", &last) ? RANGE_MET : RANGE_UNMET;
}

RangeVerdict semver_check(const char *range, const char *version) {
    Pattern release;
    read_pattern(&version, &release);
    bool any_met = false;
    do {
        bool all_met = true;
        for (skip_blanks(&range); *range && *range != '|'; skip_blanks(&range)) {
            RangeVerdict verdict = check_comparison(&range, &release);
            if (verdict == RANGE_MALFORMED) return verdict;
            all_met &= verdict == RANGE_MET;
        }
        any_met |= all_met;
    } while (accept(&range, "||"));
    if (*range) return RANGE_MALFORMED;
    return any_met ? RANGE_MET : RANGE_UNMET;
}
