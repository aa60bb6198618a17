// silence.c: the comments that silence warnings, such as `# rillc: ignore W008`.
#include "ast/ast.h"

#include "syntax/words.h"

#include <string.h>
#include <strings.h>

// Moves past blanks and then `word`, if that is next.
static bool accept(const char **text, const char *word) {
    const char *start = *text + strspn(*text, " \t");
    if (strncmp(start, word, strlen(word)) != 0) return false;
    *text = start + strlen(word);
    return true;
}

static const char *without_prefix(const char *code) {
    if (strncasecmp(code, "RILL-", strlen("RILL-")) == 0) return code + strlen("RILL-");
    return code + (*code == '#');
}

// Whether the rest of the line lists the code. Any other words there are the author's reason.
static bool lists_code(const char *text, const char *code) {
    code = without_prefix(code);
    size_t length = strlen(code);
    for (; *text && *text != '\n'; text += strcspn(text, " \t,\n")) {
        text = without_prefix(text + strspn(text, " \t,"));
        if (strncasecmp(text, code, length) == 0 && !is_word_character(text[length])) return true;
    }
    return false;
}

static bool is_alone(Span comment) {
    Span line = source_line(comment.source, span_position(comment).line);
    return line.start + strspn(comment.source->text + line.start, " \t") == comment.start;
}

Silences find_silences(Arena *arena, Spans comments) {
    Silences silences = {0};
    for (size_t i = 0; i < comments.count; i++) {
        Span comment = comments.items[i];
        const char *text = comment.source->text + comment.start + strlen("#");
        if (!accept(&text, "rillc:") || !accept(&text, "ignore")) continue;
        Silence silence = {.line = span_position(comment).line};
        if (accept(&text, "-file")) {
            silence.line = 0;
        } else if (is_alone(comment)) { // It speaks of the next line that is no comment.
            size_t next = i + 1;
            for (silence.line++; next < comments.count; next++, silence.line++) {
                Span other = comments.items[next];
                if (span_position(other).line != silence.line || !is_alone(other)) break;
            }
        }
        silence.codes = text;
        VEC_PUSH(arena, silences, silence);
    }
    return silences;
}

bool is_silenced(const Script *script, Span span, const char *code) {
    if (!script->silences.count) return false;
    uint32_t line = span_position(span).line;
    VEC_EACH (silence, script->silences) {
        if ((!silence->line || silence->line == line) && lists_code(silence->codes, code))
            return true;
    }
    return false;
}
