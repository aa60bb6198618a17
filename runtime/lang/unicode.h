// unicode.h: white space and case, by JavaScript's rules, which ignore the locale.
#ifndef RILL_LANG_UNICODE_H
#define RILL_LANG_UNICODE_H

#include <rill/rill.h>

// Shares the storage of `string`.
RillValue rill_trim(RillValue string);

// A character may become several, as "ß" becomes "SS".
RillValue rill_upper(RillValue string);
RillValue rill_lower(RillValue string);

#endif
