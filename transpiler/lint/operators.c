// operators.c: conditions, and operands of the wrong type.
#include "lint/linter.h"

// What `==` or `.gt` is sure to see. An operand that is a closure is called first.
static bool is_plain(const Sketch *sketch) { return is_surely_not(sketch, RILL_IS(CLOSURE)); }

static bool differ_in_kind(const Sketch *a, const Sketch *b) {
    return is_plain(a) && is_plain(b) && !(a->kinds & b->kinds);
}

// An empty dict equals every value that has no keys, as in the reference interpreter.
static bool never_match(const Sketch *a, const Sketch *b) {
    return differ_in_kind(a, b) && (!(a->kinds & RILL_IS(DICT)) || a->fields.count);
}

static const char *condition_help(const Linter *linter, const Node *condition) {
    const Sketch *sketch = value(linter, condition);
    const char *text = excerpt(linter, condition->span, "...");
    if (sketch->is_cell) return arena_printf(linter->arena, "compare it: `(%s == \"true\")`", text);
    if (is_surely(sketch, RILL_IS(NUMBER)))
        return arena_printf(linter->arena, "compare it: `(%s != 0)`", text);
    if (!is_surely(sketch, RILL_IS(STRING) | RILL_IS(LIST) | RILL_IS(DICT))) return NULL;
    return arena_printf(linter->arena, "test it: `(!%s.empty)`", text);
}

void lint_condition(const Linter *linter, const Node *node) {
    const Node *condition = node->operand;
    if (!condition) return;
    if (node->kind == AST_CONDITIONAL && warn_of_misread_condition(linter, node)) return;
    const Sketch *sketch = value(linter, condition);
    if (facts(linter, node)->is_guarded || !is_surely_not(sketch, RILL_IS(BOOL))) return;
    Diag *diag =
        warn_of_halt(linter, condition->span, RILL_R002, "a condition must be a bool, but is %s",
                     describe_value(linter, sketch));
    diag->help = condition_help(linter, condition);
}

static const char *arithmetic_help(const Linter *linter, const Node *operation,
                                   const Node *operand) {
    const Sketch *sketch = value(linter, operand);
    bool adds = operation->op == OP_ADD;
    if (sketch->is_cell) return conversion_help(linter, operand, value(linter, operand));
    if (is_surely(sketch, RILL_IS(STRING))) {
        if (adds) return "join strings as \"{$a}{$b}\", or convert one with `-> number`";
        if (operation->op == OP_REMAINDER && sketch->literal)
            return "every string interpolates: \"{$name} is {$age}\"";
        if (operation->op == OP_MULTIPLY && sketch->literal)
            return "repeat a string with `.repeat(n)`";
        return conversion_help(linter, operand, value(linter, operand));
    }
    if (is_surely(sketch, RILL_IS(LIST)))
        return adds ? "join lists as `list[...$a, ...$b]`"
                    : "work on each element with `-> fan({ ... })`";
    if (is_surely(sketch, RILL_IS(DICT))) return "join dicts with `col::merge($a, $b)`";
    if (is_surely(sketch, RILL_IS(BOOL))) return "convert it with `-> number`";
    if (!is_surely(sketch, RILL_IS(DATETIME) | RILL_IS(DURATION))) return NULL;
    return "use `.add(duration)`, `.diff(datetime)` or `time::subtract(datetime, duration)`";
}

// False after a warning.
static bool check_number(const Linter *linter, const Node *operation, const Node *operand) {
    const Sketch *sketch = value(linter, operand);
    if (!is_plain(sketch) || sketch->kinds & RILL_IS(NUMBER)) return true;
    Diag *diag =
        warn_of_halt(linter, operand->span, RILL_R002, "arithmetic needs a number, but this is %s",
                     describe_value(linter, sketch));
    diag->help = arithmetic_help(linter, operation, operand);
    // The later operands are most likely of the same kind, and need no warning of their own.
    const Node *last = operation;
    while (parent(linter, last) && parent(linter, last)->kind == AST_BINARY &&
           parent(linter, last)->op == operation->op)
        last = parent(linter, last);
    diag->explains = span_join(operand->span, last->span);
    return false;
}

// The fix for a string that meets a number; `other` is what `operand` is compared with.
static const char *mismatch_help(const Linter *linter, const Node *operand, const Sketch *sketch,
                                 const Sketch *other) {
    if (!is_surely(sketch, RILL_IS(STRING))) return NULL;
    if (is_surely(other, RILL_IS(TYPE)))
        return "test a type with `$x:?string`, or compare `$x.^type.name`";
    if (is_surely(other, RILL_IS(BOOL))) return "compare it with the string \"true\" or \"false\"";
    if (is_surely(other, RILL_IS(DATETIME))) return "make a datetime of it, with `datetime(text)`";
    if (!is_surely(other, RILL_IS(NUMBER))) return NULL;
    return operand && sketch->literal ? "write the number without quotes"
                                      : conversion_help(linter, operand, sketch);
}

static const char *comparison_help(const Linter *linter, const Node *left, const Sketch *a,
                                   const Node *right) {
    const Sketch *b = value(linter, right);
    const char *help = mismatch_help(linter, left, a, b);
    if (!help) help = mismatch_help(linter, right, b, a);
    return help ? help : "convert one side, so that both have the same type";
}

static void check_comparison(const Linter *linter, const Node *node) {
    const Sketch *left = value(linter, node->left), *right = value(linter, node->right);
    bool orders = node->op >= OP_LESS;
    if (orders && left->is_cell && right->is_cell &&
        (holds_numbers(left) || holds_numbers(right))) {
        Diag *diag = warn_at(linter, node->span, WARN_NUMERALS_AS_TEXT,
                             "these CSV cells are compared as text, so \"9\" is above \"10\"");
        diag->help = conversion_help(linter, node->left, value(linter, node->left));
    }
    if (!(orders ? differ_in_kind : never_match)(left, right)) return;
    const char *a = describe_value(linter, left), *b = describe_value(linter, right);
    Diag *diag = orders ? warn_of_halt(linter, node->span, RILL_R002,
                                       "%s cannot be ordered against %s", a, b)
                        : warn_at(linter, node->span, WARN_MIXED_COMPARISON,
                                  "%s never equals %s, so this is always %s", a, b,
                                  node->op == OP_EQUAL ? "false" : "true");
    diag->help = comparison_help(linter, node->left, left, node->right);
}

static void check_negation(const Linter *linter, const Node *node) {
    const Sketch *sketch = value(linter, node->operand);
    if (linter->model->script->classic || !is_plain(sketch) || sketch->kinds & RILL_IS(BOOL))
        return;
    Diag *diag = warn_of_halt(linter, node->operand->span, RILL_R002,
                              "the operand of `!` must be a bool, but is %s",
                              describe_value(linter, sketch));
    diag_help(diag, "test for nothing with `%s.empty`", excerpt(linter, node->operand->span, "$x"));
}

// `$name || "anonymous"` gives a bool, and `$x == 1 || 2` is always true.
static void check_alternative(const Linter *linter, const Node *node) {
    const Sketch *right = value(linter, node->right);
    bool is_literal = right->literal == node->right || node->right->kind == AST_DICT;
    if (!is_literal || right->kinds == RILL_IS(BOOL)) return;
    Diag *diag = warn_at(linter, node->span, WARN_MIXED_COMPARISON,
                         "`||` gives a bool, never the value on its right");
    diag->help = is_comparison(node->left) ? "compare each time, or write `list[1, 2].has($x)`"
                                           : "give a default with `??`";
}

void lint_operator(const Linter *linter, const Node *node) {
    if (node->op == OP_OR) check_alternative(linter, node);
    if (facts(linter, node)->is_guarded) return;
    if (is_comparison(node)) {
        check_comparison(linter, node);
    } else if (node->op == OP_NOT) {
        check_negation(linter, node);
    } else if (node->op == OP_NEGATE) {
        check_number(linter, node, node->operand);
    } else if (node->op <= OP_REMAINDER) {
        if (check_number(linter, node, node->left)) check_number(linter, node, node->right);
    }
}

// Unlike the operators, `.gt` and its kin never halt: they compare what differs in type as text.
void lint_comparing_method(const Linter *linter, const Node *call) {
    const Sketch *receiver = facts(linter, call)->input;
    if (!receiver || call->items.count != 1 || facts(linter, call)->is_guarded) return;
    const Node *argument = call->items.items[0];
    const Sketch *other = value(linter, argument);
    bool orders = word_is(call->name, "lt le gt ge") && !(receiver->kinds & RILL_IS(DICT));
    bool searches = word_is(call->name, "has") && is_surely(receiver, RILL_IS(LIST));
    if (searches) receiver = element_sketch(linter->arena, receiver);
    if (!(orders || searches || word_is(call->name, "eq ne")) || !never_match(receiver, other))
        return;
    const char *a = describe_value(linter, receiver), *b = describe_value(linter, other);
    Diag *diag =
        orders ? warn_at(linter, call->span, WARN_NUMERALS_AS_TEXT,
                         "`.%s` compares %s and %s as text, so \"9\" is above \"10\"", call->name,
                         a, b)
               : warn_at(linter, call->span, WARN_MIXED_COMPARISON, "%s never equals %s", a, b);
    diag->help = comparison_help(linter, searches ? NULL : call->operand, receiver, argument);
}
