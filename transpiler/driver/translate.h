// translate.h: from a script as the command line names it to C text.
#ifndef RILLC_DRIVER_TRANSLATE_H
#define RILLC_DRIVER_TRANSLATE_H

#include "compile.h"
#include "driver/options.h"

// `script` is one of `options->scripts`. False when `diags` gained an error.
bool translate(const Options *options, const char *script, Diags *diags, Compiled *compiled);

#endif
