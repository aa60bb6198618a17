// check.c: warns of code that is certain to halt if it runs.
#include "passes/passes.h"

typedef struct {
    Arena *arena;
    Diags *diags;
} Checker;

static Diag *warn(const Checker *checker, const Instr *instr, RillCode code, const char *message) {
    return diag_will_halt(checker->diags, instr->span, code_label(checker->arena, code), message);
}

static const Constant *constant_arg(const Instr *instr, size_t index) {
    return instr->args.items[index]->constant;
}

// An invalid value halts with a code of its own, and a closure may be called first.
static bool is_never(const Var *value, RillKinds kinds) {
    return !(value->kinds & (kinds | RILL_IS(INVALID) | RILL_IS(UNSET) | RILL_IS(NOTHING)));
}

static void check_halt(const Checker *checker, const Instr *halt) {
    if (!halt->is_mistake) return;
    Diag *warning =
        warn(checker, halt, (RillCode)constant_arg(halt, 0)->number, constant_arg(halt, 2)->text);
    const char *help = constant_arg(halt, 3)->text;
    if (help) diag_help(warning, "%s", help);
}

static void check_kind(const Checker *checker, const Instr *check) {
    const Var *value = check->args.items[0];
    RillKinds expected = (RillKinds)constant_arg(check, 1)->number;
    if (!is_never(value, expected)) return;
    warn(checker, check, (RillCode)constant_arg(check, 2)->number,
         arena_printf(checker->arena, "%s must be %s, but is %s", constant_arg(check, 4)->text,
                      describe_kinds(checker->arena, expected),
                      describe_kinds(checker->arena, value->kinds)));
}

static void check_operand(const Checker *checker, const Instr *check) {
    const Var *value = check->args.items[0];
    if (!is_never(value, RILL_IS(NUMBER))) return;
    Diag *warning = warn(checker, check, RILL_R002,
                         arena_printf(checker->arena, "arithmetic needs a number, but this is %s",
                                      describe_kinds(checker->arena, value->kinds)));
    if (value->kinds == RILL_IS(STRING)) {
        diag_help(warning, "join strings as \"{$a}{$b}\", or convert one with `-> number`");
    } else if (value->kinds == RILL_IS(LIST)) {
        diag_help(warning, "join lists as `list[...$a, ...$b]`");
    }
}

static void check_order(const Checker *checker, const Instr *comparison) {
    const Var *left = comparison->args.items[0], *right = comparison->args.items[1];
    if (!is_never(left, right->kinds) || !is_never(right, left->kinds)) return;
    warn(checker, comparison, RILL_R002,
         arena_printf(checker->arena, "%s cannot be ordered against %s",
                      describe_kinds(checker->arena, left->kinds),
                      describe_kinds(checker->arena, right->kinds)));
}

static void check_recapture(const Checker *checker, const Instr *check) {
    const Var *value = check->args.items[1], *first = check->args.items[2];
    if (!is_never(value, first->kinds) || !is_never(first, value->kinds)) return;
    Diag *warning = warn(checker, check, RILL_R001,
                         arena_printf(checker->arena, "`$%s` holds %s, so it cannot take %s",
                                      constant_arg(check, 0)->text,
                                      describe_kinds(checker->arena, first->kinds),
                                      describe_kinds(checker->arena, value->kinds)));
    diag_help(warning, "a variable keeps its first type; choose a new name");
}

static void check_member(const Checker *checker, const Instr *halt) {
    const Var *receiver = halt->args.items[0];
    RillKinds memberless = RILL_IS(BOOL) | RILL_IS(NUMBER) | RILL_IS(STRING) | RILL_IS(LIST);
    RillKinds receivers = (RillKinds)constant_arg(halt, 2)->number;
    if (!halt->is_mistake || receiver->kinds & (~memberless | receivers)) return;
    warn(checker, halt, receivers ? RILL_R003 : RILL_R007,
         arena_printf(checker->arena, "%s has no method `.%s`",
                      describe_kinds(checker->arena, receiver->kinds),
                      constant_arg(halt, 1)->text));
}

static void check_call(const Checker *checker, const Instr *call, size_t given) {
    const Lambda *callee = known_lambda(call->args.items[0]);
    if (!callee) return;
    size_t least = 0, most = callee->params.count;
    for (size_t i = 0; i < most; i++) {
        if (!callee->params.items[i].is_optional) least = i + 1;
    }
    if (given >= least && given <= most) return;
    warn(checker, call, given > most ? RILL_R045 : RILL_R044,
         arena_printf(checker->arena, "too %s arguments: the closure takes %zu, but is given %zu",
                      given > most ? "many" : "few", given > most ? most : least, given));
}

static void check_instr(Instr *instr, void *checker) {
    if (instr->kind != IR_PRIM) return;
    switch (instr->prim) {
    case PRIM_HALT: check_halt(checker, instr); break;
    case PRIM_REQUIRE_KIND: check_kind(checker, instr); break;
    case PRIM_REQUIRE_OPERAND: check_operand(checker, instr); break;
    case PRIM_CHECK_RECAPTURE: check_recapture(checker, instr); break;
    case PRIM_HALT_MEMBER: check_member(checker, instr); break;
    case PRIM_INVOKE: check_call(checker, instr, instr->args.count - 2); break;
    case PRIM_INVOKE_IMPLICIT:
        if (instr->args.items[1]->kinds == RILL_IS(UNSET)) check_call(checker, instr, 0);
        break;
    case PRIM_LESS:
    case PRIM_LESS_EQUAL:
    case PRIM_GREATER:
    case PRIM_GREATER_EQUAL: check_order(checker, instr); break;
    default: break;
    }
}

void check_program(Arena *arena, const Program *program, Diags *diags) {
    Checker checker = {arena, diags};
    VEC_EACH (lambda, program->lambdas) visit_block(&(*lambda)->body, check_instr, &checker);
}
