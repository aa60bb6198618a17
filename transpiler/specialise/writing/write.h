// write.h: appends statements to the current code.
//
// After a halt or a jump the code is unreachable. Writing then does nothing and gives values of the
// type `type_never`, so that callers need not check.
#ifndef RILLC_SPECIALISE_WRITE_H
#define RILLC_SPECIALISE_WRITE_H

#include "specialise/writing/value.h"

Operands operands_of(Specialiser *sp, Values values);

// Operations. Without a type, a result has the kinds that its row in prims.def gives.

#define WRITE(sp, prim, ...) write_prim((sp), (prim), NULL, VALUES(__VA_ARGS__))
#define WRITE_AS(sp, type, prim, ...) write_prim((sp), (prim), (type), VALUES(__VA_ARGS__))

Value *write_operation(Specialiser *sp, Operation op, const Type *type, Values operands);
Value *write_prim(Specialiser *sp, Prim prim, const Type *type, Values operands);
// A call of a direct function, whose body has that tally. Gives a value for each of its results.
Values write_call(Specialiser *sp, Function *callee, Tally tally, Values operands);
void write_return(Specialiser *sp, Values results);
// Says that control never gets here, as after an operation that is sure to halt.
void write_unreachable(Specialiser *sp);

// Facts

// The same value, known from here on to have that type.
Value *retype(Specialiser *sp, const Value *value, const Type *type);
// The same value, known from here on to have one of those kinds.
Value *narrowed(Specialiser *sp, const Value *value, RillKinds kinds);
// The same for a Var, up to the end of the current block.
void narrow(Specialiser *sp, const Var *var, RillKinds kinds);
// The same for any fact, which `refine` adds to a copy of the value.
void rebind(Specialiser *sp, const Var *var,
            Value *(*refine)(Specialiser *sp, const Value *value, const void *fact),
            const void *fact);
// The same value, known to have been read so.
Value *read_from(Specialiser *sp, const Value *value, Reading reading);
// Under `--check-facts`, has the program test the value against its type. Gives the value.
Value *checked(Specialiser *sp, Value *value);

// Locals that are assigned

Value *write_declaration(Specialiser *sp, const Type *type, const char *name);
void write_assignment(Specialiser *sp, Value *declared, Value *value);
// What it holds now, which outlasts its next assignment.
Value *write_copy(Specialiser *sp, Value *declared);

// Control

// A statement whose body is being written.
typedef struct {
    Stmt *stmt;
    Code *outer;
    bool was_reachable;
} Opened;

Opened open_when(Specialiser *sp, Value *condition);
// Goes on to the second branch of an `open_when`.
void open_otherwise(Specialiser *sp, Opened when);
Opened open_block(Specialiser *sp);
// `rounds` and `note` may be NULL. The number of the round, from 0, goes in `*round`.
Opened open_loop(Specialiser *sp, Value *rounds, const char *note, Value **round);
// The code after it is as reachable as the statement was.
void close_stmt(Specialiser *sp, Opened opened);

void write_goto(Specialiser *sp, Stmt *block);
void leave_when(Specialiser *sp, Value *condition, Stmt *block);
// An empty place in the code, to fill in later.
Code *write_gap(Specialiser *sp);

#endif
