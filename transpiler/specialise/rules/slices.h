// slices.h: `slice<start:stop>` with whole bounds, as a change of address and length.
#ifndef RILLC_SPECIALISE_SLICES_H
#define RILLC_SPECIALISE_SLICES_H

#include "specialise/walk.h"

Rule rule_slice;

#endif
