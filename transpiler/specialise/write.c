// write.c: makes values, and appends statements to the current code.
#include "specialise/specialiser.h"

#include <string.h>

Value *constant_value(Specialiser *sp, const Constant *constant) {
    Value *value = ARENA_NEW(sp->arena, Value);
    value->constant = constant;
    value->type = type_of_constant(sp->arena, constant);
    return value;
}

Value *scalar_value(Specialiser *sp, RillKind kind, double number) {
    Constant *constant = ARENA_NEW(sp->arena, Constant);
    *constant = (Constant){.kind = kind, .number = number};
    return constant_value(sp, constant);
}

Value *unset_value(Specialiser *sp) { return scalar_value(sp, RILL_UNSET, 0); }
Value *bool_value(Specialiser *sp, bool truth) { return scalar_value(sp, RILL_BOOL, truth); }
Value *number_value(Specialiser *sp, double number) {
    return scalar_value(sp, RILL_NUMBER, number);
}
Value *never_value(Specialiser *sp) { return retype(sp, unset_value(sp), &type_never); }

Value *text_value(Specialiser *sp, const char *text) {
    Constant *constant = ARENA_NEW(sp->arena, Constant);
    *constant = (Constant){.kind = RILL_STRING, .text = text, .length = strlen(text)};
    return constant_value(sp, constant);
}

Value *local_value(Specialiser *sp, const Type *type, Rep rep) {
    Value *value = ARENA_NEW(sp->arena, Value);
    value->type = type;
    value->local = ARENA_NEW(sp->arena, Local);
    value->local->rep = rep;
    return value;
}

Value *retype(Specialiser *sp, const Value *value, const Type *type) {
    Value *copy = ARENA_NEW(sp->arena, Value);
    *copy = *value;
    copy->type = type;
    return copy;
}

Values prepend(Specialiser *sp, Values prefix, Values operands, size_t first) {
    Values all = {0};
    VEC_EACH (value, prefix) VEC_PUSH(sp->arena, all, *value);
    for (size_t i = first; i < operands.count; i++) VEC_PUSH(sp->arena, all, operands.items[i]);
    return all;
}

Stmt *write_stmt(Specialiser *sp, StmtKind kind, Values operands) {
    Stmt *stmt = ARENA_NEW(sp->arena, Stmt);
    stmt->kind = kind;
    stmt->site = sp->at.site;
    stmt->operands = prepend(sp, (Values){0}, operands, 0);
    if (sp->at.is_reachable) VEC_PUSH(sp->arena, *sp->at.code, stmt);
    sp->last = stmt;
    return stmt;
}

static const Type *type_from_table(Specialiser *sp, const PrimInfo *info) {
    if (info->rep == REP_DOUBLE) return &type_number;
    if (info->rep == REP_INT) return type_integer(sp->arena, 0, RILL_NO_CEILING);
    return type_of_kinds(sp->arena, info->kinds ? info->kinds : RILL_ANY);
}

Value *write_prim(Specialiser *sp, Prim prim, const Type *type, Values operands) {
    const PrimInfo *info = &prims[prim];
    Stmt *stmt = write_stmt(sp, STMT_PRIM, operands);
    stmt->prim = prim;
    stmt->is_observable = (info->traits & TRAITS_OBSERVABLE) != 0;
    if (!sp->at.is_reachable) return never_value(sp);
    sp->at.tally.observable += stmt->is_observable;
    sp->at.tally.unrepeatable += (info->traits & (TRAIT_CALLS | TRAIT_PEEKS | TRAIT_ACTS)) != 0;
    sp->at.tally.remainders += prim == PRIM_REMAINDER;
    if (info->traits & TRAIT_ENDS) {
        sp->at.is_reachable = false;
        return never_value(sp);
    }
    if (info->rep == REP_VOID) return unset_value(sp);

    Value *result = local_value(sp, type ? type : type_from_table(sp, info), info->rep);
    result->origin = stmt;
    stmt->local = result->local;
    if (!result->type->kinds) {
        write_prim(sp, PRIM_UNREACHABLE, NULL, (Values){0});
        sp->last = stmt;
    }
    return result;
}

Code *write_gap(Specialiser *sp) { return &write_stmt(sp, STMT_BLOCK, (Values){0})->body; }

void write_goto(Specialiser *sp, Stmt *block) {
    write_stmt(sp, STMT_GOTO, (Values){0})->target = block;
    sp->at.is_reachable = false;
}
