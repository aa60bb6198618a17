// build_control.c: conditionals, loops, halting and recovery, and their `<...>` options.
#include "ast/builder.h"
#include "syntax/words.h"

#include <math.h>
#include <string.h>

static void refuse_default(Builder *builder, Span marks) {
    Diag *diag = diag_error(builder->diags, marks, "RILL-P001", "`??` cannot give a default here");
    diag_help(diag,
              "it follows a value on the same line; for a pipeline, write `($x -> f()) ?? 0`");
}

// At the start of a statement, the grammar reads `??` as two conditionals.
static void refuse_stray_default(Builder *builder, const Syntax *conditional) {
    const Syntax *mark = conditional->first->named ? conditional->first->next : conditional->first;
    Span marks = {mark->span.source, mark->span.start, mark->span.end + 1};
    if (span_is(marks, "??")) refuse_default(builder, marks);
}

Node *build_stray_operator(Builder *builder, const Syntax *syntax) {
    Span marks = syntax_field(syntax, "operator")->span;
    if (span_is(marks, "??")) {
        refuse_default(builder, marks);
    } else {
        Diag *diag =
            diag_error(builder->diags, marks, "RILL-P005", "`||` cannot follow a pipeline");
        diag_help(
            diag,
            "an operator in a pipeline needs parentheses: `-> (.a || .b)`, or `($x -> .a) || $b`");
    }
    return build(builder, syntax->first);
}

Node *build_conditional(Builder *builder, const Syntax *syntax) {
    refuse_stray_default(builder, syntax);
    Node *conditional = new_node(builder, AST_CONDITIONAL, syntax->span);
    conditional->operand = build_field(builder, syntax, "condition");
    conditional->left = build_field(builder, syntax, "consequence");
    conditional->right = build_field(builder, syntax, "alternative");
    return conditional;
}

// The options of one construct, and how to write them.
typedef struct {
    Builder *builder;
    const Syntax *list; // Or NULL.
    const char *usage;
} Options;

static void refuse_option(Options options, Span span, const char *message) {
    Diag *diag = diag_error(options.builder->diags, span, "RILL-P004", "%s", message);
    diag_help(diag, "write `%s`", options.usage);
}

static const Syntax *find_option(Options options, const char *keys) {
    if (!options.list) return NULL;
    const Syntax *value = NULL;
    SYNTAX_EACH(option, options.list) {
        if (span_is(syntax_field(option, "key")->span, keys)) value = syntax_field(option, "value");
    }
    return value;
}

// Refuses any key but `known`, more than `most` options, and an empty list.
static Options read_options(Builder *builder, const Syntax *owner, const char *known, int most,
                            const char *usage) {
    Options options = {builder, syntax_field(owner, "options"), usage};
    if (!options.list) return options;
    int count = 0;
    SYNTAX_EACH(option, options.list) {
        const Syntax *key = syntax_field(option, "key");
        if (!span_is(key->span, known)) {
            const char *name = text_of(builder, key);
            refuse_option(options, key->span,
                          arena_printf(builder->arena, "unknown option `%s`", name));
        } else if (count >= most) {
            refuse_option(options, option->span, "too many options");
        }
        count++;
    }
    if (count == 0) refuse_option(options, options.list->span, "expected an option");
    return options;
}

// 0 when there is none.
static double read_limit(Options options) {
    const Syntax *value = find_option(options, "limit");
    if (!value) return 0;
    double limit = syntax_is(value, "number") ? build_number(options.builder, value)->number : 0;
    if (limit >= 1 && isfinite(limit) && limit == floor(limit)) return limit;
    refuse_option(options, value->span, "expected a whole number of at least 1 as the limit");
    return 1;
}

Node *build_loop(Builder *builder, const Syntax *syntax) {
    Node *loop = new_node(builder, AST_WHILE, syntax->span);
    loop->flag = syntax_is(syntax, "do_loop");
    loop->operand = build_inner(builder, syntax_field(syntax, "condition"));
    loop->number = read_limit(read_options(builder, syntax, "limit", 1, "do<limit: 100> { ... }"));
    loop->body = build_field(builder, syntax, "body");
    return loop;
}

// A value just before `while` is piped into each test; one just before `do` is never evaluated.
Node *build_seeded_loop(Builder *builder, const Syntax *syntax) {
    Node *seed = build_field(builder, syntax, "seed");
    Node *loop = build_field(builder, syntax, "loop");
    Diag *diag = diag_warning(builder->diags, seed->span, WARN_STATEMENT_BOUNDARY,
                              "this runs on into the loop after it, but is not the loop's input");
    diag_help(diag, "pipe the input in: `0 -> while ($ < 5) do { $ + 1 }`");
    if (loop->flag) return loop;

    Node *chain = new_wrapper(builder, AST_CHAIN, seed);
    add_item(builder, chain, new_wrapper(builder, AST_GROUP, loop->operand));
    loop->operand = chain;
    return loop;
}

Node *build_assert(Builder *builder, const Syntax *syntax) {
    Node *assertion = new_node(builder, AST_ASSERT, syntax->span);
    assertion->operand = build_field(builder, syntax, "condition");
    Node *test = assertion->operand;
    if ((test->kind == AST_TYPE_CHECK || test->kind == AST_TYPE_ASSERT) && !test->operand)
        test->operand = new_node(builder, AST_VARIABLE, test->span);
    assertion->right = build_field(builder, syntax, "message");
    return assertion;
}

static void refuse_error(Builder *builder, const Syntax *syntax, const char *code) {
    Diag *diag = diag_error(builder->diags, syntax->span, code, "expected a string after `error`");
    diag_help(diag, "write `error \"message {$detail}\"`, or `$message -> error`");
}

static bool ends_statement(char c) { return c == '\0' || strchr("\n#})", c); }

Node *build_error_stage(Builder *builder, const Syntax *syntax) {
    Node *error = new_node(builder, AST_ERROR, syntax->span);
    error->operand = build_field(builder, syntax, "message");
    if (!error->operand && !ends_statement(character_after(syntax->span)))
        refuse_error(builder, syntax, "RILL-P004");
    return error;
}

Node *build_error(Builder *builder, const Syntax *syntax) {
    Node *error = build_error_stage(builder, syntax);
    if (!error->operand && ends_statement(character_after(syntax->span)))
        refuse_error(builder, syntax, "RILL-P002");
    return error;
}

static void read_atoms(Options options, Node *guard) {
    const Syntax *list = find_option(options, "on");
    if (!list) return;
    if (!syntax_is(list->first, "list")) {
        refuse_option(options, list->span, "expected `list[...]` after `on:`");
        return;
    }
    SYNTAX_EACH(child, list) {
        Node *atom = build(options.builder, child);
        if (atom->kind != AST_ATOM)
            refuse_option(options, child->span, "expected an atom in capitals, like `#TIMEOUT`");
        add_item(options.builder, guard, atom);
    }
}

Node *build_guard(Builder *builder, const Syntax *syntax) {
    bool retries = syntax_is(syntax, "retry");
    size_t earlier_errors = builder->diags->error_count;
    Options options = retries ? read_options(builder, syntax, "limit on", 2,
                                             "retry<limit: 3, on: list[#TIMEOUT]>")
                              : read_options(builder, syntax, "on", 1, "guard<on: list[#TIMEOUT]>");
    Node *guard = new_node(builder, AST_GUARD, syntax->span);
    if (retries) guard->number = read_limit(options);
    if (retries && builder->diags->error_count == earlier_errors &&
        !span_is(syntax_named(options.list->first)->first->span, "limit"))
        refuse_option(options, options.list->span, "expected `limit` as the first option");
    read_atoms(options, guard);
    guard->body = build_field(builder, syntax, "body");
    return guard;
}

Node *build_pass(Builder *builder, const Syntax *syntax) {
    const Syntax *body = syntax_field(syntax, "body");
    if (!body) return new_node(builder, AST_PASS, syntax->span);

    Options options =
        read_options(builder, syntax, "on_error async", 2, "pass<on_error: #IGNORE, async: true>");
    const Syntax *on_error = find_option(options, "on_error");
    const Syntax *async = find_option(options, "async");
    if (on_error && !span_is(on_error->span, "#IGNORE"))
        refuse_option(options, on_error->span, "expected `#IGNORE` after `on_error:`");
    Node *pass = new_node(builder, AST_PASS_BLOCK, syntax->span);
    if (syntax_is(async, "number") || syntax_is(async, "string") || syntax_is(async, "atom")) {
        pass->operand = build(builder, async);
    } else if (async && !syntax_is(async, "boolean")) {
        refuse_option(options, async->span, "expected `true` or `false` after `async:`");
    }
    pass->ignores_halts = on_error != NULL;
    pass->flag = async && span_is(async->span, "true");
    pass->body = build_body(builder, body);
    return pass;
}

Node *build_timeout(Builder *builder, const Syntax *syntax) {
    Options options = read_options(builder, syntax, "total idle", 1,
                                   "timeout<total: $duration>` or `timeout<idle: $duration>");
    const Syntax *duration = find_option(options, "total idle");
    Node *timeout = new_node(builder, AST_TIMEOUT, syntax->span);
    timeout->flag = find_option(options, "idle") != NULL;
    if (duration) timeout->operand = build(builder, duration);
    timeout->body = build_field(builder, syntax, "body");
    return timeout;
}
