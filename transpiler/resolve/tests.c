#include "resolve/tests.h"

#include "resolve/resolver.h"

#include <string.h>

static Node *without_annotations(Node *node, const Node **halts) {
    for (; node->kind == AST_ANNOTATED || node->kind == AST_GROUP; node = node->operand) {
        if (expected_halt(node)) *halts = expected_halt(node);
    }
    return node;
}

ScriptTests find_tests(Arena *arena, const Script *script) {
    ScriptTests tests = {0};
    VEC_EACH (statement, script->statements) {
        ScriptTest test = {0};
        const Node *chain = without_annotations(*statement, &test.halts);
        if (chain->kind != AST_CHAIN) continue;
        test.closure = without_annotations(chain->operand, &test.halts);
        test.capture = chain->items.items[0];
        bool is_closure = test.closure->kind == AST_CLOSURE || test.closure->kind == AST_BLOCK;
        if (is_closure && test.capture->kind == AST_CAPTURE &&
            strncmp(test.capture->name, "test_", strlen("test_")) == 0)
            VEC_PUSH(arena, tests, test);
    }
    return tests;
}

void mark_test_results(Resolver *r) {
    ScriptTests tests = find_tests(r->arena, r->file->script);
    VEC_EACH (test, tests) {
        const Node *last = test->closure->kind == AST_BLOCK ? test->closure : test->closure->body;
        if (last->kind == AST_BLOCK && last->items.count) last = VEC_LAST(last->items);
        if (!test->halts) VEC_PUSH(r->arena, r->test_results, last);
    }
}

bool is_test_result(const Resolver *r, const Node *statement) {
    VEC_EACH (result, r->test_results) {
        if (without_groups(*result) == statement) return shows_operands(statement);
    }
    return false;
}

static void write_mark(Resolver *r, Span span, const char *mark) {
    emit_builtin(r, span, &builtins[BUILTIN_io_eprint], VARS(text_constant(r, mark)));
}

static void call_test(Resolver *r, const ScriptTest *test, Var *no_arguments) {
    Span span = test->capture->span;
    write_mark(r, span, TEST_BEGINS);
    Var *closure = read_variable(r, span, test->capture->name);
    Var *input = test->closure->kind == AST_BLOCK ? no_arguments : unset_constant(r);
    Var *result = EMIT(r, span_start(span), PRIM_INVOKE_IMPLICIT, closure, input);
    require_valid(r, span, result);
    if (!test->halts) {
        Nest failed = begin_if(r, span, EMIT(r, span, PRIM_SAME, result, bool_constant(r, false)));
        emit_mistake(r, span, RILL_R015, FATAL, "the test gave `false`", NULL)
            ->definition->is_mistake = false;
        end_when(r, failed);
    }
    write_mark(r, span, TEST_ENDS);
}

Var *lower_tests(Resolver *r, Span span, Var *no_arguments) {
    Var *arguments = r->program->main->params.items[0].argument;
    Var *name = emit_method(r, span, METHOD_head, VARS(arguments));
    ScriptTests tests = find_tests(r->arena, r->file->script);
    VEC_EACH (test, tests) {
        Nest chosen = begin_if(
            r, span, EMIT(r, span, PRIM_SAME, name, text_constant(r, test->capture->name)));
        call_test(r, test, no_arguments);
        end_when(r, chosen);
    }
    return bool_constant(r, true);
}
