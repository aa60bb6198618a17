// site.h: the surroundings of a syntax error: the tokens before it, and the brackets left open.
//
// Start with `Site site = {.arena = arena}`, add each token that the parser accepted, then finish.
// A token that is absent is a Span with no source.
#ifndef RILLC_SYNTAX_SITE_H
#define RILLC_SYNTAX_SITE_H

#include "support/source.h"
#include "support/vec.h"

#include <stdbool.h>

typedef enum {
    IN_SCRIPT,
    IN_BLOCK,
    IN_PARENTHESES,
    IN_TYPE_ARGUMENTS,
    IN_SQUARE_BRACKETS,
    IN_ANGLE_BRACKETS,
    IN_PARAMETERS,
    IN_STRING,
    IN_INTERPOLATION,
} Context;

typedef struct {
    Context context;
    Span opener;
    Span owner;       // The token before the opener: `while` for `while (`, `do` for `do<...> {`.
    bool after_colon; // Whether the current item has had its `:`.
    Span before_owner;
} Bracket;

typedef struct {
    Arena *arena;
    VEC(Span) tokens;
    VEC(Bracket) open;
    Bracket closed; // What the last token closed, if anything.
    Span found;     // The token that does not fit: empty at the end of a line or of the source.
} Site;

void site_add_token(Site *site, Span token);
void site_finish(Site *site, const Source *source, uint32_t offset);

// The token `distance` places before the error, and the bracket `level` places out; both from 1.
Span site_token(const Site *site, size_t distance);
Bracket site_bracket(const Site *site, size_t level);

bool site_is_stray_closer(const Site *site);

// The start of a later line where a statement seems to begin, or the end of the source.
uint32_t site_next_statement(const Site *site);

#endif
