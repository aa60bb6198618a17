// facts.h: what the optimiser has proved of a value, for `rillc --check-facts` to test.
#ifndef RILL_FACTS_H
#define RILL_FACTS_H

#include <rill/generated.h>

typedef struct RillFacts RillFacts;

typedef struct {
    const char *key; // NULL in a tuple or a list.
    const RillFacts *facts;
} RillFactsField;

// As in the compiler's typed/type.h. Any pointer may be NULL.
struct RillFacts {
    RillKinds kinds;
    bool may_be_wide, is_integer, is_character;
    int64_t low, high;
    int large_bits;
    bool is_natural;   // Of a large number.
    const void *names; // The table that a string lies in.
    size_t names_size;
    const RillFacts *element, *member;
    RillKind shaped; // The kind that `fields` speak of.
    size_t count;
    const RillFactsField *fields;
};

// Aborts if one is false, naming it and the place. Looks at only the ends of a long list or dict.
void rill_check_facts(RillAt at, RillValue v, const RillFacts *facts);

#endif
