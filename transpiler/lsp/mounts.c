#include "lsp/mounts.h"

#include <string.h>

Texts names_below_mount(Arena *arena, const Project *project, const char *path) {
    Texts names = {0};
    size_t length = strlen(path);
    for (size_t i = 0; project && i < project->mounts.count; i++) {
        const Mount *mount = &project->mounts.items[i];
        if (strcmp(mount->path, path) == 0) return mount->functions;
        if (strncmp(mount->path, path, length) != 0 || (length && mount->path[length] != '.'))
            continue;
        const char *below = mount->path + (length ? length + 1 : 0);
        VEC_PUSH(arena, names, arena_strndup(arena, below, strcspn(below, ".")));
    }
    return names;
}

Texts context_keys(Arena *arena, const Project *project) {
    Texts keys = {0};
    for (size_t i = 0; project && i < project->context.count; i++)
        VEC_PUSH(arena, keys, project->context.items[i]->key->text);
    return keys;
}

const char *mount_path_of_receiver(const Model *model, const Facts *member) {
    const Node *node = member->node;
    const Node *variable = node->kind == AST_METHOD ? node->operand : member->parent;
    if (!variable) return NULL;
    // In `$llm.a.b`, only `a` is a member of the variable.
    Nodes accesses = variable->kind == AST_VARIABLE_CALL ? variable->path : variable->items;
    if (accesses.count && accesses.items[0] != node) return NULL;

    const Binding *binding = facts_of(model, variable)->binding;
    const Node *chain = binding ? facts_of(model, binding->definition)->parent : NULL;
    if (!chain || chain->kind != AST_CHAIN || chain->items.items[0] != binding->definition)
        return NULL;
    const char *name = chain->operand->kind == AST_USE ? chain->operand->name : NULL;
    return name && strncmp(name, "ext:", strlen("ext:")) == 0 ? name + strlen("ext:") : NULL;
}
