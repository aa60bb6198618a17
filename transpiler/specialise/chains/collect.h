// collect.h: the stage that ends a loop by gathering its elements in a list.
//
// The list is often made only to be measured or joined. So its length is counted apart, and `.join`
// goes back into the loop to write the text there. Pruning then drops a list that nothing needs.
#ifndef RILLC_SPECIALISE_COLLECT_H
#define RILLC_SPECIALISE_COLLECT_H

#include "specialise/chains/stage.h"

extern const StageClass collect_stage;

// A list builder for elements of that type, with what room the loop shows that it needs.
Value *begin_list(Specialiser *sp, const Run *run, const Type *element);
void add_to_list(Specialiser *sp, Value *builder, const Type *type, Value *element);

// `list.join(separator)`; NULL if that is best left to the runtime.
Value *join_elements(Specialiser *sp, Value *list, Value *separator);

#endif
