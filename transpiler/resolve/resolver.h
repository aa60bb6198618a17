// resolver.h: what the files of this stage share.
//
// Each `lower_…` function appends the instructions for a piece of syntax to the current block and
// gives the Var of its value. Code after a halt or an exit is still lowered, though it never runs.
#ifndef RILLC_RESOLVER_H
#define RILLC_RESOLVER_H

#include "resolve/resolve.h"
#include "resolve/suggest.h"
#include "support/map.h"

// What `$` is at some point.
typedef struct {
    Var *value;
    bool implicit; // Whether a call without arguments receives it.
    bool ambient;  // Whether a closure that is called without being asked for sees it.
} Pipe;

typedef struct Scope Scope;
struct Scope {
    Scope *parent;
    size_t id;
    Map variables;
    VEC(struct Variable *) declared;
    const Block *block;
    size_t statement;
    bool is_file;     // Statements share one scope, so a later one may capture a name again.
    bool is_deferred; // The code in it may run after the scopes around it have moved on.
    Var *annotations; // For the next closure that is written in this very scope.
};

// Where a `return` or a `break` goes.
typedef struct {
    Instr *block;
    const Lambda *lambda;
    const Scope *scope;
    bool is_reached;
    bool is_signalled; // Whether something reaches it from a thunk.
} Target;

typedef enum {
    BODY_STORED,       // A closure that may be kept and called at any time.
    BODY_IMMEDIATE,    // Called at once.
    BODY_OPERATOR,     // The body of an operator,
    BODY_COLLECTING,   // of one that catches `break` and `continue`,
    BODY_ACCUMULATING, // of one that supplies `$@`,
    BODY_SCANNING,     // or of one that does both.
} BodyUse;

// What changes from one lambda to the next.
typedef struct {
    Lambda *lambda;
    Block *block;
    Scope *scope;
    Target *returns, *loop;
    bool collects; // Whether `break` and `continue` are direct signals here.
} Context;

typedef struct Import Import;
struct Import {
    const Script *script;
    const Import *importer;
    bool is_built_in; // Part of one of rillc's packages, from which no mount can hide a module.
};

// What the start of a project has made. The lists follow those of the Project.
typedef struct {
    Vars mounts; // Those that are open so far.
    Vars context;
    Map packages;       // The value of each script of a built-in package, by its path.
    Var *own_settings;  // If the script that is compiled is itself a mount.
    bool prints_result; // By a project's conventions, because no `output` was chosen.
} ProjectValues;

typedef struct {
    Arena *arena;
    Diags *diags;
    const CompileOptions *options;
    Program *program;
    Context at;
    const Import *file;
    const char *entry; // The closure that `--entry` or the project names; or NULL.
    ProjectValues project;
    Map parsed;                // Scripts by path.
    VEC(const Node *) imports; // The script's own `use<module:…>` so far.
    const char *next_name; // The variable that the closure about to be lowered is captured into.
    Map ended_names;       // Those captured in scopes that have ended, for the help of a warning.
    VEC(const Node *) test_results; // The last statement of each test.
    size_t scope_count;
    Map identities;          // The last lambda with each identity.
    bool loops_catch_breaks; // Whether a `while` must expect a `break` from a closure.
    bool has_stray_break, has_loop;
} Resolver;

// The two sides of a comparison.
typedef struct {
    Var *left, *right;
} Operands;

// builder.c: instructions and constants

#define VARS(...)                                                                                  \
    ((Vars){(Var *[]){__VA_ARGS__}, sizeof((Var *[]){__VA_ARGS__}) / sizeof(Var *), 0})
#define EMIT(r, span, prim, ...) emit_prim((r), (span), (prim), VARS(__VA_ARGS__))

enum { MAYBE_UNSET = RILL_ANY | RILL_IS(UNSET) };

Var *new_var(Resolver *r, RillKinds kinds);
Var *constant_of(Resolver *r, RillKind kind, double number);
Var *unset_constant(Resolver *r);
Var *bool_constant(Resolver *r, bool truth);
Var *number_constant(Resolver *r, double number);
Var *text_constant(Resolver *r, const char *text);
Var *bytes_constant(Resolver *r, const char *bytes, size_t length);

// These copy `args`.
Instr *emit_instr(Resolver *r, InstrKind kind, Span span, RillKinds kinds, Vars args);
Var *emit_prim(Resolver *r, Span span, Prim prim, Vars args);
Var *emit_method(Resolver *r, Span span, MethodId id, Vars args);
Var *emit_is(Resolver *r, Span span, Var *value, RillKinds kinds);

typedef enum { CATCHABLE, FATAL } Severity;

// A halt with a fixed message, which also draws a warning. Its help may be NULL.
Var *emit_mistake(Resolver *r, Span span, RillCode code, Severity severity, const char *message,
                  const char *help);
void require_kind(Resolver *r, Span span, Var *value, RillKinds kinds, RillCode code,
                  Severity severity, const char *what);
void require_valid(Resolver *r, Span span, Var *value);

// An `if` is built by begin_if, the first branch, begin_else, the second, and end_if.
typedef struct {
    Instr *instr;
    Block *outer;
} Nest;

Nest begin_if(Resolver *r, Span span, Var *condition);
void begin_else(Resolver *r, Nest nest, Var *then_result);
Var *end_if(Resolver *r, Nest nest, Var *else_result);
// Ends an `if` that has neither a second branch nor a value.
void end_when(Resolver *r, Nest nest);

Nest begin_block(Resolver *r, Span span);
Nest begin_loop(Resolver *r, Span span, Var *first_state);
// Ends a block or a loop.
Var *end_block(Resolver *r, Nest nest, Var *result);
Var *emit_exit(Resolver *r, Span span, const Instr *block, Var *result);
void emit_exit_if(Resolver *r, Span span, Var *condition, const Instr *block, Var *result);

Lambda *new_lambda(Resolver *r, Span span);
// Makes `lambda` current, and gives the context to pass to end_lambda, which gives the closure.
Context begin_lambda(Resolver *r, Lambda *lambda);
Context begin_thunk(Resolver *r, Span span);
Var *end_lambda(Resolver *r, Context outer, Var *result);

// scope.c: variables

// Opens a scope, and declares the names that `code` captures in it.
void begin_scope(Resolver *r, Scope *scope, Nodes code);
void end_scope(Resolver *r);
void declare_parameter(Resolver *r, const char *name, Var *value);
Var *read_variable(Resolver *r, Span span, const char *name);
// Whether a variable of the current scope has a value that nothing has used.
bool is_only_captured(const Resolver *r, const char *name);
void lower_capture(Resolver *r, const Node *capture, Var *value);
// Notes that control may leave every scope inside `outermost` before its last capture.
void note_early_exit(Resolver *r, const Scope *outermost);

static inline Nodes just(Node *const *node) { return (Nodes){(Node **)node, 1, 0}; }

// expression.c

static inline Pipe pipe_of(Var *value) { return (Pipe){value, true, true}; }
Var *read_pipe(Resolver *r, Span span, Pipe pipe);
Var *implicit_pipe(Resolver *r, Pipe pipe);
Var *ambient_pipe(Resolver *r, Pipe pipe);
Var *lower(Resolver *r, const Node *node, Pipe pipe);
Var *lower_comparison(Resolver *r, const Node *node, Pipe pipe, Operands *operands);
// Unset for no node.
Var *lower_optional(Resolver *r, const Node *node, Pipe pipe);
// Runs a block, where `lower` would make a closure of it.
Var *lower_body(Resolver *r, const Node *node, Pipe pipe);
Var *lower_statements(Resolver *r, Nodes statements, Pipe pipe);
// The same as lower_body, in a scope of its own.
Var *lower_scoped(Resolver *r, const Node *node, Pipe pipe);

// literal.c

Var *lower_interpolation(Resolver *r, const Node *node, Pipe pipe);
Var *lower_sequence(Resolver *r, const Node *node, Pipe pipe, bool may_mix);
Var *lower_dict(Resolver *r, const Node *node, Pipe pipe);
Var *lower_key(Resolver *r, const Node *key, Pipe pipe);
Var *lower_pairs(Resolver *r, Span span, Prim prim, Nodes entries, Pipe pipe);

// access.c

// The code between these two gives its value, or leaves `missing` to have the fallback run.
typedef struct {
    Nest done, missing;
} Attempt;

Attempt begin_attempt(Resolver *r, Span span);
Var *end_attempt(Resolver *r, Attempt attempt, Var *value, const Node *fallback, Pipe pipe);

Var *lower_variable(Resolver *r, const Node *node, Pipe pipe);
// The variable, leaving `missing` with no value where its fallback would apply.
Var *lower_accesses(Resolver *r, const Node *node, Pipe pipe, const Instr *missing, bool as_stage);
Var *lower_method(Resolver *r, const Node *node, Pipe pipe);
// For `.eq(v)` and its kin.
Var *lower_comparing_method(Resolver *r, const Node *node, Pipe pipe, Operands *operands);
Var *lower_fallback(Resolver *r, const Node *node, Pipe pipe);
Var *lower_probe(Resolver *r, const Node *node, Pipe pipe);

// call.c

Var *lower_call(Resolver *r, const Node *node, Pipe pipe, bool as_stage);
Var *lower_keyword_call(Resolver *r, const Node *node, Pipe pipe);
Var *lower_variable_call(Resolver *r, const Node *node, Pipe pipe);
Var *lower_invoke(Resolver *r, const Node *node, Var *callee, Pipe pipe);
// A call of a module's function through the dict that `use` gave; NULL if it is no such thing.
Var *lower_module_call(Resolver *r, const Node *node, Var *module, const char *name, Pipe pipe);
Vars lower_arguments(Resolver *r, Nodes args, Pipe pipe, bool takes_null);
// Halts on an invalid argument, except that `json` takes a null. `builtin` may be NULL.
void require_argument(Resolver *r, Span span, bool takes_null, Var *value);
bool builtin_takes_null(const Builtin *builtin, size_t index);
Var *emit_builtin(Resolver *r, Span span, const Builtin *builtin, Vars args);

// closure.c

Var *lower_closure(Resolver *r, const Node *node, Pipe pipe, BodyUse use);

// control.c

Var *pipe_or_nothing(Resolver *r, Span span, Pipe pipe);
Var *lower_conditional(Resolver *r, const Node *node, Pipe pipe);
Var *lower_while(Resolver *r, const Node *node, Pipe pipe);
Var *lower_jump(Resolver *r, const Node *node, Var *value);
Var *lower_error(Resolver *r, const Node *node, Pipe pipe);
Var *lower_guard(Resolver *r, const Node *node, Pipe pipe);
Var *lower_pass_block(Resolver *r, const Node *node, Pipe pipe);
Var *lower_timeout(Resolver *r, const Node *node, Pipe pipe);

// The code between these two is what a `return` in it leaves.
typedef struct {
    Target target;
    Target *outer;
    Nest nest;
} Returnable;

void begin_returnable(Resolver *r, Returnable *returnable, Span span);
Var *end_returnable(Resolver *r, Returnable *returnable, Var *result);

// assertion.c

Var *lower_assert(Resolver *r, const Node *node, Pipe pipe);
// Whether the node compares values that a failure can show.
bool shows_operands(const Node *node);
// Asserts such a node, and gives `true`.
Var *lower_test_result(Resolver *r, const Node *node, Pipe pipe);

// tests.c

// Before a script with tests is lowered.
void mark_test_results(Resolver *r);
// Whether the node is a comparison that ends a test.
bool is_test_result(const Resolver *r, const Node *node);
// After its statements: calls the test that the program's argument names.
Var *lower_tests(Resolver *r, Span span, Var *no_arguments);

// traps.c. `member` is an access or a method call.

void watch_hidden_key(Resolver *r, const Node *member, const Method *method, Var *receiver);
void watch_foreign_member(Resolver *r, const Node *member, Var *receiver);

// chain.c

Var *lower_chain(Resolver *r, const Node *node, Pipe pipe);
// Whether the block's last instruction is an operator that gives `value`, and could defer it.
bool ends_in_stage(const Block *block, const Var *value);
// Has such an operator run without keeping its list; false if `value` comes from none.
bool discard(Resolver *r, Var *value);

// dispatch.c

Var *lower_dict_dispatch(Resolver *r, const Node *node, Var *input);
Var *lower_list_dispatch(Resolver *r, const Node *node, Var *input);
Var *lower_variable_stage(Resolver *r, const Node *node, Var *input);

// type.c

Var *lower_type(Resolver *r, const Node *type, Pipe pipe);
Var *lower_type_expression(Resolver *r, const Node *node, Pipe pipe);
Var *lower_type_test(Resolver *r, const Node *node, Pipe pipe);
Var *lower_conversion(Resolver *r, const Node *type, Var *input);
void assert_type(Resolver *r, Span span, Var *value, const Node *type, Var *lowered);
// The kinds that make up a type, if a value's kind alone decides whether it matches; else 0.
RillKinds simple_kinds(const Node *type);

// use.c

Var *lower_use(Resolver *r, const Node *node, Pipe pipe);
Var *emit_native(Resolver *r, Span span, const Builtin *builtin);
// The function of an extension that `name` ("app::fetch") stands for; or NULL.
Var *extension_function(Resolver *r, Span span, const char *name);
// The built-in that is member `name` of a module's dict; or NULL.
const Builtin *module_member(Resolver *r, const Var *module, const char *name);
// The built-in of that name, unless an extension or a mount hides its module.
const Builtin *visible_builtin(Resolver *r, const char *name);
bool is_same_file(Resolver *r, const char *path, const char *other_path);

// project.c

// Opens the mounts, and gives the script's `$`.
Var *lower_project_start(Resolver *r, Var *arguments);
// Whether the path of some mount starts with this name.
bool is_mount_root(Resolver *r, const char *name);
// A mount, a member of one, or a dict of several; NULL if the dotted path leads to none of those.
Var *lower_mounted(Resolver *r, Span span, const char *path);
// Warns if `value` is the mount of a built-in package that has no such function.
void check_mount_member(Resolver *r, Span span, const Var *value, const char *name);
// Whether a call of the member `name` is meant for a package's function `keys`, and not the method.
bool means_mounted_keys(const Resolver *r, const Node *call, const char *name);
// The path of each open mount, and of each dict of mounts.
Names mounted_paths(Resolver *r);
const char *missing_mount_help(Resolver *r, const char *path);
Var *lower_context(Resolver *r, Span span, const char *key);
// The file of a module whose name starts with one of the project's aliases; else NULL.
const char *aliased_module_path(Resolver *r, const char *name);

// permission.c

bool is_permitted(const Resolver *r, const Builtin *builtin);
// Reports a built-in that needs a flag which was not given.
void require_permission(Resolver *r, Span span, const Builtin *builtin);

// settings.c

void apply_settings(Resolver *r, const Script *script);

// resolve.c

// The statements of the current file.
Var *lower_file(Resolver *r, Pipe pipe);

#endif
