// scanner.c: the tokens of rill that need more lookahead than the parser has.
//
// Line ends. The white space and comments between two lines of code are a gap. Each gap begins
// with one empty token that says what it means to the parser, so no node's extent includes it.
//
// Punctuation. `.`, `|` and `^` each begin several constructs, told apart by what follows.
//
// Strings. Their text is scanned here so that `#` and white space inside them are never extras.
#include "tree_sitter/alloc.h"
#include "tree_sitter/parser.h"

#include <string.h>

enum Token {
    LINE_END,                 // Begins a gap that separates two lines, or ends the file.
    LINE_END_BEFORE_QUESTION, // Begins a gap before the `?` of a conditional.
    GAP,                      // Begins a gap that joins two lines; also any gap's white space.
    FIELD_DOT,                // A `.` that reads from a variable: any but that of `.name(`.
    DANGLING_DOT,             // A `.` or `.?` with no key after it.
    UNION_BAR,                // A `|` before a type.
    SIGNATURE_AHEAD,          // Empty, after the first `|` of `|name: type|: type`.
    LIMIT_CARET,              // The `^` of `^(limit: n) ->`.
    LINE_TEXT,                // Text in "...".
    BRACED_TEXT,              // Text between `{{` and `}}` in "...".
    TRIPLE_TEXT,              // Text in """...""".
    PAIRED_BRACES,            // A `{{` that a `}}` closes.
    INTERPOLATION_START,      // A single `{` in a string.
    INTERPOLATION_ENDED,      // Empty, after the `}` of an interpolation.
    FRONTMATTER_CONTENT,
    COMMENT,        // Only one that is nothing but its `#`.
    ERROR_RECOVERY, // Never produced: valid only while the parser recovers from an error.
};

// Searches for a closing token give up this far on or this deep, to keep parsing linear.
enum { LOOKAHEAD_LIMIT = 4096, DEPTH_LIMIT = 32, WORD_SIZE = 16 };

typedef struct {
    uint16_t interpolation_depth; // Line ends mean nothing inside an interpolation.
    bool in_gap;
} Scanner;

static void advance(TSLexer *lexer) { lexer->advance(lexer, false); }

static bool accept(TSLexer *lexer, int32_t character) {
    if (lexer->lookahead != character) return false;
    advance(lexer);
    return true;
}

static bool produce(TSLexer *lexer, enum Token token) {
    lexer->result_symbol = (TSSymbol)token;
    return true;
}

static bool produce_here(TSLexer *lexer, enum Token token) {
    lexer->mark_end(lexer);
    return produce(lexer, token);
}

static bool is_one_of(int32_t c, const char *set) { return c > 0 && c < 128 && strchr(set, c); }
static bool is_blank(int32_t c) { return is_one_of(c, " \t\r"); }
static bool is_upper(int32_t c) { return c >= 'A' && c <= 'Z'; }
static bool is_word_start(int32_t c) { return is_upper(c) || (c >= 'a' && c <= 'z') || c == '_'; }
static bool is_word_part(int32_t c) { return is_word_start(c) || (c >= '0' && c <= '9'); }

static void pass_blanks(TSLexer *lexer) {
    while (is_blank(lexer->lookahead)) advance(lexer);
}

static void pass_white_space(TSLexer *lexer) {
    while (is_blank(lexer->lookahead) || lexer->lookahead == '\n') advance(lexer);
}

static void pass_line(TSLexer *lexer) {
    while (!lexer->eof(lexer) && lexer->lookahead != '\n') advance(lexer);
}

// Passes a name and the blanks before it. `word` gets as much of it as fits.
static bool read_word(TSLexer *lexer, char word[WORD_SIZE]) {
    pass_blanks(lexer);
    if (!is_word_start(lexer->lookahead)) return false;
    size_t length = 0;
    for (; is_word_part(lexer->lookahead); advance(lexer))
        if (length < WORD_SIZE - 1) word[length++] = (char)lexer->lookahead;
    word[length] = '\0';
    return true;
}

static bool accept_after_blanks(TSLexer *lexer, int32_t character) {
    pass_blanks(lexer);
    return accept(lexer, character);
}

// Line ends

// Passes the `#` that begins a comment or an atom, and says whether it was a comment's.
static bool accept_comment_start(TSLexer *lexer) {
    return accept(lexer, '#') && !is_upper(lexer->lookahead);
}

// Stops at the next token, or just inside it if it is an atom.
static void pass_gap(TSLexer *lexer) {
    for (pass_white_space(lexer); accept_comment_start(lexer); pass_white_space(lexer))
        pass_line(lexer);
}

// Whether a variable, or something read from one, has just ended. When an editor parses again, the
// parser may take such a path whole from the old tree, and is then past the state for FIELD_DOT.
static bool follows_path(const bool *valid) { return valid[FIELD_DOT] || valid[DANGLING_DOT]; }

static enum Token classify_gap(TSLexer *lexer, const bool *valid) {
    pass_gap(lexer);
    int32_t first = lexer->lookahead;
    if (!is_one_of(first, "-=:?.[")) return LINE_END;
    advance(lexer);
    int32_t second = lexer->lookahead;
    switch (first) {
    case ':': return second == ':' ? LINE_END : GAP;
    case '?':
        return second != '?' && valid[LINE_END_BEFORE_QUESTION] ? LINE_END_BEFORE_QUESTION
                                                                : LINE_END;
    case '.': return follows_path(valid) && !is_one_of(second, ".!") ? GAP : LINE_END;
    case '[': return follows_path(valid) ? GAP : LINE_END;
    default: return second == '>' ? GAP : LINE_END;
    }
}

// A LINE_END is produced even where the grammar allows none: that is the syntax error.
static bool scan_gap_start(Scanner *scanner, TSLexer *lexer, const bool *valid) {
    if (accept_comment_start(lexer)) {
        if (lexer->eof(lexer)) return produce_here(lexer, COMMENT);
        pass_line(lexer);
    }
    if (lexer->lookahead != '\n') return false;
    scanner->in_gap = true;
    if (valid[ERROR_RECOVERY]) return produce(lexer, LINE_END);
    return produce(lexer, scanner->interpolation_depth ? GAP : classify_gap(lexer, valid));
}

static bool scan_gap_space(Scanner *scanner, TSLexer *lexer) {
    if (accept(lexer, '#'))
        return (lexer->lookahead == '\n' || lexer->eof(lexer)) && produce_here(lexer, COMMENT);
    if (lexer->lookahead != '\n') return false;
    pass_white_space(lexer);
    lexer->mark_end(lexer);
    scanner->in_gap = accept_comment_start(lexer);
    return produce(lexer, GAP);
}

// Punctuation. Each function starts just after the character that it is named for.

static bool starts_key(int32_t c) { return is_word_start(c) || is_one_of(c, "$^({"); }

static bool scan_dot(TSLexer *lexer) {
    if (is_one_of(lexer->lookahead, ".!")) return false;
    bool is_check = accept(lexer, '?');
    lexer->mark_end(lexer);
    pass_blanks(lexer);
    if (!starts_key(lexer->lookahead)) return produce(lexer, DANGLING_DOT);

    char word[WORD_SIZE];
    if (is_check || (read_word(lexer, word) && accept_after_blanks(lexer, '('))) return false;
    return produce(lexer, FIELD_DOT);
}

static bool is_type_name(const char *word) {
    static const char *const names[] = {
        "any",  "atom",   "bool",    "closure", "datetime", "dict",  "duration", "iterator",
        "list", "number", "ordered", "stream",  "string",   "tuple", "type",     "vector",
    };
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (strcmp(word, names[i]) == 0) return true;
    return false;
}

static void pass_quoted(TSLexer *lexer, int *budget) {
    for (; *budget > 0 && !accept(lexer, '"'); --*budget) {
        accept(lexer, '\\');
        advance(lexer);
    }
}

// Whether the bar that closes these parameters is followed by a return type rather than a body.
static bool closes_as_signature(TSLexer *lexer) {
    for (int budget = LOOKAHEAD_LIMIT; budget > 0 && !lexer->eof(lexer); budget--) {
        if (accept(lexer, '"')) {
            pass_quoted(lexer, &budget);
        } else if (!accept(lexer, '|')) {
            advance(lexer);
        } else if (!accept(lexer, '|')) {
            return accept_after_blanks(lexer, ':') && !is_one_of(lexer->lookahead, ":>");
        }
    }
    return false;
}

static bool scan_signature(TSLexer *lexer) {
    char word[WORD_SIZE];
    return read_word(lexer, word) && accept_after_blanks(lexer, ':') &&
           closes_as_signature(lexer) && produce(lexer, SIGNATURE_AHEAD);
}

static bool scan_bar(TSLexer *lexer) {
    lexer->mark_end(lexer);
    if (accept_after_blanks(lexer, '$'))
        return is_word_start(lexer->lookahead) && produce(lexer, UNION_BAR);
    char word[WORD_SIZE];
    return read_word(lexer, word) && is_type_name(word) && lexer->lookahead != '[' &&
           produce(lexer, UNION_BAR);
}

// Passes the `close` that brings `depth` down to zero. `before` gets the character before it.
static bool pass_brackets(TSLexer *lexer, const char pair[2], int depth, int32_t *before) {
    for (int budget = LOOKAHEAD_LIMIT; budget > 0 && depth < DEPTH_LIMIT && !lexer->eof(lexer);
         budget--) {
        int32_t c = lexer->lookahead;
        advance(lexer);
        depth += (c == pair[0]) - (c == pair[1]);
        if (depth == 0) return true;
        *before = c;
    }
    return false;
}

static bool scan_caret(TSLexer *lexer) {
    lexer->mark_end(lexer);
    char word[WORD_SIZE];
    int32_t last = 0;
    if (!accept_after_blanks(lexer, '(') || !read_word(lexer, word)) return false;
    if (strcmp(word, "limit") != 0 || !pass_brackets(lexer, "()", 1, &last)) return false;
    pass_gap(lexer);
    return is_one_of(lexer->lookahead, "-=:") && (advance(lexer), lexer->lookahead == '>') &&
           produce(lexer, LIMIT_CARET);
}

static bool scan_punctuation(TSLexer *lexer, const bool *valid) {
    if (follows_path(valid) && accept(lexer, '.')) return scan_dot(lexer);
    if (valid[UNION_BAR] && accept(lexer, '|')) return scan_bar(lexer);
    if (valid[LIMIT_CARET] && accept(lexer, '^')) return scan_caret(lexer);
    return valid[SIGNATURE_AHEAD] && scan_signature(lexer);
}

// Strings

static bool scan_opening_brace(Scanner *scanner, TSLexer *lexer, const bool *valid) {
    if (!accept(lexer, '{')) {
        scanner->interpolation_depth++;
        return produce_here(lexer, INTERPOLATION_START);
    }
    lexer->mark_end(lexer);
    int32_t last = 0;
    return valid[PAIRED_BRACES] && pass_brackets(lexer, "{}", 2, &last) && last == '}' &&
           produce(lexer, PAIRED_BRACES);
}

static bool scan_interpolation_end(Scanner *scanner, TSLexer *lexer) {
    if (scanner->interpolation_depth) scanner->interpolation_depth--;
    return produce_here(lexer, INTERPOLATION_ENDED);
}

// Passes one piece of text, unless what comes next is a token of its own.
static bool accept_text(TSLexer *lexer, enum Token kind) {
    static const char *const stops[] = {
        [LINE_TEXT] = "{\\\"\n", [BRACED_TEXT] = "{\\", [TRIPLE_TEXT] = "{"};
    if (lexer->eof(lexer) || is_one_of(lexer->lookahead, stops[kind])) return false;
    if (accept(lexer, '}')) return lexer->lookahead != '}';
    if (kind == TRIPLE_TEXT && accept(lexer, '"'))
        return !accept(lexer, '"') || lexer->lookahead != '"';
    advance(lexer);
    return true;
}

static bool scan_string_part(Scanner *scanner, TSLexer *lexer, const bool *valid, enum Token kind) {
    if (accept(lexer, '{')) return scan_opening_brace(scanner, lexer, valid);
    if (kind == LINE_TEXT && lexer->lookahead == '\n') {
        scanner->in_gap = true;
        return produce_here(lexer, LINE_END);
    }
    bool found = false;
    while (accept_text(lexer, kind)) found = produce_here(lexer, kind);
    return found;
}

// Everything up to the next line that begins with `---`.
static bool scan_frontmatter(TSLexer *lexer) {
    for (pass_line(lexer); accept(lexer, '\n'); pass_line(lexer)) {
        lexer->mark_end(lexer);
        int dashes = 0;
        while (dashes < 3 && accept(lexer, '-')) dashes++;
        if (dashes == 3) return produce(lexer, FRONTMATTER_CONTENT);
    }
    return false;
}

bool tree_sitter_rill_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
    Scanner *scanner = payload;
    bool recovering = valid[ERROR_RECOVERY];
    if (!recovering && !scanner->in_gap) {
        if (valid[INTERPOLATION_ENDED]) return scan_interpolation_end(scanner, lexer);
        if (valid[FRONTMATTER_CONTENT]) return scan_frontmatter(lexer);
        for (enum Token kind = LINE_TEXT; kind <= TRIPLE_TEXT; kind++)
            if (valid[kind]) return scan_string_part(scanner, lexer, valid, kind);
    }

    lexer->mark_end(lexer);
    while (is_blank(lexer->lookahead)) lexer->advance(lexer, true);
    if (lexer->eof(lexer)) return !recovering && valid[LINE_END] && produce(lexer, LINE_END);
    if (scanner->in_gap) return scan_gap_space(scanner, lexer);
    // An interpolation that was left open must not swallow every later line end.
    if (recovering) scanner->interpolation_depth = 0;
    if (is_one_of(lexer->lookahead, "#\n")) return scan_gap_start(scanner, lexer, valid);
    return !recovering && scan_punctuation(lexer, valid);
}

void *tree_sitter_rill_external_scanner_create(void) { return ts_calloc(1, sizeof(Scanner)); }

void tree_sitter_rill_external_scanner_destroy(void *payload) { ts_free(payload); }

unsigned tree_sitter_rill_external_scanner_serialize(void *payload, char *buffer) {
    const Scanner *scanner = payload;
    memcpy(buffer, &scanner->interpolation_depth, sizeof scanner->interpolation_depth);
    buffer[sizeof scanner->interpolation_depth] = (char)scanner->in_gap;
    return sizeof scanner->interpolation_depth + 1;
}

void tree_sitter_rill_external_scanner_deserialize(void *payload, const char *buffer,
                                                   unsigned length) {
    Scanner *scanner = payload;
    *scanner = (Scanner){0};
    if (length == 0) return;
    memcpy(&scanner->interpolation_depth, buffer, sizeof scanner->interpolation_depth);
    scanner->in_gap = buffer[sizeof scanner->interpolation_depth];
}
