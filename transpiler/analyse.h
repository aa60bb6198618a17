// analyse.h: the stages that find faults, from a parsed script up to the warnings.
//
// A build goes on from here, while `rillc check` and the language server need nothing more. Reads
// the modules that the script imports. Faults and warnings go to `diags`; nothing is printed.
#ifndef RILLC_ANALYSE_H
#define RILLC_ANALYSE_H

#include "infer/model.h"
#include "ir/ir.h"
#include "resolve/options.h"

typedef struct {
    Program *program;   // NULL after an error.
    const Model *model; // There even then.
} Analysis;

// `first` is how many diagnostics there were before the script was read.
Analysis analyse_script(const Script *script, const CompileOptions *options, Diags *diags,
                        size_t first);

#endif
