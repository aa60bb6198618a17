// permission.c: holds built-ins against the --allow flags.
#include "resolve/resolver.h"

#include <string.h>

typedef struct {
    unsigned effect;
    const char *name, *scope;
} Permission;

static const Permission permissions[] = {
    {RILL_NEEDS_WRITE, "write", "DIR"},
    {RILL_NEEDS_ENV, "env", "NAME"},
    {RILL_NEEDS_EXEC, "exec", "PROGRAM"},
    {RILL_NEEDS_NET, "net", "HOST"},
};

static bool is_granted(const Resolver *r, const char *name) {
    size_t length = strlen(name);
    VEC_EACH (grant, r->program->grants) {
        if (strcspn(*grant, "=") == length && strncmp(*grant, name, length) == 0) return true;
    }
    return false;
}

static const Permission *missing_permission(const Resolver *r, const Builtin *builtin) {
    for (size_t i = 0; i < COUNT_OF(permissions); i++) {
        const Permission *permission = &permissions[i];
        if (builtin->effects & permission->effect && !is_granted(r, permission->name))
            return permission;
    }
    return NULL;
}

bool is_permitted(const Resolver *r, const Builtin *builtin) {
    return !missing_permission(r, builtin);
}

void require_permission(Resolver *r, Span span, const Builtin *builtin) {
    r->program->uses_http |= (builtin->effects & RILL_NEEDS_NET) != 0;
    const Permission *missing = missing_permission(r, builtin);
    if (!missing) return;
    Diag *error = diag_error(r->diags, span, "#FORBIDDEN", "`%s` needs the flag --allow %s",
                             builtin->name, missing->name);
    diag_help(error, "build with `--allow %s`, or narrow it as `--allow %s=%s`", missing->name,
              missing->name, missing->scope);
}
