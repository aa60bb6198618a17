// colours.c: semantic tokens, from the grammar's own query for highlighting.
#include "lsp/request.h"
#include "syntax/highlight.h"

#include <string.h>

enum { BUILT_IN = 1 << 0 }; // The one modifier.

// The first row whose capture begins that of the query applies. A token's type is its row.
static const struct {
    const char *capture, *type;
} kinds[] = {
    {"variable.parameter", "parameter"},
    {"variable", "variable"},
    {"function.method", "method"},
    {"function", "function"},
    {"property", "property"},
    {"attribute", "decorator"},
    {"module", "namespace"},
    {"type", "type"},
    {"constant", "enumMember"},
    {"keyword", "keyword"},
    {"operator", "operator"},
    {"string", "string"},
    {"number", "number"},
    {"comment", "comment"},
};

json_t *token_legend(void) {
    json_t *types = json_array();
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        json_array_append_new(types, json_string(kinds[i].type));
    return json_pack("{s:o, s:[s]}", "tokenTypes", types, "tokenModifiers", "defaultLibrary");
}

// Each token is five numbers, and its place is counted from the one before.
typedef struct {
    json_t *data;
    Span previous;
    uint32_t line;
} Encoder;

static void encode(Encoder *encoder, Span span, size_t type, unsigned modifiers) {
    uint32_t line = span_position(span).line;
    Span before = {span.source,
                   line == encoder->line ? encoder->previous.start
                                         : source_line(span.source, line).start,
                   span.start};
    const uint32_t numbers[] = {line - encoder->line, utf16_length(before), utf16_length(span),
                                (uint32_t)type, modifiers};
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        json_array_append_new(encoder->data, json_integer(numbers[i]));
    encoder->previous = span;
    encoder->line = line;
}

// The grammar cannot tell that `$x` reads a parameter.
static const char *refine(const Model *model, const Highlight *highlight) {
    if (strcmp(highlight->capture, "boolean") == 0) return "keyword";
    const Node *node =
        strcmp(highlight->capture, "variable") == 0 ? node_at(model, highlight->span.start) : NULL;
    const Binding *binding = node ? facts_of(model, node)->binding : NULL;
    return binding && binding->definition->kind == AST_PARAMETER ? "variable.parameter"
                                                                 : highlight->capture;
}

// A token cannot span lines, nor reach into what a repair has added to one.
static void encode_by_line(Encoder *encoder, const Source *written, Span span, size_t type,
                           unsigned modifiers) {
    for (uint32_t line = span_position(span).line;
         span.start < span.end && line <= written->line_count; line++) {
        Span kept = source_line(span.source, line), original = source_line(written, line),
             part = span;
        uint32_t limit = kept.start + (original.end - original.start);
        if (part.end > kept.end) part.end = kept.end;
        if (part.end > limit) part.end = limit;
        if (part.start < part.end && part.start >= encoder->previous.end)
            encode(encoder, part, type, modifiers);
        span.start = kept.end + 1;
    }
}

json_t *answer_tokens(Request *request) {
    Document *document = request->document;
    const Model *model = document_model(request->editor, document);
    Encoder encoder = {json_array(), .line = 1};
    Highlights highlights =
        model ? highlight_source(request->arena, model->script->source, &document->memory)
              : (Highlights){0};
    VEC_EACH (highlight, highlights) {
        const char *capture = refine(model, highlight);
        size_t type = 0;
        while (type < COUNT_OF(kinds) &&
               strncmp(capture, kinds[type].capture, strlen(kinds[type].capture)) != 0)
            type++;
        if (type < COUNT_OF(kinds))
            encode_by_line(&encoder, document->source, highlight->span, type,
                           strstr(capture, ".builtin") ? BUILT_IN : 0);
    }
    return json_pack("{s:o}", "data", encoder.data);
}
