// front_fuzz.c: any bytes, through text decoding, the parser, frontmatter and the AST.
//
// They must give either a script or an error, and everything must point into the source.
#include "ast/ast.h"
#include "support/decode.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static void require(bool holds) {
    if (!holds) abort();
}

static void check_span(Span span, const Source *source) {
    require(span.source == source && span.start <= span.end && span.end <= source->length);
}

static void check_node(const Node *node, const Source *source) {
    if (!node) return;
    check_span(node->span, source);
    const Node *const children[] = {node->operand, node->left, node->right,
                                    node->body,    node->type, node->fallback};
    for (size_t i = 0; i < COUNT_OF(children); i++) check_node(children[i], source);
    VEC_EACH (item, node->items) check_node(*item, source);
}

static void check_script(const Script *script) {
    VEC_EACH (statement, script->statements) check_node(*statement, script->source);
    VEC_EACH (setting, script->frontmatter) {
        check_span(setting->span, script->source);
        require(!strchr(setting->key, '\n') && !strchr(setting->value, '\n'));
    }
}

static void require_utf8(const char *text, size_t length) {
    Decoded again = decode_text(text, length);
    require(!again.guessed);
    buffer_free(&again.text);
}

static void check_diagnostics(const Diags *diags, const Source *source) {
    VEC_EACH (diag, diags->list) check_span((*diag)->span, source);
    Buffer shown = {0};
    diags_render(diags, DIAGS_PLAIN, &shown);
    diags_render(diags, DIAGS_JSON, &shown);
    require_utf8(buffer_text(&shown), shown.length);
    buffer_free(&shown);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena arena = {0};
    Diags diags = {.arena = &arena};
    const Source *source =
        source_from_string(&arena, "fuzz.rill", (const char *)data, size, &diags);
    require_utf8(source->text, source->length);

    const Script *script = ast_parse(&arena, source, &diags);
    require((script != NULL) == (diags.error_count == 0));
    if (script) check_script(script);
    check_diagnostics(&diags, source);
    arena_free(&arena);
    return 0;
}
