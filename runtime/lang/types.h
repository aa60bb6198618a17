// types.h: what the rest of the runtime asks of the type system.
//
// Types are immutable values of the kind RILL_TYPE; lang/structure.h has their layout.
#ifndef RILL_LANG_TYPES_H
#define RILL_LANG_TYPES_H

#include "core/kinds.h"

#include <rill/generated.h>

// Elements of one family may share a list. JSON's null, whose family is RILL_UNSET, suits any.
RillKind rill_family(RillValue v);
// Halts unless the elements of a list have a common type, as those of a list literal must.
void rill_check_elements(RillAt at, RillValue list);

// `.name` and `.signature` of a type; unset for any other name.
RillValue rill_type_member(RillValue type, RillValue name);
// `input -> $type`.
RillValue rill_convert_to_type(RillAt at, RillValue input, RillValue type);
// Whether `v` has the structure of `type`, as parameters, captures, `&type` and chunks must.
bool rill_type_matches(RillValue v, RillValue type);
// The `T` and the `R` of `stream(T):R`; unset where it has none.
RillValue rill_type_chunk(RillValue stream_type);
RillValue rill_type_resolution(RillValue stream_type);
// The type as it is written, as a string.
RillValue rill_type_text(RillValue type);

#endif
