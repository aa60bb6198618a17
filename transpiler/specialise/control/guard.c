#include "specialise/control/guard.h"

#include "specialise/calls/calls.h"
#include "specialise/calls/closures.h"
#include "specialise/control/slots.h"
#include "specialise/rules/checks.h"

#include <string.h>

enum { THUNK, ATTEMPTS, FIRST_ATOM }; // The operands of PRIM_GUARD.

static Value *atom_value(Specialiser *sp, RillCode code) {
    return scalar_value(sp, RILL_ATOM, code);
}

bool is_caught(const Specialiser *sp, RillCode code) {
    const Catcher *catcher = sp->at.catcher;
    if (!catcher) return false;
    VEC_EACH (atom, catcher->atoms) {
        if ((*atom)->constant->number == code) return true;
    }
    return !catcher->atoms.count;
}

void halt_when(Specialiser *sp, Value *condition, RillCode code) {
    Catcher *catcher = sp->at.catcher;
    if (condition->constant && !condition->constant->number) return;
    catcher->has_failures = true;
    catcher->has_unknown_codes |= code == UNKNOWN_CODE;
    sp->at.tally.observable++; // Which of two halts comes first still shows.
    Opened when = open_when(sp, condition);
    if (code != UNKNOWN_CODE) write_assignment(sp, catcher->code, atom_value(sp, code));
    write_goto(sp, catcher->failed);
    close_stmt(sp, when);
    if (condition->constant) sp->at.is_reachable = false;
}

void give_up_when(Specialiser *sp, Value *condition) {
    if (condition->constant && !condition->constant->number) return;
    sp->at.catcher->has_unsure_exits = sp->at.catcher->has_unknown_codes = true;
    sp->at.tally.observable++;
    leave_when(sp, condition, sp->at.catcher->unsure);
}

// A loose value is put together again for a halt, so that no other path has to build it.
static Values made_anew(Specialiser *sp, Values values) {
    Values copies = prepend(sp, values, NO_VALUES, 0);
    VEC_EACH (value, copies) {
        const Origin *origin = (*value)->origin;
        if ((*value)->type->is_loose && (*value)->type->size <= MAX_PARTS && origin &&
            origin->op.shape)
            *value = make_shaped(sp, origin->op.shape, made_anew(sp, origin->operands));
    }
    return copies;
}

void fail_when(Specialiser *sp, Value *condition, RillCode code, const Instr *instr, Values args) {
    if (is_caught(sp, code)) {
        halt_when(sp, condition, code);
        return;
    }
    if (condition->constant && !condition->constant->number) return;
    // The instruction only halts here, so whatever else it might do does not count.
    Tally before = sp->at.tally;
    Opened when = open_when(sp, condition);
    write_as_it_stands(sp, instr, made_anew(sp, args));
    write_unreachable(sp);
    close_stmt(sp, when);
    if (condition->constant) sp->at.is_reachable = false;
    sp->at.tally = before;
    sp->at.tally.observable++;
}

Value *rule_halt(Specialiser *sp, const Instr *instr, Values args) {
    RillCode code = RILL_R009;
    if (instr->prim == PRIM_HALT) {
        if (args.items[1]->constant->number) return NULL; // It is fatal.
        code = (RillCode)args.items[0]->constant->number;
    }
    if (instr->prim == PRIM_HALT_MEMBER) {
        bool is_method = args.items[2]->constant->number;
        code = is_method                                       ? RILL_R003
               : args.items[0]->type->kinds & RILL_IS(CLOSURE) ? UNKNOWN_CODE
                                                               : RILL_R007;
    }
    if (!is_caught(sp, code)) return NULL;
    halt_when(sp, bool_value(sp, true), code);
    return never_value(sp);
}

// A body without effects fails again if it has failed once, so `retry` is the same as `guard`.
static bool may_write_in_line(const Specialiser *sp, Values args) {
    const Closure *thunk = known_closure(args.items[THUNK]);
    for (size_t i = FIRST_ATOM; i < args.count; i++) {
        if (!args.items[i]->constant) return false;
    }
    return thunk && args.items[ATTEMPTS]->constant->number >= 0 && sp->fuel > 0 &&
           !sp->lambdas[thunk->lambda->id].is_inlined;
}

// The locals that a guard leaves its outcome in, and the blocks around its body:
//
//     done:   { unsure: { failed: { the body; goto done }
//                         failed = true; goto done }
//               the runtime's guard }
typedef struct {
    Code *declarations;
    Opened done, unsure, failed;
    Value *has_failed, *whole;
    Slots result;
    const Type *type; // Of the whole.
} Guard;

static void declare_outcome(Specialiser *sp, Guard *guard, const Type *result) {
    const Frame here = sp->at;
    sp->at.code = guard->declarations;
    sp->at.is_reachable = true;
    guard->has_failed = write_declaration(sp, &type_bool, "failed");
    guard->whole = write_declaration(sp, guard->type, "guarded");
    guard->result = declare_slots(sp, result, NULL);
    sp->at = here;
}

static void succeed(Specialiser *sp, const Guard *guard, Value *result) {
    write_assignment(sp, guard->whole, result);
    assign_slots(sp, &guard->result, result);
    write_assignment(sp, guard->has_failed, bool_value(sp, false));
    write_goto(sp, guard->done.stmt);
}

static void write_failure(Specialiser *sp, const Guard *guard, const Instr *instr, Values args) {
    hand_over(sp, instr);
    write_assignment(sp, guard->has_failed, bool_value(sp, true));
    // Checking this value would keep it, and hide how the code fares without it.
    bool checks_facts = sp->checks_facts;
    sp->checks_facts = false;
    write_assignment(sp, guard->whole, write_prim(sp, PRIM_FAILED_GUARD, NULL, args));
    sp->checks_facts = checks_facts;
    write_goto(sp, guard->done.stmt);
}

static void write_second_run(Specialiser *sp, const Guard *guard, const Instr *instr, Values args) {
    Value *whole = write_generic(sp, instr, args, guard->type);
    write_assignment(sp, guard->whole, whole);
    write_assignment(sp, guard->has_failed, is_of_kinds(sp, whole, RILL_IS(INVALID)));
    leave_when(sp, guard->has_failed, guard->done.stmt);
    const Type *result = type_stored(sp->arena, guard->result.type);
    assign_slots(sp, &guard->result, retype(sp, whole, result));
}

static Value *guarded_value(Specialiser *sp, const Guard *guard, const Catcher *catcher) {
    // The result is read whether or not it was set, so its facts cannot be checked here.
    bool checks_facts = sp->checks_facts;
    sp->checks_facts = false;
    Outcome *outcome = ARENA_NEW(sp->arena, Outcome);
    *outcome = (Outcome){guard->has_failed, read_slots(sp, &guard->result), NULL};
    sp->checks_facts = checks_facts;
    if (!catcher->has_unknown_codes && !(guard->result.type->kinds & RILL_IS(INVALID)))
        outcome->code = catcher->code;
    Value *value = ARENA_NEW(sp->arena, Value);
    *value = (Value){.type = guard->type, .local = guard->whole->local, .outcome = outcome};
    return value;
}

static Value *walk_guarded(Specialiser *sp, Guard *guard, Catcher *catcher, Value *thunk) {
    catcher->code = write_declaration(sp, type_of_kinds(sp->arena, RILL_IS(ATOM)), "code");
    write_assignment(sp, catcher->code, atom_value(sp, RILL_OK));
    guard->declarations = write_gap(sp);
    guard->done = open_block(sp);
    guard->unsure = open_block(sp);
    guard->failed = open_block(sp);
    catcher->failed = guard->failed.stmt;
    catcher->unsure = guard->unsure.stmt;

    Catcher *outer = sp->at.catcher;
    sp->at.catcher = catcher;
    Value *result = inline_thunk(sp, thunk);
    sp->at.catcher = outer;
    guard->type = type_join(sp->arena, type_stored(sp->arena, result->type),
                            type_of_kinds(sp->arena, RILL_IS(INVALID)));
    return result;
}

// For a body that can be run again, and whose own result is never invalid.
static Value *guard_quietly(Specialiser *sp, const Instr *instr, Values args, const Type *type) {
    hand_over(sp, instr);
    Tally before = sp->at.tally;
    Catcher *outer = sp->at.catcher;
    sp->at.catcher = NULL;
    bool checks_facts = sp->checks_facts;
    sp->checks_facts = false;
    Value *quiet = WRITE_AS(sp, type, PRIM_QUIET_GUARD, args.items[THUNK]);
    sp->at.catcher = outer;
    sp->at.tally.effects = before.effects;

    Outcome *outcome = ARENA_NEW(sp->arena, Outcome);
    outcome->failed = is_of_kinds(sp, quiet, RILL_IS(INVALID));
    outcome->result = narrowed(sp, quiet, ~RILL_IS(INVALID));
    outcome->code = WRITE_AS(sp, type_of_kinds(sp->arena, RILL_IS(ATOM)), PRIM_PROBE, quiet,
                             text_value(sp, "code"));
    Value *whole = write_declaration(sp, type, "guarded");
    write_assignment(sp, whole, quiet);
    Opened when = open_when(sp, outcome->failed);
    write_assignment(sp, whole, write_prim(sp, PRIM_FAILED_GUARD, NULL, args));
    close_stmt(sp, when);
    sp->checks_facts = checks_facts;
    whole->outcome = outcome;
    return whole;
}

Value *rule_guard(Specialiser *sp, const Instr *instr, Values args) {
    if (!may_write_in_line(sp, args)) return NULL;
    Code *attempt = write_gap(sp);
    const Frame before = sp->at;
    sp->at.code = attempt;
    Guard guard;
    Catcher catcher = {.atoms = values_from(args, FIRST_ATOM)};
    Value *result = walk_guarded(sp, &guard, &catcher, args.items[THUNK]);
    if (catcher.is_spoilt || !sp->at.is_reachable) {
        bool can_repeat = sp->at.is_reachable && sp->at.tally.effects == before.tally.effects &&
                          sp->at.tally.yields == before.tally.yields;
        *attempt = (Code){0};
        sp->at = before;
        if (can_repeat && !catcher.atoms.count && !(result->type->kinds & RILL_IS(INVALID)))
            return guard_quietly(sp, instr, args, guard.type);
        return write_generic(sp, instr, args, guard.type);
    }
    if (!catcher.has_failures && !catcher.has_unsure_exits) {
        sp->at.code = before.code;
        return result;
    }

    declare_outcome(sp, &guard, result->type);
    succeed(sp, &guard, result);
    close_stmt(sp, guard.failed);
    if (catcher.has_failures) write_failure(sp, &guard, instr, args);
    close_stmt(sp, guard.unsure);
    if (catcher.has_unsure_exits) write_second_run(sp, &guard, instr, args);
    close_stmt(sp, guard.done);
    sp->at.code = before.code;
    return guarded_value(sp, &guard, &catcher);
}

Value *rule_probe(Specialiser *sp, const Instr *instr, Values args) {
    const Outcome *outcome = args.items[0]->outcome;
    const char *name = args.items[1]->constant->text;
    if (strcmp(name, "trace") == 0) return NULL;
    if (strcmp(name, "code") != 0) return write_generic(sp, instr, args, &type_string);
    if (outcome && outcome->code) return outcome->code;
    return write_generic(sp, instr, args, type_of_kinds(sp->arena, RILL_IS(ATOM)));
}
