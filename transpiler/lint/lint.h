// lint.h: warns of mistakes in a script and its modules, with help that leads to the fix.
//
// A mistake is code that will halt if it runs, or that runs but cannot mean what it seems to. Style
// is no concern, and a rule stays silent unless the model is sure. Changes nothing in the tree.
#ifndef RILLC_LINT_H
#define RILLC_LINT_H

#include "infer/model.h"

// `entry` is the closure that --entry names, or NULL.
void lint_program(const Model *main, const char *entry, Diags *diags);

// Settles the warnings of every stage, from number `first` in `diags` on: drops those that a
// comment silences or that another explains better, and marks those that a run would report by
// itself.
void sift_warnings(const Model *main, Diags *diags, size_t first);

#endif
