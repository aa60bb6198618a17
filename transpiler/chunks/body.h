// body.h: the copy of a loop's body that this stage works on, and tools for rewriting it.
#ifndef RILLC_CHUNKS_BODY_H
#define RILLC_CHUNKS_BODY_H

#include "typed/compose.h"

// What is known of a local, for one loop.
typedef struct {
    bool is_inner; // It is not from outside the loop: this stage has made it.
    // It is from outside, and the body changes it or may; or it points into such a thing, as the
    // slot of a group does.
    bool is_state;
    bool is_changed; // It is assigned or mutated, so it may have several values in one round.
    bool is_member;  // The element or a member of it, which holds no closure.
    bool is_back;    // Only the back can compute it.
} Facts;

typedef struct {
    Arena *arena;
    Unit *unit;
    bool closures_act; // Some closure that the runtime can call has an effect, or waits.
    const Stmt *loop;  // The original.
    Code code;         // What that does with an element, copied with locals of its own.
    Operand element;
    Operand chunk, row; // The front's RillChunk, and the number of the current row in its batch.
    Operands members;   // As `rill_scan` takes them.
    VEC(Facts) facts;   // By the id of a local.
} Body;

// Good until the next local is made.
Facts *facts_of(Body *body, const Local *local);
// Works out `is_state` and `is_changed`. Call it after adding statements.
void survey_body(Body *body);

// Whether a value of that C type can be passed between threads, as a RillValue.
bool is_passable(Operand operand);
// Whether the statement, not counting any inside it, has an effect or touches the loop's state.
bool is_ordered(Body *body, const Stmt *stmt);

// Making code

Operand scalar_operand(Body *body, RillKind kind, double number);
Operand integer_operand(Body *body, size_t n);
Operand local_operand(Body *body, const Type *type, Rep rep, const char *name);

// These add a statement to `code`, at the same place in the source as `beside`.
Stmt *add_stmt(Body *body, Code *code, const Stmt *beside, StmtKind kind, Operands operands);
// Gives the result, if there is one. Without a type, it has the kinds that the table gives.
Operand add_prim(Body *body, Code *code, const Stmt *beside, Prim prim, const Type *type,
                 Operands operands);
void add_declaration(Body *body, Code *code, const Stmt *beside, Operand local);
void add_assignment(Body *body, Code *code, const Stmt *beside, Operand to, Operand from);
// A value that has come as a RillValue, in the C type and with the name of the local `as`.
Operand add_unboxing(Body *body, Code *code, const Stmt *beside, Operand value, const Local *as);
// At the place of the original loop. `rounds` is one operand or none; `counter` may be NULL.
Stmt *add_loop(Body *body, Code *code, Operands rounds, Local *counter);
void add_goto_if(Body *body, Code *code, const Stmt *beside, Operand condition, Stmt *target);

void append_code(Body *body, Code *code, Code more);
void append_operands(Body *body, Stmt *stmt, Operands more);

// A copy of the code, in which `renamed` stands for `old`, and all that it defines is new.
Code copy_code(Body *body, Code code, const Local *old, Local *renamed);

// Puts in place of each statement, inner ones first, whatever `rewrite` adds to `out`.
typedef void (*Rewrite)(void *context, Stmt *stmt, Code *out);
void rewrite_code(Code *code, Rewrite rewrite, void *context);

#endif
