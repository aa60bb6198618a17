#include "ir/builtins.h"

#include "support/assert.h"
#include "support/buffer.h"

#include <string.h>

const Builtin builtins[BUILTIN_COUNT] = {
#define RILL_BUILTIN(symbol, name, effects, result, ...)                                           \
    {BUILTIN_##symbol, #symbol, name, effects, result, {__VA_ARGS__}},
#include <rill/builtins.def>
};

const Method methods[METHOD_COUNT] = {
#define RILL_METHOD(name, receivers, lenient, result)                                              \
    {METHOD_##name, #name, receivers, lenient, result},
#include <rill/methods.def>
};

static const struct {
    const char *symbol, *name;
} codes[RILL_CODE_COUNT] = {
#define RILL_CODE(symbol, name) {#symbol, name},
#include <rill/codes.def>
};

#define KIND(symbol, name) [RILL_##symbol] = {#symbol, name}
static const struct {
    const char *symbol, *type_name;
} kind_names[RILL_KIND_COUNT] = {
    KIND(UNSET, "any"),         KIND(NOTHING, NULL),        KIND(BOOL, "bool"),
    KIND(NUMBER, "number"),     KIND(STRING, "string"),     KIND(LIST, "list"),
    KIND(DICT, "dict"),         KIND(TUPLE, "tuple"),       KIND(ORDERED, "ordered"),
    KIND(CLOSURE, "closure"),   KIND(ATOM, "atom"),         KIND(TYPE, "type"),
    KIND(VECTOR, "vector"),     KIND(DATETIME, "datetime"), KIND(DURATION, "duration"),
    KIND(ITERATOR, "iterator"), KIND(STREAM, "stream"),     KIND(INVALID, NULL),
};

// Every name in a script is looked up, and most rows differ from it at once.
static bool is_named(const char *row, const char *name) {
    return row[0] == name[0] && strcmp(row, name) == 0;
}

const Builtin *find_builtin(const char *name) {
    for (size_t i = 0; i < BUILTIN_COUNT; i++) {
        if (is_named(builtins[i].name, name)) return &builtins[i];
    }
    return NULL;
}

const Method *find_method(const char *name) {
    for (size_t i = 0; i < METHOD_COUNT; i++) {
        if (is_named(methods[i].name, name)) return &methods[i];
    }
    return NULL;
}

static size_t param_count(const Builtin *builtin) {
    size_t count = 0;
    while (builtin->params[count].name) count++;
    return count;
}

size_t builtin_min_args(const Builtin *builtin) {
    size_t count = 0;
    while (builtin->params[count].name && builtin->params[count].presence == RILL_REQUIRED) count++;
    return count;
}

size_t builtin_max_args(const Builtin *builtin) {
    size_t count = param_count(builtin);
    return count && builtin->params[count - 1].presence == RILL_REPEATED ? SIZE_MAX : count;
}

const RillParam *builtin_param(const Builtin *builtin, size_t index) {
    ASSERT(index < builtin_max_args(builtin));
    size_t count = param_count(builtin);
    return &builtin->params[index < count ? index : count - 1];
}

const char *builtin_usage(Arena *arena, const Builtin *builtin) {
    static const char *const marks[] = {
        [RILL_REQUIRED] = "", [RILL_OPTIONAL] = "?", [RILL_REPEATED] = "..."};
    Buffer usage = {0};
    buffer_printf(&usage, "%s(", builtin->name);
    for (const RillParam *param = builtin->params; param->name; param++) {
        const char *comma = param == builtin->params ? "" : ", ";
        buffer_printf(&usage, "%s%s%s", comma, param->name, marks[param->presence]);
    }
    buffer_putc(&usage, ')');
    return buffer_finish(&usage, arena);
}

// The tables have no column for this, so it goes by the name of the parameter.
bool builtin_runs_argument(const Builtin *builtin, size_t index) {
    static const char *const bodies[] = {"body", "predicate", "key", "key_fn", "transform", "more"};
    bool is_operator = builtin->effects & RILL_CONSUMES || builtin->id == BUILTIN_mapeach ||
                       builtin->id == BUILTIN_chain;
    if (!is_operator || index >= builtin_max_args(builtin)) return false;
    for (size_t i = 0; i < COUNT_OF(bodies); i++) {
        if (strcmp(builtin_param(builtin, index)->name, bodies[i]) == 0) return true;
    }
    return false;
}

RillCode find_code(const char *name) {
    for (RillCode code = 0; code < RILL_CODE_COUNT; code++) {
        if (strcmp(codes[code].name, name) == 0) return code;
    }
    return RILL_UNKNOWN_ATOM;
}

const char *code_symbol(RillCode code) { return codes[code].symbol; }

const char *code_label(Arena *arena, RillCode code) {
    bool numbered = strncmp(codes[code].name, "RILL_", strlen("RILL_")) == 0;
    return arena_printf(arena, "%s%s", numbered ? "RILL-" : "#", codes[code].symbol);
}

RillKind find_kind(const char *type_name) {
    for (RillKind kind = 0; kind < RILL_KIND_COUNT; kind++) {
        const char *name = kind_names[kind].type_name;
        if (name && strcmp(name, type_name) == 0) return kind;
    }
    return RILL_UNSET;
}

const char *kind_symbol(RillKind kind) { return kind_names[kind].symbol; }

const char *describe_kinds(Arena *arena, RillKinds kinds) {
    Buffer text = {0};
    for (RillKind kind = RILL_BOOL; kind < RILL_INVALID; kind++) {
        if (!(kinds >> kind & 1)) continue;
        const char *name = kind_names[kind].type_name;
        const char *article = strchr("aeiou", name[0]) ? "an" : "a";
        buffer_printf(&text, "%s%s %s", text.length ? " or " : "", article, name);
    }
    if (!text.length) buffer_puts(&text, "an invalid value");
    return buffer_finish(&text, arena);
}
