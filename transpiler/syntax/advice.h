// advice.h: tells from the tokens around a syntax error which habit of another language caused it.
#ifndef RILLC_SYNTAX_ADVICE_H
#define RILLC_SYNTAX_ADVICE_H

#include "syntax/site.h"

// The rill for what the author seems to have meant; or NULL.
const char *advice_for(const Site *site);

#endif
