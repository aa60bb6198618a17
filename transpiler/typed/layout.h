// layout.h: how a list stores its elements, where that is not as packed or boxed values.
//
// Each element is then a *row*, a C struct with a *column* for each field of a record, a tuple or a
// short list, or with one column for a scalar. rill/rows.h has the operations.
#ifndef RILLC_TYPED_LAYOUT_H
#define RILLC_TYPED_LAYOUT_H

#include "typed/type.h"

typedef enum {
    AS_VALUE,
    AS_DOUBLE,
    AS_INTEGER,
    AS_BOOL,
    AS_CHARACTER,
    AS_TAGGED, // See rill/tagged.h.
    AS_NAME,   // Its place in the table of names.
} Encoding;

typedef struct Column {
    const struct Layout *layout;
    Encoding encoding;
    size_t size;      // In bytes. An integer of one byte has no sign.
    const Type *type; // Of all that is stored in it.
} Column;

typedef struct Layout {
    size_t id;
    const Type *element;
    const Shape *shape; // Of the element; NULL for a scalar.
    VEC(Column) columns;
    bool has_pointers, is_fixed; // As in RillLayout.
} Layout;

// The C type that the column is read and written as.
static inline Rep column_rep(const Column *column) {
    switch (column->encoding) {
    case AS_VALUE: return REP_VALUE;
    case AS_DOUBLE: return REP_DOUBLE;
    case AS_BOOL: return REP_BOOL;
    case AS_CHARACTER: return REP_CHARACTER;
    default: return REP_INT;
    }
}

#endif
