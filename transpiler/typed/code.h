// code.h: typed code, the form between the IR and C.
//
// It has the shape of the C to come: functions, locals that each have a C type, structured
// statements, and jumps to the end of an enclosing block. An operand is converted to whatever form
// its operation asks for, without a check. Everything lives in one arena.
//
// Nothing here belongs to one stage. A stage that has something to remember about each local or
// function keeps a table of its own, indexed by their ids.
#ifndef RILLC_TYPED_CODE_H
#define RILLC_TYPED_CODE_H

#include "typed/layout.h"

typedef struct Function Function;
typedef struct Stmt Stmt;
typedef VEC(Stmt *) Code;

// A place in the source, as a halt reports it.
typedef struct Site Site;
struct Site {
    Span span;
    const char *function;
    const Site *inlined_at;
    const Function *owner; // Whose callers lead to it. Nearly always the function that it is in.
};

// A C variable. One statement sets it, unless a STMT_DECLARE makes it.
typedef struct {
    size_t id;
    Rep rep;
    const char *name; // What the source calls it; or NULL.
    bool is_global;   // The script sets it once, with PRIM_PUBLISH, and any function may read it.
} Local;

// A constant or a local, and what is known of it at this place in the code.
typedef struct {
    const Type *type;
    const Constant *constant;
    Local *local;
} Operand;

typedef VEC(Operand) Operands;

// A primitive, with whatever its template needs beside the operands.
typedef struct {
    Prim prim;
    const Shape *shape;      // Of a record, a tuple or a list that it makes.
    const Builtin *builtin;  // Of PRIM_NATIVE, and of a call of a built-in.
    const Method *method;    // Of a call of a method.
    const Lambda *lambda;    // Of PRIM_CLOSURE and PRIM_CAPTURED,
    struct Closure *closure; // with what the specialiser knew where it was made, or NULL.
    const Layout *layout;    // Of the list that it works on, unless that is ordinary.
    const Column *column;    // Of PRIM_COLUMN and PRIM_SET_COLUMN.
    Function *callee;        // Of PRIM_CALL. Of PRIM_CLOSURE its entry, or NULL if it needs none.
} Operation;

typedef enum {
    STMT_PRIM,    // op, operands; results: none if unused, and several only from a call
    STMT_DECLARE, // results: a local that may be assigned
    STMT_ASSIGN,  // results: that local; operands: its new value
    STMT_IF,      // operands: the condition; body, otherwise
    STMT_BLOCK,   // body. Opens no scope
    STMT_LOOP,    // results: counts the rounds from 0; operands: how many, if limited; body
    STMT_GOTO,    // target: the enclosing block to leave
    STMT_RETURN,  // operands: the function's results
} StmtKind;

struct Stmt {
    StmtKind kind;
    Site site;
    Operation op;
    Operands operands, results;
    Code body, otherwise;
    Stmt *target;
    bool is_observable;  // It may halt or have an effect, so it stays even if nothing uses it.
    bool is_over_memory; // Of a loop: it goes through a list or a string.
    bool is_independent; // Of a loop: no round reads what another has stored.
    const char *note;    // A comment for the reader of the C.
};

typedef enum {
    FUNCTION_MAIN,
    FUNCTION_DIRECT, // Takes its inputs as C parameters of their own types.
    FUNCTION_ENTRY,  // What a closure points to: takes a RillCall.
} FunctionKind;

struct Function {
    size_t id;
    FunctionKind kind;
    const Lambda *lambda;
    Operands inputs;  // Locals, which match the operands of a call.
    Operands results; // Locals that no statement names; they give the C types of what it returns.
    VEC(Local *) borrowed; // Tools of a loop in some caller, which it is passed by address.
    Code body;
    bool has_guests; // Some of its statements are the stages of a loop in a caller: see lift.h.
    bool is_recursive;
    bool is_optimised; // If not, no type was narrowed by the checks that its values have passed.
};

typedef struct {
    const Program *program;
    VEC(Function *) functions; // Once pruned, only those that can run. The script itself is first.
    size_t local_count, function_count; // Above every id.
    bool watches_signals; // The script says when to start, so the runtime does not do so first.
} Unit;

Local *new_local(Arena *arena, Unit *unit, Rep rep);
Function *new_function(Arena *arena, Unit *unit, FunctionKind kind, const Lambda *lambda);
Operand constant_operand(Arena *arena, RillKind kind, double number);
// A statement that applies a primitive, to go at the same place in the source as `beside`.
Stmt *new_prim_stmt(Arena *arena, const Stmt *beside, Prim prim, Operand operand);

static inline bool stmt_is(const Stmt *stmt, Prim prim) {
    return stmt->kind == STMT_PRIM && stmt->op.prim == prim;
}

// The traits of a primitive's row in prims.def; none for any other statement.
static inline unsigned stmt_traits(const Stmt *stmt) {
    return stmt->kind == STMT_PRIM ? prims[stmt->op.prim].traits : 0;
}

// The first local that the statement sets; or NULL.
static inline Local *stmt_local(const Stmt *stmt) {
    return stmt->results.count ? stmt->results.items[0].local : NULL;
}

// Visits each statement, and then those inside it.
void visit_code(const Code *code, void (*visit)(Stmt *stmt, void *context), void *context);
// The same for the code of every function.
void visit_unit(const Unit *unit, void (*visit)(Stmt *stmt, void *context), void *context);
// Whether the test holds for any statement, however deep.
bool any_stmt(const Code *code, bool (*test)(const Stmt *stmt, const void *context),
              const void *context);
bool has_loop(const Code *code);
// Whether the statement, or one inside it, has the local as an operand; as a result.
bool stmt_reads(const Stmt *stmt, const Local *local);
bool stmt_sets(const Stmt *stmt, const Local *local);
// How many operands name each local, by its id.
size_t *count_uses(Arena *arena, const Unit *unit);
size_t count_uses_in(const Code *code, const Local *local);

#endif
