// builtins.h: the compiler's view of the tables that it shares with the runtime.
//
// Every lookup gives static data, or NULL for an unknown name.
#ifndef RILLC_IR_BUILTINS_H
#define RILLC_IR_BUILTINS_H

#include "support/arena.h"

#include <rill/effects.h>
#include <rill/rill.h>

typedef enum {
#define RILL_BUILTIN(symbol, ...) BUILTIN_##symbol,
#include <rill/builtins.def>
    BUILTIN_COUNT
} BuiltinId;

typedef struct {
    BuiltinId id;
    const char *symbol, *name;
    unsigned effects;
    RillKinds result;
    RillParam params[RILL_MAX_PARAMS + 1];
} Builtin;

typedef enum {
#define RILL_METHOD(name, ...) METHOD_##name,
#include <rill/methods.def>
    METHOD_COUNT
} MethodId;

typedef struct {
    MethodId id;
    const char *name;
    RillKinds receivers;
    bool lenient; // Other kinds try it when they have no member of its name.
    RillKinds result;
} Method;

extern const Builtin builtins[BUILTIN_COUNT];
extern const Method methods[METHOD_COUNT];

const Builtin *find_builtin(const char *name);
const Method *find_method(const char *name);

size_t builtin_min_args(const Builtin *builtin);
size_t builtin_max_args(const Builtin *builtin);
// The parameter that takes an argument; `index` must be below the most arguments.
const RillParam *builtin_param(const Builtin *builtin, size_t index);
// As in "range(start, stop, step?)".
const char *builtin_usage(Arena *arena, const Builtin *builtin);
// Whether it calls its argument of that index before it returns, and does not keep it.
bool builtin_runs_argument(const Builtin *builtin, size_t index);

// An unknown name is RILL_UNKNOWN_ATOM.
RillCode find_code(const char *name);
const char *code_symbol(RillCode code);
// As diagnostics show it: "RILL-R002" or "#TYPE_MISMATCH".
const char *code_label(Arena *arena, RillCode code);

// The kind that a type name stands for; RILL_UNSET for `any`.
RillKind find_kind(const char *type_name);
const char *kind_symbol(RillKind kind);
// As in "a string or a list".
const char *describe_kinds(Arena *arena, RillKinds kinds);

#endif
