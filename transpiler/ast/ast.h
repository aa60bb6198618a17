// ast.h: a rill file as it was written, with the older forms rewritten into today's.
//
// Nodes live in an arena and keep their place in the source. Names are NUL-terminated and carry no
// sigil. What a node means can depend on where it stands: a block is run as a body, called as a
// pipe stage and a closure elsewhere; a type converts as a stage; a dict or list dispatches.
#ifndef RILLC_AST_H
#define RILLC_AST_H

#include "support/arena.h"
#include "support/diag.h"
#include "support/source.h"
#include "support/vec.h"
#include "syntax/parse.h"

#include <stdbool.h>

typedef struct Node Node;
typedef struct Script Script;
typedef VEC(Node *) Nodes;

// Each kind lists the members that it uses; those marked `?` may be NULL.
typedef enum {
    AST_NUMBER,        // number
    AST_BOOL,          // flag
    AST_TEXT,          // name, length: a string's bytes, escapes decoded
    AST_INTERPOLATION, // items: texts and expressions
    AST_ATOM,          // name
    AST_BAD_ATOM,      // name: a malformed atom, which evaluates to an invalid value
    AST_LIST,          // items, fallback? (only as a stage)
    AST_TUPLE,         // items
    AST_DICT,          // items: entries; fallback? (only as a stage)
    AST_ORDERED,       // items: entries and spreads
    AST_ENTRY,         // left: a text, number, bool, list, variable or group; right
    AST_SPREAD,        // operand (`$` when none is written)

    AST_BLOCK,     // items: statements
    AST_GROUP,     // operand
    AST_CLOSURE,   // items: parameters; body; type?: of the result
    AST_PARAMETER, // name? ("$" and "@" in `|number, number|`; none in `tuple(number)`), type?,
                   // fallback?: the default; items: annotations. Also a field of a type
    AST_ANNOTATED, // items: entries (text keys) and spreads; operand; flag: a whole statement

    AST_VARIABLE,     // name? (none for `$`, "@" for `$@`), items: accesses, fallback?
    AST_FIELD,        // access `.name`: name
    AST_INDEX,        // access `[i]`: operand
    AST_KEY,          // access `.$k` or `.(k)`: operand; flag: computed
    AST_ALTERNATIVES, // access `.(a || b)`: items: texts
    AST_EXISTS,       // last access `.?a&T`: operand: a field or key; type?
                      // A reflection without operand, or a block, may also be an access.

    AST_CALL,          // `f(…)` or `f`: name ("io::lines"), items; flag: has parentheses
    AST_KEYWORD_CALL,  // `each(init) body`: name (each, map, filter, fold); operand?: init;
                       // body: a block, closure or variable; other bodies become blocks
    AST_LIMIT,         // the stage that `stream ^(limit: N)` becomes: operand: N
    AST_VARIABLE_CALL, // `$f.a.b(…)`: name; path: fields; items
    AST_PIPE_INVOKE,   // stage `$(…)`: items
    AST_INVOKE,        // `e(…)`: operand, items
    AST_METHOD,        // `e.name(…)`: operand? (none: `$`), name, items; flag: has parentheses
    AST_REFLECT,       // `e.^name`: operand? (none: `$`), name
    AST_PROBE,         // `e.!name`: operand, name?

    AST_UNARY,    // op, operand
    AST_BINARY,   // op, left, right
    AST_FALLBACK, // `e ?? d` where e is no plain variable access: operand, fallback

    AST_CHAIN,    // operand: the head; items: stages. Never without a stage
    AST_CAPTURE,  // stage or pattern: name, type?
    AST_BREAK,    // these four are a chain's last stage, or stand alone and take `$`
    AST_CONTINUE, //
    AST_RETURN,   //
    AST_YIELD,    //
    AST_DESTRUCT, // stage or pattern: items: captures, skips, destructs, entries (text: capture)
    AST_SKIP,     // pattern `_`
    AST_SLICE,    // stage: left?: start; right?: stop; operand?: step

    AST_CONDITIONAL, // operand? (none: `$`), left: then; right?: else
    AST_WHILE,       // operand: condition; body; number: limit or 0; flag: body comes first.
                     // `seed while (c) do {…}` has the condition `seed -> (c)`
    AST_ASSERT,      // operand, right?: message
    AST_ERROR,       // operand?: message
    AST_PASS,        // bare `pass`
    AST_PASS_BLOCK,  // body; flag: async; ignores_halts; operand?: a literal after `async:`
                     // that is no bool, and so halts
    AST_GUARD,       // body; items: atoms to catch; number: attempts of a `retry`, else 0
    AST_TIMEOUT,     // operand: duration; body; flag: idle

    AST_TYPE,          // name; items: parameters; flag: has parentheses. `stream(A):B` has two
    AST_TYPE_UNION,    // items
    AST_TYPE_VARIABLE, // name
    AST_SIGNATURE,     // `|x: T|:R`: items: entries (text: expression); operand: result
    AST_TYPE_ASSERT,   // operand? (none as a stage), type
    AST_TYPE_CHECK,    // operand? (none as a stage), type

    AST_USE, // name? ("module:a.b"), or operand?: the expression that gives it; type?;
             // flag: declared a closure, whose parameters are items and whose result is type
} NodeKind;

typedef enum {
    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_REMAINDER,
    OP_EQUAL,
    OP_NOT_EQUAL,
    OP_LESS,
    OP_LESS_EQUAL,
    OP_GREATER,
    OP_GREATER_EQUAL,
    OP_AND,
    OP_OR,
    OP_NEGATE,
    OP_NOT,
} Operator;

struct Node {
    NodeKind kind;
    Span span;
    const char *name;
    size_t length;
    double number;
    Operator op;
    bool flag, ignores_halts;
    Node *operand, *left, *right, *body, *type, *fallback;
    Nodes items, path;
    uint32_t index;       // Counts the nodes of its script, so that a table can hold facts of each.
    const Script *module; // Of a `use<module:…>`, once the resolver has found its file.
    bool is_foreign;      // Of a call or a `use`, that the resolver leaves to an extension.
};

// One `key: value` line of the frontmatter.
typedef struct {
    const char *key, *value; // Without quotes or a trailing comment.
    Span span;               // Of the value.
} Setting;

// A comment that silences warnings.
typedef struct {
    uint32_t line;     // That it speaks of; 0 for the whole file.
    const char *codes; // The rest of the comment's line.
} Silence;

typedef VEC(Silence) Silences;

struct Script {
    const Source *source;
    SyntaxTree syntax; // What it was built from.
    VEC(Setting) frontmatter;
    Nodes statements;
    Silences silences;
    bool classic; // It captures with `:>`.
    uint32_t node_count;
};

// NULL after a syntax error; every one that can be told apart is reported.
Script *ast_parse(Arena *arena, const Source *source, Diags *diags);
// The same for a file that an editor parses again and again.
Script *ast_reparse(Arena *arena, const Source *source, ParseMemory *memory, Diags *diags);

// silence.c

Silences find_silences(Arena *arena, Spans comments);
bool is_silenced(const Script *script, Span span, const char *code);

// query.c

// Whether `test` holds for a node of the tree, outside any closure or block.
bool any_node(const Node *node, bool (*test)(const Node *node));
// Whether a call with these arguments puts `$` where it wants it, and so is not passed it first.
bool places_dollar(Nodes args);
bool is_comparison(const Node *node);
const Node *without_groups(const Node *node);
// The value of the annotation `halts`, by which a test expects a halt; or NULL.
const Node *expected_halt(const Node *node);
const char *operator_text(Operator op);
// Where the node's name is written, without a sigil; its whole span if it has no such place.
Span name_span(const Node *node);

#endif
