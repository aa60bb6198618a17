// vector.h: vectors, which only C extensions make: single-precision components and a model's name.
#ifndef RILL_LANG_VECTOR_H
#define RILL_LANG_VECTOR_H

#include "core/text.h"

bool rill_same_vector(RillValue a, RillValue b);
void rill_format_vector(RillText *text, RillValue vector);

#endif
