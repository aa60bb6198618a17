// patterns.c: regular expressions where plain text is taken, and the reverse.
#include "lint/linter.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#define TAKES_PATTERN "is_match match replace replace_all text::split text::matches"
#define TAKES_TEXT "split contains starts_with ends_with index_of text::replace"

static const char *callee_name(const Linter *linter, const Node *call) {
    const Builtin *builtin = facts(linter, call)->builtin;
    if (builtin) return builtin->name;
    return call->kind == AST_METHOD ? call->name : "";
}

// Argument `index` of a method, or of a function after the string that it works on; or NULL.
static const Node *argument(const Linter *linter, const Node *call, size_t index) {
    const Facts *known = facts(linter, call);
    index += known->builtin && !known->takes_pipe;
    return index < call->items.count ? call->items.items[index] : NULL;
}

static bool is_pattern(const Linter *linter, const Node *node) {
    const Node *call = parent(linter, node);
    return call && word_is(callee_name(linter, call), TAKES_PATTERN) &&
           argument(linter, call, 0) == node;
}

// Whether the text ends as the part of a pattern before a count does: `[0-9]`, `(ab)` or `\d`.
static bool ends_like_pattern(const Node *text) {
    if (text->kind != AST_TEXT || text->length < 2) return false;
    const char *end = text->name + text->length;
    return end[-2] == '\\' || end[-1] == ']' || end[-1] == ')';
}

// "[0-9]{4}" is "[0-9]4", and "\\p{L}" calls `L`.
void lint_interpolation(const Linter *linter, const Node *node) {
    for (size_t i = 1; i < node->items.count; i++) {
        const Node *count = node->items.items[i];
        const Node *before = node->items.items[i - 1];
        bool is_property = count->kind == AST_CALL && !count->flag && before->kind == AST_TEXT &&
                           before->length >= 2 &&
                           strcasecmp(before->name + before->length - 2, "\\p") == 0;
        if (count->kind != AST_NUMBER && !is_property) continue;
        if (!is_pattern(linter, node) && !ends_like_pattern(before)) continue;
        const char *digits = excerpt(linter, count->span, "n");
        Diag *diag =
            warn_at(linter, count->span, WARN_BRACES_IN_PATTERN,
                    "`{%s}` is interpolated, so the pattern has only `%s` here", digits, digits);
        diag_help(diag, "double the braces: `{{%s}}`", digits);
        diag->explains = count->span;
        const char *text = count->span.source->text;
        if (text[count->span.start - 1] != '{' || text[count->span.end] != '}') continue;
        fix_by_wrapping(diag, "{", count->span, "}");
        diag->fix_is_certain = true;
    }
}

// `\s+`, but not the `\d` of "C:\data".
static bool has_class(const char *text) {
    for (; (text = strchr(text, '\\')); text++) {
        if (text[1] && strchr("sdwSDW", text[1]) && !isalnum((unsigned char)text[2])) return true;
        if (text[1] && strchr(".|", text[1])) return true;
    }
    return false;
}

// "[,;]" or "[0-9]+", but not "[ERROR]".
static bool has_set(const char *text, bool separates) {
    const char *open = strchr(text, '['), *close = open ? strchr(open, ']') : NULL;
    if (!close || close - open < 3) return false;
    if (close[1] == '+' || close[1] == '*' || strstr(text, "0-9]") || strstr(text, "[a-z") ||
        strstr(text, "[A-Z"))
        return true;
    return separates && open == text && !close[1] && !isalnum((unsigned char)open[1]);
}

static bool looks_like_pattern(const char *text, bool separates) {
    const char *any = strstr(text, ".*");
    if (any && any > text && any[2]) return true;
    if (text[0] == '^' && isalnum((unsigned char)text[1]) && text[2]) return true;
    return has_class(text) || has_set(text, separates) || (separates && strcmp(text, " +") == 0);
}

static void check_plain_text(const Linter *linter, const char *callee, const Node *arg,
                             const char *text) {
    bool separates = strcmp(callee, "split") == 0;
    if (!looks_like_pattern(text, separates)) return;
    Diag *diag = warn_at(linter, arg->span, WARN_PATTERN_AS_TEXT,
                         "`%s` takes plain text, but this looks like a pattern", callee);
    const char *written = excerpt(linter, arg->span, "pattern");
    if (separates) {
        diag_help(diag,
                  "split at white space with `-> text::fields`, or at a pattern with `-> "
                  "text::split(%s)`",
                  written);
    } else {
        const char *method = strcmp(callee, "index_of") == 0 ? "match"
                             : strstr(callee, "replace")     ? "replace_all"
                                                             : "is_match";
        diag_help(diag, "a pattern goes to `.%s`", method);
    }
}

// Whether nobody would write this as a pattern. `replacement` may be NULL.
static bool looks_like_text(const char *text, const char *replacement) {
    size_t length = strlen(text);
    if (length == 0) return false;
    if (strspn(text, ".") == length) return replacement != NULL;
    if (word_is(text, "| || * ** + ++ ? ( ) [ \\ ()")) return true;
    if (word_is(text, "$ ^")) return replacement && !*replacement; // Replaces nothing with nothing.
    bool is_suffix = text[0] == '.' && length >= 3 && length <= 5;
    return replacement && is_suffix && strspn(text + 1, "abcdefghijklmnopqrstuvwxyz") == length - 1;
}

static const char *escape_pattern(Arena *arena, const char *text) {
    Buffer escaped = {0};
    for (; *text; text++)
        buffer_printf(&escaped, "%s%c",
                      *text == '\\'                   ? "\\\\\\"
                      : isalpha((unsigned char)*text) ? ""
                                                      : "\\\\",
                      *text);
    return buffer_finish(&escaped, arena);
}

static const char *literal_text(const Linter *linter, const Node *node) {
    const Node *literal = node ? value(linter, node)->literal : NULL;
    return literal && literal->kind == AST_TEXT ? literal->name : NULL;
}

static void check_pattern(const Linter *linter, const Node *call, const Node *arg,
                          const char *text) {
    const char *callee = callee_name(linter, call);
    bool replaces = word_is(callee, "replace replace_all");
    const char *replacement = replaces ? literal_text(linter, argument(linter, call, 1)) : NULL;
    if (replacement && strstr(replacement, "\\1") && strchr(text, '(')) {
        Diag *diag = warn_at(linter, argument(linter, call, 1)->span, WARN_PATTERN_AS_TEXT,
                             "`\\1` is plain text in a replacement");
        diag_help(diag, "the first group is `$1`");
    }
    if (replaces && !replacement) replacement = "?";
    if (strcmp(callee, "text::split") == 0) replacement = "";
    if (!looks_like_text(text, replacement)) return;

    Diag *diag =
        warn_at(linter, arg->span, WARN_TEXT_AS_PATTERN,
                "`%s` takes a pattern, in which `%c` is no plain character", callee, text[0]);
    const char *escaped =
        arena_printf(linter->arena, "\"%s\"", escape_pattern(linter->arena, text));
    const char *plain = replaces                  ? "-> text::replace"
                        : strstr(callee, "split") ? ".split"
                                                  : ".contains";
    diag_help(diag, "for plain text use `%s(%s%s)`, or escape it: `%s`", plain,
              excerpt(linter, arg->span, "text"), replaces ? ", new" : "", escaped);
    if (arg->kind == AST_TEXT) diag_fix(diag, arg->span, escaped);
}

void lint_text_arguments(const Linter *linter, const Node *call) {
    const char *callee = callee_name(linter, call);
    const Node *arg = argument(linter, call, 0);
    const char *text = literal_text(linter, arg);
    const Sketch *receiver = facts(linter, call)->input;
    if (receiver && receiver->is_line && !arg && strcmp(callee, "split") == 0) {
        Diag *diag =
            warn_at(linter, call->span, WARN_PATTERN_AS_TEXT,
                    "with no separator, `.split` splits at line ends, and a line has none");
        diag_help(diag, "split at white space with `-> text::fields`");
    }
    if (!text || (receiver && is_surely_not(receiver, RILL_IS(STRING)))) return;
    if (word_is(callee, TAKES_TEXT)) check_plain_text(linter, callee, arg, text);
    if (word_is(callee, TAKES_PATTERN)) check_pattern(linter, call, arg, text);
}
