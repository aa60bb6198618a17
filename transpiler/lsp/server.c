#include "lsp/server.h"

#include "lsp/request.h"

#include <stdlib.h>
#include <string.h>

// The protocol's error codes.
enum {
    PARSE_ERROR = -32700,
    INVALID_REQUEST = -32600,
    METHOD_NOT_FOUND = -32601,
    NOT_INITIALIZED = -32002,
    REQUEST_FAILED = -32803,
};

// The diagnostics of a larger text are put off while more changes of it are waiting.
enum { SLOW_TEXT_BYTES = 64 * 1024 };

typedef struct {
    Editor editor;
    Inbox inbox;
    bool is_initialized, is_shut_down;
} Server;

static const struct {
    const char *method, *capability;
    json_t *(*answer)(Request *request);
} questions[] = {
    {"textDocument/hover", "hoverProvider", answer_hover},
    {"textDocument/completion", NULL, answer_completion},
    {"textDocument/definition", "definitionProvider", answer_definition},
    {"textDocument/references", "referencesProvider", answer_references},
    {"textDocument/documentHighlight", "documentHighlightProvider", answer_highlights},
    {"textDocument/prepareRename", NULL, answer_prepare_rename},
    {"textDocument/rename", NULL, answer_rename},
    {"textDocument/documentSymbol", "documentSymbolProvider", answer_outline},
    {"textDocument/formatting", "documentFormattingProvider", answer_formatting},
    {"textDocument/codeAction", "codeActionProvider", answer_code_actions},
    {"textDocument/semanticTokens/full", NULL, answer_tokens},
};

static void send_result(json_t *id, json_t *result) {
    send_message(json_pack("{s:O, s:o?}", "id", id, "result", result));
}

static void send_error(json_t *id, int code, const char *text) {
    send_message(
        json_pack("{s:O?, s:{s:i, s:s}}", "id", id, "error", "code", code, "message", text));
}

static void send_diagnostics(const Document *document, json_t *diagnostics) {
    send_message(json_pack("{s:s, s:{s:s, s:I, s:o}}", "method", "textDocument/publishDiagnostics",
                           "params", "uri", document->uri, "version", (json_int_t)document->version,
                           "diagnostics", diagnostics));
}

static void publish(Server *server, bool may_wait) {
    for (Document *document = server->editor.documents; document; document = document->next) {
        if (document->is_published || (may_wait && document->text.length > SLOW_TEXT_BYTES))
            continue;
        send_diagnostics(document, diagnostics_json(&server->editor, document));
        document->is_published = true;
    }
}

static json_t *initialize(Server *server, const json_t *params, Arena *arena) {
    enum { SYNC_WHOLE_TEXT = 1 };
    const char *root = uri_to_path(arena, text_member(params, "rootUri"));
    if (root[0] == '/') server->editor.root = strdup(root);
    server->is_initialized = true;

    json_t *capabilities = json_pack(
        "{s:{s:b, s:i, s:b}, s:{s:[s, s, s, s]}, s:{s:b}, s:{s:o, s:b}}", "textDocumentSync",
        "openClose", true, "change", SYNC_WHOLE_TEXT, "save", true, "completionProvider",
        "triggerCharacters", ".", "$", ":", "#", "renameProvider", "prepareProvider", true,
        "semanticTokensProvider", "legend", token_legend(), "full", true);
    for (size_t i = 0; i < COUNT_OF(questions); i++) {
        if (questions[i].capability)
            json_object_set_new(capabilities, questions[i].capability, json_true());
    }
    return json_pack("{s:o, s:{s:s, s:s}}", "capabilities", capabilities, "serverInfo", "name",
                     "rillc", "version", server->editor.options->version);
}

static const char *uri_of(const json_t *params) {
    return text_member(json_object_get(params, "textDocument"), "uri");
}

static void answer_question(Server *server, json_t *id, const char *method, const json_t *params,
                            Arena *arena) {
    size_t i = 0;
    while (i < COUNT_OF(questions) && strcmp(questions[i].method, method) != 0) i++;
    if (i == COUNT_OF(questions)) {
        send_error(id, METHOD_NOT_FOUND, "rillc does not know this method");
        return;
    }
    Request request = {&server->editor, find_document(&server->editor, uri_of(params)), params,
                       arena, NULL};
    json_t *result = request.document ? questions[i].answer(&request) : NULL;
    if (request.refusal) {
        send_error(id, REQUEST_FAILED, request.refusal);
    } else {
        send_result(id, result);
    }
}

static void handle_request(Server *server, json_t *id, const char *method, const json_t *params,
                           Arena *arena) {
    bool initializes = strcmp(method, "initialize") == 0;
    if (server->is_shut_down || (initializes && server->is_initialized)) {
        send_error(id, INVALID_REQUEST,
                   initializes ? "the server has begun already" : "the server is shut down");
    } else if (initializes) {
        send_result(id, initialize(server, params, arena));
    } else if (!server->is_initialized) {
        send_error(id, NOT_INITIALIZED, "`initialize` must come first");
    } else if (strcmp(method, "shutdown") == 0) {
        server->is_shut_down = true;
        send_result(id, NULL);
    } else {
        answer_question(server, id, method, params, arena);
    }
}

// The server asks for whole texts, but takes a range too.
static void apply_change(Document *document, const json_t *change, Arena *arena) {
    const json_t *text = json_object_get(change, "text"), *range = json_object_get(change, "range");
    if (!json_is_string(text)) return;
    const Source *old = json_is_object(range)
                            ? source_from_string(arena, "", buffer_text(&document->text),
                                                 document->text.length, &(Diags){.arena = arena})
                            : NULL;
    buffer_free(&document->text);
    if (old) {
        Edit edit = {span_of_range(old, range), json_string_value(text)};
        apply_edits(old, (Edits){&edit, 1, 0}, &document->text);
    } else {
        buffer_append(&document->text, json_string_value(text), json_string_length(text));
    }
}

static void handle_notification(Server *server, const char *method, const json_t *params,
                                Arena *arena) {
    Editor *editor = &server->editor;
    const json_t *item = json_object_get(params, "textDocument");
    Document *document = find_document(editor, uri_of(params));
    if (strcmp(method, "textDocument/didOpen") == 0) {
        if (!document)
            document = open_document(editor, uri_of(params), uri_to_path(arena, uri_of(params)));
        apply_change(document, item, arena);
    } else if (document && strcmp(method, "textDocument/didChange") == 0) {
        const json_t *changes = json_object_get(params, "contentChanges");
        for (size_t i = 0; i < json_array_size(changes); i++)
            apply_change(document, json_array_get(changes, i), arena);
    } else if (document && strcmp(method, "textDocument/didClose") == 0) {
        send_diagnostics(document, json_array());
        close_document(editor, document);
        document = NULL;
    } else if (strcmp(method, "textDocument/didSave") == 0 ||
               strcmp(method, "workspace/didChangeWatchedFiles") == 0) {
        document = NULL; // Only files on disk have changed.
    } else {
        return;
    }
    if (document) document->version = json_integer_value(json_object_get(item, "version"));
    forget_analyses(editor, document);
}

// False if it is the one to exit on.
static bool handle(Server *server, const json_t *message) {
    const char *method = text_member(message, "method");
    json_t *id = json_object_get(message, "id");
    const json_t *params = json_object_get(message, "params");
    if (strcmp(method, "textDocument/didChange") != 0) publish(server, false);
    if (strcmp(method, "exit") == 0) return false;

    Arena arena = {0};
    if (!message) {
        send_error(NULL, PARSE_ERROR, "the message is not JSON");
    } else if (!*method) {
        send_error(id, INVALID_REQUEST, "the message has no method");
    } else if (id) {
        handle_request(server, id, method, params, &arena);
    } else if (server->is_initialized) {
        handle_notification(server, method, params, &arena);
    }
    arena_free(&arena);
    publish(server, has_pending_input(&server->inbox));
    return true;
}

bool serve_editor(const ServerOptions *options) {
    Server server = {.editor.options = options};
    json_t *message = NULL;
    for (bool goes_on = true; goes_on && read_message(&server.inbox, &message);
         json_decref(message))
        goes_on = handle(&server, message);
    while (server.editor.documents) close_document(&server.editor, server.editor.documents);
    free(server.editor.root);
    buffer_free(&server.inbox.bytes);
    return server.is_shut_down;
}
