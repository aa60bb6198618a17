// build_literals.c: numbers, atoms, strings and collections.
#include "ast/builder.h"
#include "support/buffer.h"
#include "syntax/words.h"

#include <stdlib.h>
#include <string.h>

Node *build_number(Builder *builder, const Syntax *syntax) {
    bool negative = syntax_is(syntax, "negative_number");
    double size = strtod(text_of(builder, negative ? syntax_named(syntax->first) : syntax), NULL);
    Node *number = new_node(builder, AST_NUMBER, syntax->span);
    number->number = negative ? -size : size;
    return number;
}

Node *build_boolean(Builder *builder, const Syntax *syntax) {
    Node *boolean = new_node(builder, AST_BOOL, syntax->span);
    boolean->flag = span_is(syntax->span, "true");
    return boolean;
}

Node *build_atom(Builder *builder, const Syntax *syntax) {
    const char *name = text_of(builder, syntax) + 1;
    if (!strpbrk(name, "abcdefghijklmnopqrstuvwxyz"))
        return new_named(builder, AST_ATOM, syntax->span, name);
    Diag *diag = diag_warning(builder->diags, syntax->span, WARN_UNKNOWN_ATOM,
                              "`#%s` is a malformed atom, and gives an invalid value", name);
    diag_help(diag, "write an atom in capitals; begin a comment with `# `");
    diag->explains = rest_of_line(syntax->span);
    return new_named(builder, AST_BAD_ATOM, syntax->span, name);
}

static void decode_escapes(Buffer *text) {
    static const char letters[] = "nrt\\\"";
    static const char meanings[] = "\n\r\t\\\"";
    size_t kept = 0;
    for (size_t at = 0; at < text->length; at++) {
        char c = text->data[at];
        char next = text->data[at + 1];
        const char *letter = c == '\\' && next ? strchr(letters, next) : NULL;
        if (letter) {
            c = meanings[letter - letters];
            at++;
        }
        text->data[kept++] = c;
    }
    text->length = kept;
}

// Escapes are decoded once for each "..." around them, so in `"{"\\n"}"` there is a line end.
static Node *finish_text(Builder *builder, Buffer *written, Span span) {
    for (int level = 0; level < builder->string_depth; level++) decode_escapes(written);
    Node *text = new_node(builder, AST_TEXT, span);
    text->length = written->length;
    text->name = buffer_finish(written, builder->arena);
    return text;
}

static void append_span(Buffer *buffer, Span span) {
    buffer_append(buffer, span.source->text + span.start, span.end - span.start);
}

// Between the quotes, and after the line end that may follow an opening `"""`.
static Span string_content(const Syntax *syntax) {
    uint32_t quote = syntax->first->span.end - syntax->first->span.start;
    Span content = {syntax->span.source, syntax->span.start + quote, syntax->span.end - quote};
    if (syntax_is(syntax, "triple_string") && content.source->text[content.start] == '\n')
        content.start++;
    return content;
}

// The builder for what is inside a string.
static Builder enter_string(const Builder *builder, const Syntax *syntax) {
    bool triple = syntax_is(syntax, "triple_string");
    if (triple && builder->in_triple_string)
        diag_error(builder->diags, syntax->first->span, "RILL-L005",
                   "triple quotes cannot be nested in an interpolation");
    if (syntax_is(syntax->first, "\\\"") && builder->string_depth == 0)
        diag_error(builder->diags, syntax->first->span, "RILL-L002",
                   "unexpected `\\` outside a string");
    Builder inner = *builder;
    inner.closure_depth = 0;
    inner.string_depth += !triple;
    inner.in_triple_string |= triple;
    return inner;
}

Node *build_string(Builder *builder, const Syntax *syntax) {
    Builder inner = enter_string(builder, syntax);
    Node *string = new_node(builder, AST_INTERPOLATION, syntax->span);
    uint32_t start = string_content(syntax).start;
    Buffer written = {0};
    SYNTAX_EACH(part, syntax) {
        if (syntax_is(part, "interpolation")) {
            if (written.length)
                add_item(builder, string, finish_text(&inner, &written, syntax->span));
            add_item(builder, string, build_inner(&inner, part));
            continue;
        }
        Span span = part->span;
        if (span.start < start) span.start = start;
        if (syntax_is(part, "escape_sequence") && span_is(span, "{{ }}")) span.end--;
        append_span(&written, span);
    }
    Node *last = finish_text(&inner, &written, syntax->span);
    if (string->items.count == 0) return last;
    if (last->length) add_item(builder, string, last);
    return string;
}

// A string as a key is not interpolated: its braces are plain text.
Node *build_key(Builder *builder, const Syntax *syntax) {
    if (syntax_is(syntax, "identifier"))
        return new_named(builder, AST_TEXT, syntax->span, plain_name(builder, syntax));
    if (!syntax_is(syntax, "string") && !syntax_is(syntax, "triple_string"))
        return build(builder, syntax);
    Builder inner = enter_string(builder, syntax);
    Buffer written = {0};
    append_span(&written, string_content(syntax));
    return finish_text(&inner, &written, syntax->span);
}

Node *build_entry(Builder *builder, const Syntax *syntax) {
    Node *key = build_key(builder, syntax_field(syntax, "key"));
    return new_entry(builder, key, build_field(builder, syntax, "value"));
}

// `list[1:number]` is refused, because it looks like a key and a value.
static void refuse_pair(Builder *builder, const Syntax *element) {
    while (element && !syntax_is(element, "type_test")) element = element->first;
    if (!element) return;
    const Syntax *value = element->first;
    if (!syntax_is(value, "identifier") && !syntax_is(value, "string") &&
        !syntax_is(value, "number"))
        return;
    Diag *diag = diag_error(builder->diags, element->span, "RILL-P004",
                            "expected an element, found what looks like `key: value`");
    diag_help(diag, "keys belong in `dict[...]`; a type test here needs parentheses");
}

Node *build_sequence(Builder *builder, const Syntax *syntax) {
    Node *node = new_node(builder, syntax_is(syntax, "tuple") ? AST_TUPLE : AST_LIST, syntax->span);
    bool has_keyword = syntax_is(syntax->first, syntax->type);
    SYNTAX_EACH(child, syntax) {
        if (has_keyword) refuse_pair(builder, child);
        add_item(builder, node, build(builder, child));
    }
    return node;
}

typedef struct {
    const char *spelling;
    Span span;
} Key;

static const char *spell_key(Builder *builder, const Node *key) {
    if (key->kind == AST_TEXT) return key->name;
    if (key->kind == AST_NUMBER) return arena_printf(builder->arena, "%.17g", key->number);
    return span_text(builder->arena, key->span);
}

static int compare_keys(const void *left, const void *right) {
    const Key *a = left;
    const Key *b = right;
    int order = strcmp(a->spelling, b->spelling);
    return order ? order : (a->span.start > b->span.start) - (a->span.start < b->span.start);
}

static void refuse_repeated_keys(Builder *builder, const Node *ordered) {
    Key *keys = ARENA_ARRAY(builder->arena, Key, ordered->items.count);
    size_t count = 0;
    VEC_EACH (item, ordered->items) {
        const Node *key = (*item)->left;
        if (key) keys[count++] = (Key){spell_key(builder, key), key->span};
    }
    qsort(keys, count, sizeof *keys, compare_keys);
    for (size_t i = 1; i < count; i++)
        if (strcmp(keys[i - 1].spelling, keys[i].spelling) == 0)
            diag_error(builder->diags, keys[i].span, "RILL-P004",
                       "the key `%s` is already in this `ordered`", keys[i].spelling);
}

Node *build_dict(Builder *builder, const Syntax *syntax) {
    Node *node =
        new_node(builder, syntax_is(syntax, "dict") ? AST_DICT : AST_ORDERED, syntax->span);
    SYNTAX_EACH(child, syntax) add_item(builder, node, build(builder, child));
    if (node->kind == AST_ORDERED) refuse_repeated_keys(builder, node);
    return node;
}
