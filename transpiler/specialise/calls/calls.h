// calls.h: calls of known closures, which are inlined or go straight to a C function.
#ifndef RILLC_SPECIALISE_CALLS_H
#define RILLC_SPECIALISE_CALLS_H

#include "specialise/walk.h"

typedef struct {
    Value *callee;             // A known closure, given no more arguments than it takes.
    Value *pipe, *accumulator; // Or NULL.
    Values args;
    Value *object; // The dict that the closure is bound to, which is its `$`; or NULL.
} Call;

// What a call of a closure that was read from an object comes to.
typedef struct BoundMethod {
    Value *callee, *object;
} BoundMethod;

Value *call_known(Specialiser *sp, const Call *call);
// Writes the body of a known closure without parameters in place, whatever its size.
Value *inline_thunk(Specialiser *sp, Value *thunk);

Rule rule_invoke, rule_invoke_implicit, rule_operand;

#endif
