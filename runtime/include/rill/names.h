// names.h: the table of a program's short string literals. For emitted C.
//
// Scripts use strings where C would use an enum: "word", "number", "space". Where the compiler has
// proved that a string is one of the literals, its row in the table `names` says which, so testing
// it takes no look at the text and a chain of tests can become a `switch`.
#ifndef RILL_NAMES_H
#define RILL_NAMES_H

#include <rill/value.h>

enum { RILL_NAME_SIZE = 32 };
typedef char RillName[RILL_NAME_SIZE];

// The literal is there for its length, and for the reader.
#define RILL_NAME(row, literal) rill_string_view(row, sizeof(literal) - 1, true)
#define RILL_UTF8_NAME(row, literal) rill_string_view(row, sizeof(literal) - 1, false)
#define RILL_STATIC_STRING(flags, address, literal)                                                \
    {                                                                                              \
        RILL_HEAD(RILL_STRING | (flags), sizeof(literal) - 1), { .text = (address) }               \
    }
#define RILL_STATIC_NAME(row, literal) RILL_STATIC_STRING(RILL_ASCII, row, literal)
#define RILL_STATIC_UTF8_NAME(row, literal) RILL_STATIC_STRING(0, row, literal)

#define RILL_NAME_INDEX(table, name)                                                               \
    (((uintptr_t)(name).text - (uintptr_t)(table)) / RILL_NAME_SIZE)
// The other way. `heads` has the first word of each name's value.
static inline RillValue rill_name_at(const RillName *table, const uint32_t *heads, int64_t index) {
    return (RillValue){heads[index], {.text = table[index]}};
}

#endif
