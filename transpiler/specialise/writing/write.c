#include "specialise/writing/write.h"

Operands operands_of(Specialiser *sp, Values values) {
    Operands operands = {ARENA_ARRAY(sp->arena, Operand, values.count), values.count, values.count};
    for (size_t i = 0; i < values.count; i++) {
        const Value *value = values.items[i];
        operands.items[i] = (Operand){value->type, value->constant, value->local};
    }
    return operands;
}

static Stmt *append(Specialiser *sp, Stmt model, Values operands, Values results) {
    Stmt *stmt = ARENA_NEW(sp->arena, Stmt);
    *stmt = model;
    stmt->site = sp->at.site;
    stmt->operands = operands_of(sp, operands);
    stmt->results = operands_of(sp, results);
    if (sp->at.is_reachable) VEC_PUSH(sp->arena, *sp->at.code, stmt);
    return stmt;
}

// Operations

static const Type *type_from_table(Specialiser *sp, const PrimInfo *info) {
    if (info->rep == REP_DOUBLE) return &type_number;
    if (info->rep == REP_INT) return type_integer(sp->arena, 1 - MAX_EXACT, MAX_EXACT - 1);
    return type_of_kinds(sp->arena, info->kinds ? info->kinds : RILL_ANY);
}

// Whether no `guard` could catch its halt.
static bool is_fatal(Prim prim, Values operands) {
    if (prim == PRIM_HALT) return operands.items[1]->constant->number;
    // A check that is given JSON's null may halt with that, which can be caught.
    VEC_EACH (operand, operands) {
        if ((*operand)->type->kinds & RILL_IS(INVALID)) return false;
    }
    if (prim == PRIM_REQUIRE_KIND) return operands.items[3]->constant->number;
    return prims[prim].traits & TRAIT_FATAL;
}

static void count_observable(Specialiser *sp, bool may_be_caught) {
    sp->at.tally.observable++;
    if (sp->at.catcher && may_be_caught) sp->at.catcher->is_spoilt = true;
}

static bool may_have_effect(const Specialiser *sp, unsigned traits) {
    if (traits & (TRAIT_CALLS | TRAIT_ACTS | TRAIT_WAITS)) return true;
    return traits & TRAIT_PEEKS && sp->program->unknown_closures_act;
}

// Checking a value keeps it, and these are the values that the optimiser most wants to do without.
static bool is_worth_checking(Operation op) {
    return !op.shape && op.prim != PRIM_CLOSURE && op.prim != PRIM_DESCRIBE && op.prim != PRIM_CELL;
}

Value *write_operation(Specialiser *sp, Operation op, const Type *type, Values operands) {
    if (!sp->at.is_reachable) return never_value(sp);
    const PrimInfo *info = &prims[op.prim];
    Stmt stmt = {.kind = STMT_PRIM, .op = op, .is_observable = info->traits & TRAITS_OBSERVABLE};
    if (stmt.is_observable) count_observable(sp, !is_fatal(op.prim, operands));
    // A cursor may pull on a stream, and has to be closed by the code that opened it.
    sp->at.tally.effects += may_have_effect(sp, info->traits) || op.prim == PRIM_OPEN;
    if (info->rep == REP_VOID) {
        append(sp, stmt, operands, NO_VALUES);
        sp->at.is_reachable = !(info->traits & TRAIT_ENDS);
        return sp->at.is_reachable ? unset_value(sp) : never_value(sp);
    }

    Value *result = local_value(sp, type ? type : type_from_table(sp, info), info->rep);
    append(sp, stmt, operands, VALUES(result));
    Origin *origin = ARENA_NEW(sp->arena, Origin);
    *origin = (Origin){op, prepend(sp, operands, NO_VALUES, 0), sp->at.site};
    result->origin = origin;
    if (!result->type->kinds) write_unreachable(sp);
    return is_worth_checking(op) ? checked(sp, result) : result;
}

Value *write_prim(Specialiser *sp, Prim prim, const Type *type, Values operands) {
    return write_operation(sp, (Operation){.prim = prim}, type, operands);
}

Values write_call(Specialiser *sp, Function *callee, Tally tally, Values operands) {
    Values results = {0};
    VEC_EACH (result, callee->results)
        VEC_PUSH(sp->arena, results, local_value(sp, result->type, result->local->rep));
    Stmt call = {.kind = STMT_PRIM,
                 .op = {.prim = PRIM_CALL, .callee = callee},
                 .is_observable = tally.observable};
    append(sp, call, operands, results);
    if (tally.observable) count_observable(sp, true);
    sp->at.tally.effects += tally.effects > 0;
    sp->at.tally.lengthy += tally.lengthy > 0;
    VEC_EACH (result, results) checked(sp, *result);
    return results;
}

void write_return(Specialiser *sp, Values results) {
    append(sp, (Stmt){.kind = STMT_RETURN}, results, NO_VALUES);
}

void write_unreachable(Specialiser *sp) { write_prim(sp, PRIM_UNREACHABLE, NULL, NO_VALUES); }

// Facts

Value *checked(Specialiser *sp, Value *value) {
    if (!sp->checks_facts || !value->local || !is_rill_value(value->local->rep)) return value;
    if (value->type->cell || type_same(value->type, &type_any_or_unset)) return value;
    // It is left out of the tally, so that checking changes no decision.
    Stmt check = {.kind = STMT_PRIM, .op = {.prim = PRIM_CHECK_FACTS}, .is_observable = true};
    append(sp, check, VALUES(value), NO_VALUES);
    return value;
}

Value *retype(Specialiser *sp, const Value *value, const Type *type) {
    // Rules that fold a constant read it from its type, so that must stay exact.
    bool is_known_number = value->constant && value->constant->kind == RILL_NUMBER;
    if (is_known_number && (type->kinds & RILL_IS(NUMBER))) type = value->type;
    Value *copy = ARENA_NEW(sp->arena, Value);
    *copy = *value;
    copy->type = type;
    return checked(sp, copy);
}

Value *read_from(Specialiser *sp, const Value *value, Reading reading) {
    Value *copy = ARENA_NEW(sp->arena, Value);
    *copy = *value;
    Reading *kept = ARENA_NEW(sp->arena, Reading);
    *kept = reading;
    copy->reading = kept;
    return copy;
}

Value *narrowed(Specialiser *sp, const Value *value, RillKinds kinds) {
    if (value->outcome && !(kinds & RILL_IS(INVALID))) value = value->outcome->result;
    if (type_is(value->type, kinds)) return (Value *)value;
    return retype(sp, value, type_narrow(sp->arena, value->type, kinds));
}

void rebind(Specialiser *sp, const Var *var,
            Value *(*refine)(Specialiser *sp, const Value *value, const void *fact),
            const void *fact) {
    if (var->constant || !sp->optimise) return;
    const Value *value = value_of(sp, var);
    bind_var(sp, var, refine(sp, value, fact));
    // An operand that was no closure is the very value of the variable that it was read from.
    const Var *read =
        is_prim(var->definition, PRIM_OPERAND) ? var->definition->args.items[0] : NULL;
    if (read && value->local && !read->constant && value_of(sp, read)->local == value->local)
        rebind(sp, read, refine, fact);
}

static Value *with_kinds(Specialiser *sp, const Value *value, const void *kinds) {
    return narrowed(sp, value, *(const RillKinds *)kinds);
}

void narrow(Specialiser *sp, const Var *var, RillKinds kinds) {
    rebind(sp, var, with_kinds, &kinds);
}

// Locals that are assigned

Value *write_declaration(Specialiser *sp, const Type *type, const char *name) {
    Value *declared = local_value(sp, type, type_rep(type));
    declared->local->name = name;
    append(sp, (Stmt){.kind = STMT_DECLARE}, NO_VALUES, VALUES(declared));
    return declared;
}

void write_assignment(Specialiser *sp, Value *declared, Value *value) {
    if (value->local == declared->local) return;
    append(sp, (Stmt){.kind = STMT_ASSIGN}, VALUES(value), VALUES(declared));
}

Value *write_copy(Specialiser *sp, Value *declared) {
    Value *copy = local_value(sp, declared->type, declared->local->rep);
    append(sp, (Stmt){.kind = STMT_PRIM, .op = {.prim = PRIM_COPY}}, VALUES(declared),
           VALUES(copy));
    return copy;
}

// Control

static Opened open_stmt(Specialiser *sp, Stmt model, Values operands, Values results) {
    Opened opened = {append(sp, model, operands, results), sp->at.code, sp->at.is_reachable};
    sp->at.code = &opened.stmt->body;
    sp->at.nesting += model.kind != STMT_BLOCK;
    sp->at.loops += model.kind == STMT_LOOP;
    return opened;
}

void close_stmt(Specialiser *sp, Opened opened) {
    sp->at.code = opened.outer;
    sp->at.is_reachable = opened.was_reachable;
    sp->at.nesting -= opened.stmt->kind != STMT_BLOCK;
    sp->at.loops -= opened.stmt->kind == STMT_LOOP;
}

Opened open_when(Specialiser *sp, Value *condition) {
    return open_stmt(sp, (Stmt){.kind = STMT_IF}, VALUES(condition), NO_VALUES);
}

void open_otherwise(Specialiser *sp, Opened when) {
    sp->at.code = &when.stmt->otherwise;
    sp->at.is_reachable = when.was_reachable;
}

Opened open_block(Specialiser *sp) {
    return open_stmt(sp, (Stmt){.kind = STMT_BLOCK}, NO_VALUES, NO_VALUES);
}

static const Type *round_type(Specialiser *sp, const Value *rounds) {
    bool is_bounded = rounds && type_is_integer(rounds->type) && rounds->type->high <= MAX_LENGTH;
    if (!is_bounded) return type_count(sp->arena, false);
    return type_integer(sp->arena, 0, rounds->type->high > 0 ? (double)rounds->type->high - 1 : 0);
}

Opened open_loop(Specialiser *sp, Value *rounds, const char *note, Value **round) {
    *round = local_value(sp, round_type(sp, rounds), REP_INT);
    Opened loop = open_stmt(sp, (Stmt){.kind = STMT_LOOP, .note = note},
                            rounds ? VALUES(rounds) : NO_VALUES, VALUES(*round));
    write_prim(sp, PRIM_POLL, NULL, NO_VALUES);
    return loop;
}

void write_goto(Specialiser *sp, Stmt *block) {
    append(sp, (Stmt){.kind = STMT_GOTO, .target = block}, NO_VALUES, NO_VALUES);
    sp->at.is_reachable = false;
}

void leave_when(Specialiser *sp, Value *condition, Stmt *block) {
    if (condition->constant && !condition->constant->number) return;
    Opened when = open_when(sp, condition);
    write_goto(sp, block);
    close_stmt(sp, when);
}

Code *write_gap(Specialiser *sp) {
    return &append(sp, (Stmt){.kind = STMT_BLOCK}, NO_VALUES, NO_VALUES)->body;
}
