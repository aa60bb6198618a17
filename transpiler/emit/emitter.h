// emitter.h: what the files of this stage share.
#ifndef RILLC_EMITTER_H
#define RILLC_EMITTER_H

#include "emit/emit.h"
#include "support/buffer.h"
#include "support/map.h"

// What the emitter keeps for each local.
typedef struct {
    const char *c_name;
    const Stmt *folded; // Its one use is written as this statement's expression; or NULL.
    size_t assignments;
    size_t part;    // Which piece of a long script sets it.
    bool is_shared; // Another piece uses it too.
} LocalState;

typedef struct {
    Arena *arena;
    const Unit *unit;
    bool for_debugger;
    LocalState *locals;          // By id.
    const size_t *uses;          // By the id of a local.
    const char **function_names; // By id.
    bool has_names;              // Short strings go in a table, as `is_name` promises.

    // The parts of the file, which fill the skeleton.
    Buffer names_table, name_heads, declarations, sites, shapes, functions;
    Map defined; // The number given to each source, site, shape and descriptor, by a key.
    size_t site_count, name_count, static_count;

    // Of the current function.
    Buffer body;
    Map local_names;
    size_t temporaries, labels;
    size_t indent;
    const Function *function;
    bool uses_caller;
    const Function *untraced;  // Itself, if reports leave out its own calls; or NULL.
    const Source *line_source; // Of the last #line.
    uint32_t line;
} Emitter;

static inline LocalState *local_state(Emitter *e, const Local *local) {
    return &e->locals[local->id];
}

// literal.c: constants as C

void put_c_string(Buffer *out, const char *text, size_t length);
void put_double(Buffer *out, double number);
// Text that may be NULL.
void put_name(Buffer *out, const char *name);
void put_constant(Emitter *e, const Constant *constant, Rep rep);
// The same as an initialiser of static data.
void put_static_constant(Emitter *e, Buffer *out, const Constant *constant);
bool is_ascii_constant(const Constant *string);
void put_kinds(Buffer *out, RillKinds kinds);
void put_hints(Buffer *out, unsigned hints);
// Letters, digits and underscores only.
const char *identifier_from(Arena *arena, const char *name);

// statics.c: data that is defined once, on first use

// Whether nothing of that name has been defined. From now on, something has.
bool is_new_static(Emitter *e, const char *name);
size_t site_index(Emitter *e, const Site *site);
const char *shape_name(Emitter *e, const Shape *shape);
// `entry` may be NULL.
const char *descriptor_name(Emitter *e, const Lambda *lambda, const Function *entry);
const char *native_name(Emitter *e, const Builtin *builtin);
const char *new_cache(Emitter *e, const char *type);
// An expression for a list of constants.
const char *new_static_list(Emitter *e, Operands constants);
// The place of a short string in the table of names.
size_t name_index(Emitter *e, const Constant *string);

// rows.c

// The RillLayout of the list that the statement works on.
void put_layout(Emitter *e, const Stmt *stmt);
// The member of a row that it reads or writes.
void put_column(Emitter *e, const Stmt *stmt);

// facts.c

const char *facts_name(Emitter *e, const Type *type);

// expression.c

const char *c_type(Rep rep);
const char *local_name(Emitter *e, const Local *local);
// The C type that a function returns.
const char *result_type(Emitter *e, const Function *function);
void put_at(Emitter *e, const Site *site);
void put_operand(Emitter *e, Operand operand, Rep rep);
// In parentheses, if it has to stand next to an operator and could not without them.
void put_operation_as_operand(Emitter *e, const Stmt *stmt, bool needs_tight);
// The C type of the expression that an operation other than a call is written as.
Rep given_rep(const Stmt *stmt);
// The text around an expression of one C type that makes it another.
typedef struct {
    const char *before, *after;
} Conversion;
Conversion conversion(Rep from, Rep to);

// temporaries.c

// Takes the temporaries that read better as part of an expression out of the unit's code.
void fold_temporaries(Emitter *e);

// statement.c

void put_line_start(Emitter *e, Span span);
void put_poll(Emitter *e, const Site *site);
void put_statements(Emitter *e, const Function *function, Code code);

#endif
