// suggest.h: what a name that does not exist was meant to be. Texts live in the arena.
#ifndef RILLC_RESOLVE_SUGGEST_H
#define RILLC_RESOLVE_SUGGEST_H

#include "ir/builtins.h"

// Keeps in `*best`, which starts NULL, whichever candidate is the likeliest meaning of `name`.
void consider_spelling(const char *name, const char *candidate, const char **best);

typedef struct {
    const char *help;        // Or NULL.
    const char *replacement; // For the name, if another name is all that it takes; or NULL.
    bool is_certain;         // That the replacement is what was meant.
} Suggestion;

// For a call such as `sorted(…)` or `math::sum(…)`. It always has help.
Suggestion suggest_function(Arena *arena, const char *name);

// For `.name` on a value that has one of the kinds, and no such member.
Suggestion suggest_method(Arena *arena, const char *name, RillKinds kinds);

#endif
