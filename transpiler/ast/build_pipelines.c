// build_pipelines.c: statements, pipelines, and what can only be a stage of one.
#include "ast/builder.h"
#include "syntax/words.h"

void build_statements(Builder *builder, const Syntax *parent, Nodes *statements) {
    SYNTAX_EACH(child, parent) {
        if (!syntax_is(child, "frontmatter"))
            VEC_PUSH(builder->arena, *statements, build(builder, child));
    }
}

Node *build_body(Builder *builder, const Syntax *syntax) {
    if (!syntax_is(syntax, "block")) return build(builder, syntax);
    Node *block = new_node(builder, AST_BLOCK, syntax->span);
    build_statements(builder, syntax, &block->items);
    return block;
}

Node *build_block(Builder *builder, const Syntax *syntax) {
    Node *block = build_body(builder, syntax);
    if (block->items.count > 0) return block;
    Diag *diag = diag_error(builder->diags, syntax->span, "RILL-P004", "this block is empty");
    diag_help(diag, "`{ pass }` hands its input on; an empty dict is `dict[]`");
    return block;
}

Node *build_jump(Builder *builder, const Syntax *syntax) {
    if (span_is(syntax->span, "break")) return new_node(builder, AST_BREAK, syntax->span);
    if (span_is(syntax->span, "continue")) return new_node(builder, AST_CONTINUE, syntax->span);
    if (span_is(syntax->span, "return")) return new_node(builder, AST_RETURN, syntax->span);
    if (builder->closure_depth == 0) {
        Diag *diag = diag_error(builder->diags, syntax->span, "RILL-P006",
                                "`yield` is outside any stream closure");
        diag_help(diag, "a stream closure is written `|| { 1 -> yield }:stream(number)`");
    }
    return new_node(builder, AST_YIELD, syntax->span);
}

// Also builds the part of a pattern after its key.
Node *build_capture(Builder *builder, const Syntax *syntax) {
    if (syntax_is(syntax_field(syntax, "operator"), ":>")) builder->script->classic = true;
    const Syntax *name = syntax_field(syntax, "name");
    const Syntax *type = syntax_field(syntax, "type");
    Span span = span_join(name->span, syntax->span);
    Node *capture = new_named(builder, AST_CAPTURE, span, variable_name(builder, name));
    if (type) capture->type = build_type(builder, type);
    return capture;
}

static Node *build_pattern(Builder *builder, const Syntax *syntax) {
    if (syntax_is(syntax, "wildcard")) return new_node(builder, AST_SKIP, syntax->span);
    if (syntax_is(syntax, "destruct")) return build_destruct(builder, syntax);
    Node *capture = build_capture(builder, syntax);
    const Syntax *written = syntax_field(syntax, "key");
    if (!written) return capture;

    Node *key = build_key(builder, written);
    if (key->kind != AST_TEXT)
        key = new_named(builder, AST_TEXT, written->span, text_of(builder, written));
    return new_entry(builder, key, capture);
}

Node *build_destruct(Builder *builder, const Syntax *syntax) {
    Node *destruct = new_node(builder, AST_DESTRUCT, syntax->span);
    SYNTAX_EACH(child, syntax) add_item(builder, destruct, build_pattern(builder, child));
    return destruct;
}

Node *build_slice(Builder *builder, const Syntax *syntax) {
    Node *slice = new_node(builder, AST_SLICE, syntax->span);
    slice->left = build_field(builder, syntax, "start");
    slice->right = build_field(builder, syntax, "stop");
    slice->operand = build_field(builder, syntax, "step");
    return slice;
}

// A dict or list that dispatches keeps its own default.
static Node *attach_default(Node *stage) {
    if (stage->kind != AST_FALLBACK) return stage;
    stage->operand->fallback = stage->fallback;
    return stage->operand;
}

static Node *build_stage(Builder *builder, const Syntax *syntax) {
    if (syntax_is(syntax, "error")) return build_error_stage(builder, syntax);
    if (syntax_is(syntax, "identifier") && span_is(syntax->span, "export")) {
        Diag *diag = diag_error(builder->diags, syntax->span, "RILL-P012",
                                "`-> export` is no longer part of rill");
        diag_help(diag, "a module gives the value of its last statement");
    }
    Node *stage = attach_default(build(builder, syntax));
    if (stage->kind == AST_PASS) {
        Diag *diag = diag_error(builder->diags, syntax->span, "RILL-P004",
                                "expected a body after `pass` as a stage");
        diag_help(diag, "write `-> pass { ... }`, or leave the stage out");
    }
    // `-> type(x)` has become a method call, but is not given the piped value as a method is.
    bool was_rewritten = syntax_is(syntax, "call") && stage->kind == AST_METHOD;
    return was_rewritten ? new_wrapper(builder, AST_GROUP, stage) : stage;
}

static void refuse_stage(Builder *builder, const Syntax *stage, const char *after,
                         const char *help) {
    Diag *diag = diag_error(builder->diags, stage->span, "RILL-P001",
                            "a pipeline cannot continue after %s", after);
    diag->help = help;
}

static Node *finish_chain(Node *chain) { return chain->items.count ? chain : chain->operand; }

// Piping an invalid value halts, so `.?` is not a stage: it tests all that comes before it.
static Node *restart_after_probe(Builder *builder, Node *chain) {
    Node *rest = new_node(builder, AST_CHAIN, chain->span);
    rest->operand = new_presence_test(builder, finish_chain(chain));
    return rest;
}

Node *build_pipeline(Builder *builder, const Syntax *syntax) {
    const Syntax *head = syntax->first;
    Node *chain = new_node(builder, AST_CHAIN, syntax->span);
    chain->operand = build(builder, head);
    if (syntax_is(head, "conditional") && syntax_is(head->first, "pipeline"))
        refuse_stage(builder, syntax_named(head->next), "a conditional that tests the whole of it",
                     "put the condition in parentheses: `($x -> f()) ? a ! b`");

    for (const Syntax *stage = syntax_named(head->next); stage; stage = syntax_named(stage->next)) {
        if (syntax_is(stage, "presence_probe")) {
            chain = restart_after_probe(builder, chain);
        } else {
            add_item(builder, chain, build_stage(builder, stage));
        }
        if (syntax_is(stage, "jump") && stage->next)
            refuse_stage(builder, syntax_named(stage->next), "it has been left", NULL);
    }
    return finish_chain(chain);
}
