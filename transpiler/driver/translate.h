// translate.h: from a script as the command line names it to C text.
#ifndef RILLC_DRIVER_TRANSLATE_H
#define RILLC_DRIVER_TRANSLATE_H

#include "compile.h"
#include "driver/options.h"

// `script` is one of `options->scripts`, and may be a project. False when `diags` gained an error.
bool translate(const Options *options, const char *script, Diags *diags, Compiled *compiled);

// The text of such a script; NULL after reporting that it cannot be read.
const Source *load_script(const Options *options, const char *script, Diags *diags);

// The same, but for a project it is the main script. `compile` gets the options to compile it with.
const Source *open_script(const Options *options, const char *script, CompileOptions *compile,
                          Diags *diags);

// The stages recurse over the tree, so their stack must not be left to `ulimit -s`. This runs `run`
// on a thread with a large one, and waits for it.
void run_on_large_stack(void (*run)(void *argument), void *argument);

#endif
