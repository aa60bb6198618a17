#include "resolve/suggest.h"

#include "support/buffer.h"
#include "syntax/habits.h"
#include "syntax/words.h"

#include <string.h>

enum { MAX_NAME = 48 };

static size_t smaller(size_t a, size_t b) { return a < b ? a : b; }

// Insertions, deletions, changes and swaps of neighbours; SIZE_MAX for very long names.
static size_t edit_distance(const char *a, const char *b) {
    size_t rows = strlen(a), columns = strlen(b);
    if (rows > MAX_NAME || columns > MAX_NAME) return SIZE_MAX;
    size_t cost[MAX_NAME + 1][MAX_NAME + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            cost[i][j] = i + j;
            if (i == 0 || j == 0) continue;
            cost[i][j] = smaller(smaller(cost[i - 1][j], cost[i][j - 1]) + 1,
                                 cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            bool swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
            if (swapped) cost[i][j] = smaller(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[rows][columns];
}

void consider_spelling(const char *name, const char *candidate, const char **best) {
    size_t distance = edit_distance(name, candidate);
    if (distance > (strlen(name) + 1) / 3) return;
    if (!*best || distance < edit_distance(name, *best)) *best = candidate;
}

// "sum" for "col::sum", and for "sum".
static const char *without_module(const char *name) {
    const char *separator = strstr(name, "::");
    return separator ? separator + strlen("::") : name;
}

// The functions of every module, and of the language itself, that have this name; or NULL.
static const char *namesakes(Arena *arena, const char *name) {
    Buffer found = {0};
    for (const Builtin *builtin = builtins; builtin < builtins + BUILTIN_COUNT; builtin++) {
        if (strcmp(without_module(builtin->name), name) != 0) continue;
        buffer_printf(&found, "%s`%s`", found.length ? " or " : "", builtin_usage(arena, builtin));
    }
    return found.length ? buffer_finish(&found, arena) : NULL;
}

// As in "floor, ceil, round"; NULL if no built-in module has that name.
static const char *functions_of(Arena *arena, const char *module, size_t length) {
    Buffer found = {0};
    for (const Builtin *builtin = builtins; builtin < builtins + BUILTIN_COUNT; builtin++) {
        if (strncmp(builtin->name, module, length) != 0 || builtin->name[length] != ':') continue;
        buffer_printf(&found, "%s%s", found.length ? ", " : "", without_module(builtin->name));
    }
    return found.length ? buffer_finish(&found, arena) : NULL;
}

static Suggestion advise(const char *help) { return (Suggestion){.help = help}; }

static Suggestion respell(Arena *arena, const char *sigil, const char *name) {
    return (Suggestion){arena_printf(arena, "did you mean `%s%s`?", sigil, name), name, false};
}

static const char *closest_function(const char *name) {
    const char *best = NULL;
    for (size_t i = 0; i < BUILTIN_COUNT; i++) consider_spelling(name, builtins[i].name, &best);
    return best;
}

static const char *method_help(Arena *arena, const char *name) {
    const char *method = find_method(name) ? name : method_synonym(name);
    if (!method) return NULL;
    return arena_printf(arena, "it is a method: write `.%s`, as in `$x.%s`", method, method);
}

static Suggestion suggest_module_function(Arena *arena, const char *name) {
    const char *member = without_module(name);
    int length = (int)(member - name - strlen("::"));
    const char *functions = functions_of(arena, name, (size_t)length);
    if (function_help(name)) return advise(function_help(name));
    if (functions && namesakes(arena, member))
        return advise(arena_printf(arena, "write %s", namesakes(arena, member)));
    if (functions && function_help(member)) return advise(function_help(member));
    if (closest_function(name)) return respell(arena, "", closest_function(name));
    if (!functions) {
        return advise(arena_printf(
            arena, "an extension supplies it: add %.*s.c to the command line", length, name));
    }
    if (method_help(arena, member)) return advise(method_help(arena, member));
    return advise(arena_printf(arena, "`%.*s` has: %s", length, name, functions));
}

Suggestion suggest_function(Arena *arena, const char *name) {
    if (strstr(name, "::")) return suggest_module_function(arena, name);
    if (word_is(name, "True False"))
        return (Suggestion){keyword_help(name), *name == 'T' ? "true" : "false", true};
    if (keyword_help(name)) return advise(keyword_help(name));
    if (function_help(name)) return advise(function_help(name));
    const char *method = method_help(arena, name), *elsewhere = namesakes(arena, name);
    if (method && elsewhere)
        return advise(arena_printf(arena, "%s; or write %s", method, elsewhere));
    if (method) return advise(method);
    if (elsewhere) return advise(arena_printf(arena, "write %s", elsewhere));
    const char *functions = functions_of(arena, name, strlen(name));
    if (functions) {
        return advise(arena_printf(arena, "a module's functions follow `::`, as in `%s::%.*s`",
                                   name, (int)strcspn(functions, ","), functions));
    }
    if (closest_function(name)) return respell(arena, "", closest_function(name));
    return advise(
        arena_printf(arena, "a variable is written `$%s`, and a string `\"%s\"`", name, name));
}

// For a method of rill's own that the value's kind lacks.
static const char *wrong_receiver_help(const Method *method, RillKinds kinds) {
    if (!(kinds & ~(RILL_IS(STREAM) | RILL_IS(ITERATOR)))) {
        return method->id == METHOD_len
                   ? "count its elements with `-> col::count`"
                   : "make a list of its elements first, with `-> seq({ $ })` or `-> take(n)`";
    }
    if (kinds == RILL_IS(TUPLE)) return "convert it first, with `-> list`";
    if (kinds == RILL_IS(ORDERED)) return "convert it first, with `-> dict`";
    if (kinds == RILL_IS(STRING) && method->id == METHOD_reverse) return "write `-> slice<::-1>`";
    if (function_help(method->name)) return function_help(method->name);
    if (!(method->receivers & RILL_IS(STRING))) return NULL;
    if (kinds == RILL_IS(LIST)) return "apply it to each element with `-> fan({ ... })`";
    return kinds & ~(RILL_IS(NUMBER) | RILL_IS(BOOL)) ? NULL : "convert it first, with `-> string`";
}

// NULL unless the kind is known. The comparisons, which every kind has, are left out.
static const char *methods_of(Arena *arena, RillKinds kinds) {
    if (kinds & (kinds - 1)) return NULL;
    Buffer list = {0};
    for (const Method *method = methods; method < methods + METHOD_COUNT; method++) {
        if (!(method->receivers & kinds) || word_is(method->name, "eq ne lt le gt ge")) continue;
        buffer_printf(&list, "%s.%s", list.length ? ", " : "its methods are ", method->name);
    }
    if (kinds == RILL_IS(NUMBER))
        buffer_puts(&list, "; the module `math` has functions of numbers");
    return list.length ? buffer_finish(&list, arena) : NULL;
}

Suggestion suggest_method(Arena *arena, const char *name, RillKinds kinds) {
    const char *synonym = method_synonym(name);
    const Method *method = find_method(synonym ? synonym : name);
    if (method && synonym && kinds & method->receivers)
        return (Suggestion){arena_printf(arena, "write `.%s`", synonym), synonym, true};
    if (method && wrong_receiver_help(method, kinds))
        return advise(wrong_receiver_help(method, kinds));
    if (method) return advise(methods_of(arena, kinds));
    if (function_help(name)) return advise(function_help(name));
    if (namesakes(arena, name)) {
        return advise(arena_printf(arena, "it is a function: pipe the value into %s with `->`",
                                   namesakes(arena, name)));
    }
    const char *best = NULL;
    for (method = methods; method < methods + METHOD_COUNT; method++) {
        if (kinds & method->receivers) consider_spelling(name, method->name, &best);
    }
    return best ? respell(arena, ".", best) : advise(methods_of(arena, kinds));
}
