#include "syntax/tree.h"

#include <string.h>

bool syntax_is(const Syntax *node, const char *type) {
    return node && strcmp(node->type, type) == 0;
}

bool syntax_has_role(const Syntax *node, const char *field) {
    return node->field && strcmp(node->field, field) == 0;
}

const Syntax *syntax_field(const Syntax *node, const char *field) {
    const Syntax *child = node->first;
    while (child && !syntax_has_role(child, field)) child = child->next;
    return child;
}

const Syntax *syntax_named(const Syntax *node) {
    while (node && !node->named) node = node->next;
    return node;
}
