#include "syntax/watch.h"

#include <string.h>
#include <tree_sitter/parser.h>

const TSLanguage *tree_sitter_rill(void);

// A grammar's functions take no argument of ours. Only one thread parses at a time.
static Watch *current;

static bool is_named(const char *token, const char *name) {
    return token && token[0] == name[0] && strcmp(token, name) == 0;
}

static bool is_plain_operand(const char *token) {
    return is_named(token, "variable") || is_named(token, "identifier") ||
           is_named(token, "number") || is_named(token, "\"");
}

// Two operands with only a line end between them belong to different statements. This misses some
// boundaries, which only makes `open_tokens` larger than it need be.
static bool begins_statement(const Watch *watch, const char *token) {
    if (!watch->after_line_end || !watch->last) return false;
    if (is_named(watch->next_last, "=>") && strchr("|{([", token[0])) return true;
    return (is_plain_operand(watch->last) || strchr(")]}", watch->last[0])) &&
           is_plain_operand(token);
}

// The items before this one in the innermost brackets take up a few entries of the stack at most.
static void end_item(Watch *watch) {
    enum { ENTRIES_OF_ITEMS = 4 };
    if (watch->depth >= WATCHED_DEPTH) return;
    watch->open_tokens = watch->outer[watch->depth] + ENTRIES_OF_ITEMS;
    watch->has_inner_commas = false;
}

static void follow_punctuation(Watch *watch, char mark) {
    if (strchr("([{", mark) && ++watch->depth < WATCHED_DEPTH)
        watch->outer[watch->depth] = watch->open_tokens;
    if (strchr(")]}", mark) && watch->depth > 0) watch->depth--;
    if (mark == ',' && !watch->has_inner_commas) end_item(watch);
    watch->has_inner_commas |= mark == '|' || mark == '<';
}

static void follow_token(Watch *watch, TSSymbol symbol) {
    const char *token = tree_sitter_rill()->symbol_names[symbol];
    watch->open_tokens++;
    if (is_named(token, "_line_end")) watch->after_line_end = true;
    if (token[0] == '_' || is_named(token, "comment")) return;

    if (begins_statement(watch, token)) end_item(watch);
    if (token[1] == '\0') follow_punctuation(watch, token[0]);
    watch->next_last = watch->last;
    watch->last = token;
    watch->after_line_end = false;
}

static bool watch_lexer(TSLexer *lexer, TSStateId state) {
    bool found = tree_sitter_rill()->lex_fn(lexer, state);
    if (found) follow_token(current, lexer->result_symbol);
    return found;
}

static bool watch_scanner(void *payload, TSLexer *lexer, const bool *valid) {
    const TSLanguage *grammar = tree_sitter_rill();
    // The grammar's last external token is one that only error recovery asks for.
    current->is_recovering |= valid[grammar->external_token_count - 1];
    bool found = grammar->external_scanner.scan(payload, lexer, valid);
    if (found) follow_token(current, grammar->external_scanner.symbol_map[lexer->result_symbol]);
    return found;
}

const TSLanguage *watched_grammar(Watch *watch) {
    static TSLanguage watched;
    current = watch;
    watched = *tree_sitter_rill();
    watched.lex_fn = watch_lexer;
    watched.external_scanner.scan = watch_scanner;
    return &watched;
}
