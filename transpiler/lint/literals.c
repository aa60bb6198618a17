// literals.c: literals that are not the value that they look like.
#include "lint/linter.h"

#include <math.h>
#include <string.h>

// From here on, whole numbers share their doubles.
#define EXACT_LIMIT 9007199254740992.0

enum { HIGHEST_STATUS = 255, DOUBLE_DIGITS = 15 };

// The digits from the first to the last that is not 0.
static size_t significant_digits(const char *digits) {
    digits += strspn(digits, "-0");
    size_t count = strlen(digits);
    while (count && digits[count - 1] == '0') count--;
    return count;
}

void lint_number(const Linter *linter, const Node *node) {
    if (fabs(node->number) < EXACT_LIMIT) return;
    const char *written = span_text(linter->arena, node->span);
    if (strchr(written, '.') || significant_digits(written) <= DOUBLE_DIGITS) return;
    const Node *up = parent(linter, node);
    bool is_matched = up && is_comparison(up) && up->op <= OP_NOT_EQUAL;
    const char *nearest = arena_printf(linter->arena, "%.0f", node->number);
    bool is_exact = strcmp(written, nearest) == 0;
    const Node *other = !is_matched ? NULL : up->left == node ? up->right : up->left;
    if (is_exact && (!other || value(linter, other)->kinds != RILL_ANY)) return;

    Diag *diag = is_exact ? warn_at(linter, node->span, WARN_ROUNDED_NUMBER,
                                    "a number this large also equals its neighbours")
                          : warn_at(linter, node->span, WARN_ROUNDED_NUMBER,
                                    "this number is rounded to %.40s", nearest);
    diag_help(diag, "to match an ID, compare as text: `\"{%s}\" == \"%s\"`",
              other ? excerpt(linter, other->span, "$id") : "$id",
              excerpt(linter, node->span, "..."));
    if (!other) return;
    fix_by_wrapping(diag, "\"{", other->span, "}\"");
    fix_by_wrapping(diag, "\"", node->span, "\"");
}

void lint_atom(const Linter *linter, const Node *node) {
    if (find_code(node->name) != RILL_UNKNOWN_ATOM || word_is(node->name, "R001")) return;
    Diag *diag =
        warn_at(linter, node->span, WARN_UNKNOWN_ATOM,
                "there is no atom `#%s`; like every unknown one, it is `#R001`", node->name);
    const char *best = NULL, *numbered = arena_printf(linter->arena, "RILL_%s", node->name);
    for (RillCode code = 0; code < RILL_CODE_COUNT; code++)
        consider_spelling(node->name, code_symbol(code), &best);
    if (best && best[0] == 'R' && strchr("0123456789", best[1]))
        best = find_code(numbered) == RILL_UNKNOWN_ATOM ? NULL : numbered;
    const Node *up = parent(linter, node);
    if (best) {
        diag_help(diag, "did you mean `#%s`?", best);
        diag_fix(diag, node->span, arena_printf(linter->arena, "#%s", best));
    } else if (!up || up->kind == AST_BLOCK) {
        diag_help(diag, "begin a comment with `# `; for a name of your own, use a string");
        diag->explains = rest_of_line(node->span);
    } else {
        diag_help(diag, "atoms are a fixed set; for a name of your own, use a string");
    }
}

// Text for a shell or for `.replace` has a `$` of its own.
static bool has_other_reader(const Linter *linter, const Node *node) {
    for (node = parent(linter, node); node && node->kind != AST_BLOCK;
         node = parent(linter, node)) {
        if (node->kind == AST_CALL && strncmp(node->name, "exec::", strlen("exec::")) == 0)
            return true;
        if (node->kind == AST_METHOD && node->items.count) return true;
        if (node->kind == AST_ANNOTATED || node->kind == AST_PARAMETER) return true;
    }
    return false;
}

// "hello $name", where there is such a variable.
void lint_text(const Linter *linter, const Node *node) {
    for (const char *dollar = node->name; (dollar = strchr(dollar, '$')); dollar++) {
        size_t length = 0;
        while (is_word_character(dollar[1 + length])) length++;
        const char *name = arena_strndup(linter->arena, dollar + 1, length);
        const Binding *binding = map_get(&linter->variables, name);
        bool is_quoted = dollar > node->name && strchr("`'{$\\", dollar[-1]);
        if (!binding || is_quoted || has_other_reader(linter, node)) continue;
        if (binding->definition->span.start > node->span.start ||
            binding->scope.end < node->span.end)
            continue;

        Span place = node->span;
        const char *text = place.source->text;
        const char *found = memmem(text + place.start, place.end - place.start, dollar, length + 1);
        if (!found) continue;
        place.start = (uint32_t)(found - text);
        place.end = place.start + (uint32_t)length + 1;
        Diag *diag =
            warn_at(linter, place, WARN_NOT_INTERPOLATED, "`$%s` is plain text here", name);
        diag_help(diag, "to interpolate it, write `{$%s}`", name);
        fix_by_wrapping(diag, "{", place, "}");
        return;
    }
}

void lint_list(const Linter *linter, const Node *node) {
    const Node *up = parent(linter, node);
    bool is_key = up && up->kind == AST_ENTRY && up->left == node;
    if (linter->model->script->classic || is_key || facts(linter, node)->is_guarded) return;
    const Sketch *first = NULL;
    VEC_EACH (item, node->items) {
        const Sketch *sketch = value(linter, *item);
        if (!first && sketch->kinds != RILL_ANY && sketch->kinds) first = sketch;
        if (!first || !is_surely_not(sketch, first->kinds)) continue;
        Diag *diag = warn_of_halt(linter, node->span, RILL_R002, "a list cannot mix %s and %s",
                                  describe_value(linter, first), describe_value(linter, sketch));
        diag_help(diag, "values of different types go in `tuple[...]`");
        return;
    }
}

void lint_dict(const Linter *linter, const Node *node) {
    Map seen = {0};
    VEC_EACH (entry, node->items) {
        Node *key = (*entry)->left;
        if (key->kind != AST_TEXT || strlen(key->name) != key->length) continue;
        if (map_get(&seen, key->name)) {
            Diag *diag =
                warn_at(linter, key->span, WARN_REPEATED_KEY,
                        "the key `%s` is already in this dict, so one entry is lost", key->name);
            diag_help(diag, "rename or remove one of the two");
        }
        map_put(linter->arena, &seen, key->name, key);
    }
}

static bool is_entry_closure(const Linter *linter, const Node *closure) {
    const Node *chain = parent(linter, closure);
    while (chain && chain->kind == AST_ANNOTATED) chain = parent(linter, chain);
    if (!linter->entry || !chain || chain->kind != AST_CHAIN) return false;
    const Node *capture = chain->items.items[0];
    return capture->kind == AST_CAPTURE && strcmp(capture->name, linter->entry) == 0;
}

// The closure or block that a `return` leaves; NULL for the script.
static const Node *left_by_return(const Linter *linter, const Node *node) {
    for (node = parent(linter, node); node; node = parent(linter, node)) {
        const Facts *known = facts(linter, node);
        bool is_closure = known->routine && known->routine->node == node;
        if (is_closure || (node->kind == AST_BLOCK && known->is_stage)) return node;
    }
    return NULL;
}

// Whether the node's value may become the program's.
static bool is_final(const Linter *linter, const Node *node) {
    const Routine *routine = facts(linter, node)->routine;
    if (routine && routine->node == node) return is_entry_closure(linter, node);
    const Node *up = parent(linter, node);
    if (!up) return node == VEC_LAST(linter->model->script->statements);
    if (up->kind == AST_CHAIN && up->operand == node && up->items.items[0]->kind == AST_RETURN) {
        const Node *left = left_by_return(linter, up);
        return !left || is_final(linter, left);
    }
    bool is_last = (up->kind == AST_BLOCK || up->kind == AST_CHAIN) && VEC_LAST(up->items) == node;
    bool is_branch = up->kind == AST_CONDITIONAL && up->operand != node;
    bool gives = up->kind == AST_GROUP || (up->kind == AST_CLOSURE && up->body == node);
    return (is_last || is_branch || gives) && is_final(linter, up);
}

void lint_tuple(const Linter *linter, const Node *node) {
    if (!linter->is_main || node->items.count != 2) return;
    const Node *status = node->items.items[0], *message = node->items.items[1];
    if (status->kind != AST_NUMBER || status->number != floor(status->number)) return;
    if (status->number < 2 || status->number > HIGHEST_STATUS) return;
    if (!is_surely(value(linter, message), RILL_IS(STRING)) || !is_final(linter, node)) return;
    Diag *diag =
        warn_at(linter, node->span, WARN_EXIT_STATUS,
                "only 0 and 1 become an exit status, so this prints the tuple and exits with 0");
    diag_help(diag, "write `io::exit(%.0f, %s)`", status->number,
              excerpt(linter, message->span, "message"));
    diag_fix(diag, span_join(span_start(node->span), span_start(status->span)), "io::exit(");
    diag_fix(diag, span_join(span_end(message->span), span_end(node->span)), ")");
}
