// explain.h: says what is wrong at the place where parsing failed, and how to mend it.
//
// Reports exactly one error, with the code that rill's reference interpreter has for that fault.
#ifndef RILLC_SYNTAX_EXPLAIN_H
#define RILLC_SYNTAX_EXPLAIN_H

#include "support/diag.h"
#include "syntax/site.h"

void explain_error(const Site *site, Diags *diags);

#endif
