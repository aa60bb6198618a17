// code.h: typed code, the form between the IR and C.
//
// It has the shape of the C to come: functions, locals that each have a C type, structured
// statements, and jumps to the end of an enclosing block. An operand is converted to whatever form
// its operation's template asks for, without a check. Everything lives in one arena.
#ifndef RILLC_TYPED_CODE_H
#define RILLC_TYPED_CODE_H

#include "typed/type.h"

typedef struct Function Function;
typedef struct Stmt Stmt;
typedef struct Value Value;
typedef VEC(Stmt *) Code;
typedef VEC(Value *) Values;

// A place in the source, as a halt reports it.
typedef struct Site Site;
struct Site {
    Span span;
    const char *function;
    const Site *inlined_at;
};

typedef struct {
    Rep rep;
    const char *name; // What the source calls it; or NULL.

    // For pruning.
    bool is_live;
    size_t uses;
    Code writers;    // The statements that it needs.
    Values supplied; // For an input, what the calls so far pass for it.

    // For the emitter.
    const char *c_name;
    const Stmt *folded; // Its one use is to be written as this expression.
    size_t part;        // Which piece of a long script defines it.
    bool is_shared;     // Whether another piece uses it.
} Local;

// A constant or a local, and what is known of it.
struct Value {
    const Type *type;
    const Constant *constant;
    Local *local;
    const Stmt *origin;    // The operation that gave it, whose operands are still good; or NULL.
    Value *length;         // Of a list, where that is at hand without the list; or NULL.
    Value *marks;          // Of the result of a `.split`: where its fields end; or NULL.
    struct Cycles *cycles; // Of an element of a range that counts up by one; or NULL.
    struct Flow *flow;     // In place of all else: a chain whose loop has not been written yet.
};

typedef enum {
    STMT_PRIM,    // prim, operands, local?: its result
    STMT_DECLARE, // local
    STMT_ASSIGN,  // local, operands: its new value
    STMT_IF,      // operands: the condition; body, otherwise
    STMT_BLOCK,   // body. Opens no scope
    STMT_LOOP,    // local: counts the rounds from 0; operands: how many, if limited; body
    STMT_GOTO,    // target: the block to leave
    STMT_RETURN,  // operands: the result
} StmtKind;

struct Stmt {
    StmtKind kind;
    Site site;
    Prim prim;
    Values operands;
    Local *local;
    Code body, otherwise;
    Stmt *target;
    bool is_observable;
    bool polls;       // A loop with no other check that lets a timeout in.
    const char *note; // A comment for the reader.

    const Shape *shape;      // Of a record.
    const Builtin *builtin;  // Of PRIM_NATIVE, and of a call of one.
    const Method *method;    // Of a call of one.
    const Lambda *lambda;    // Of PRIM_CLOSURE,
    struct Closure *closure; // with what was known where it was made.
    Function *callee; // Of PRIM_CALL, whose operands match its inputs; a closure's entry, or NULL.

    // For pruning.
    bool is_live;
    Stmt *parent;
    Code gotos;

    const char *label; // For the emitter.
};

typedef enum {
    FUNCTION_MAIN,
    FUNCTION_DIRECT, // Takes its inputs as C parameters of their own types.
    FUNCTION_ENTRY,  // What a closure points to: takes a RillCall.
} FunctionKind;

struct Function {
    FunctionKind kind;
    const Lambda *lambda;
    Values inputs; // One that is a constant is not passed.
    const Type *result;
    Code body;
    bool is_recursive;
    bool is_live;
    const char *c_name;
};

typedef struct {
    const Program *program;
    VEC(Function *) functions; // Only those that can run; the script itself is first.
} Unit;

// Gives the entry of the closure that a PRIM_CLOSURE makes; NULL while only direct calls are known.
typedef Function *(*EntryMaker)(void *context, const Stmt *closure);

// Marks what is needed for `main` to have its observable effects, and lists the functions of that.
// Asks for an entry only if its closure is needed.
void prune(Arena *arena, Unit *unit, Function *main, EntryMaker make_entry, void *context);

static inline bool is_call_of(const Stmt *stmt, const Function *callee) {
    return stmt->kind == STMT_PRIM && stmt->prim == PRIM_CALL && stmt->callee == callee;
}

// The rest is for pruned code.

// False for an argument that the callee does not use.
bool needs_operand(const Stmt *stmt, size_t index);
// Lists the live statements, with those of blocks that nothing leaves early in their place.
Code flatten_code(Arena *arena, const Code *code);
// Whether only a timeout or a full stack can stop the function, since it calls nothing else that
// halts.
bool only_recurses(const Function *function);
void sink_allocations(Arena *arena, const Code *code);

#endif
