// emitter.h: what the files of this stage share.
#ifndef RILLC_EMITTER_H
#define RILLC_EMITTER_H

#include "emit/emit.h"
#include "support/buffer.h"
#include "support/map.h"

typedef struct {
    Arena *arena;
    const Unit *unit;
    bool for_debugger;

    // The parts of the file, which fill the skeleton.
    Buffer declarations, sites, shapes, functions;
    Map defined; // The number given to each source, site, shape and descriptor, by a key.
    size_t site_count, static_count;

    // Of the current function.
    Buffer body;
    Map names;
    size_t temporaries, labels;
    size_t indent;
    bool uses_caller;
    const Function *untraced;  // Itself, if reports leave out its own calls; or NULL.
    const Source *line_source; // Of the last #line.
    uint32_t line;
} Emitter;

// literal.c: constants as C

void put_c_string(Buffer *out, const char *text, size_t length);
void put_double(Buffer *out, double number);
void put_constant(Buffer *out, const Constant *constant, Rep rep);
// The same as an initialiser of static data.
void put_static_constant(Buffer *out, const Constant *constant);
void put_kinds(Buffer *out, RillKinds kinds);
void put_hints(Buffer *out, unsigned hints);
// Letters, digits and underscores only.
const char *identifier_from(Arena *arena, const char *name);

// statics.c: data that is defined once, on first use

size_t site_index(Emitter *e, const Site *site);
const char *shape_name(Emitter *e, const Shape *shape);
const char *descriptor_name(Emitter *e, const Lambda *lambda,
                            const Function *entry); // Or no entry.
const char *native_name(Emitter *e, const Builtin *builtin);
const char *new_cache(Emitter *e, const char *type);
const char *new_static_list(Emitter *e, Values constants);

// expression.c

const char *c_type(Rep rep);
const char *local_name(Emitter *e, Local *local);
void put_at(Emitter *e, const Site *site);
void put_value(Emitter *e, const Value *value, Rep rep);
void put_operation(Emitter *e, const Stmt *stmt);

// fold.c

// Marks the temporaries that read better as part of the expression that uses them.
void fold_temporaries(Arena *arena, const Code *code);

// statement.c

void put_line_start(Emitter *e, Span span);
void put_poll(Emitter *e, const Site *site);
void put_statements(Emitter *e, const Function *function, Code code);

#endif
