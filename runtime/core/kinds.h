// kinds.h: the names of the kinds of value.
#ifndef RILL_CORE_KINDS_H
#define RILL_CORE_KINDS_H

#include <rill/rill.h>

// Each kind, its name, and its structure when that name is written as an expression.
#define RILL_KINDS(X)                                                                              \
    X(UNSET, "any", UNSET)                                                                         \
    X(NOTHING, "nothing", UNSET)                                                                   \
    X(BOOL, "bool", BOOL)                                                                          \
    X(NUMBER, "number", NUMBER)                                                                    \
    X(STRING, "string", STRING)                                                                    \
    X(LIST, "list", LIST)                                                                          \
    X(DICT, "dict", DICT)                                                                          \
    X(TUPLE, "tuple", TUPLE)                                                                       \
    X(ORDERED, "ordered", ORDERED)                                                                 \
    X(CLOSURE, "closure", CLOSURE)                                                                 \
    X(ATOM, "atom", UNSET)                                                                         \
    X(TYPE, "type", TYPE)                                                                          \
    X(VECTOR, "vector", VECTOR)                                                                    \
    X(DATETIME, "datetime", UNSET)                                                                 \
    X(DURATION, "duration", UNSET)                                                                 \
    X(ITERATOR, "iterator", UNSET)                                                                 \
    X(STREAM, "stream", UNSET)                                                                     \
    X(INVALID, "invalid", UNSET)

// "number", "list" and so on; "any" for RILL_UNSET.
const char *rill_kind_name(RillKind kind);

#endif
