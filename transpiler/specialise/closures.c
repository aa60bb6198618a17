// closures.c: makes closures and the cells that they share, and keeps track of what is in them.
#include "specialise/specialiser.h"

typedef struct Cell {
    Value *current;     // Good only for code that holds the cell itself.
    const Type *stored; // Whatever it has held.
    size_t stores_left;
    bool is_uncertain;
} Cell;

Value *walk_cell(Specialiser *sp, const Instr *instr) {
    Cell *cell = ARENA_NEW(sp->arena, Cell);
    cell->current = unset_value(sp);
    cell->stored = cell->current->type;
    cell->stores_left = instr->cell.stored.count;
    cell->is_uncertain = instr->cell.uncertain;
    Type *type = type_copy(sp->arena, &type_any);
    if (sp->optimise) type->cell = cell;
    return write_prim(sp, PRIM_CELL, type, (Values){0});
}

void walk_store(Specialiser *sp, Value *cell, Value *value) {
    WRITE(sp, PRIM_STORE, cell, value);
    Cell *known = cell->type->cell;
    if (!known) return;
    if (!origin_if(cell, PRIM_CELL)) return; // Stored from a thunk, so it never counts as settled.
    known->current = value;
    known->stored = type_join(sp->arena, known->stored, value->type);
    known->stores_left--;
}

Value *walk_load(Specialiser *sp, Value *cell) {
    const Cell *known = cell->type->cell;
    if (known && !known->is_uncertain && origin_if(cell, PRIM_CELL)) return known->current;
    const Type *type = &type_any_or_unset;
    if (known && !known->stores_left) {
        type = known->is_uncertain || sp->at.may_run_early ? known->stored : known->current->type;
    }
    return WRITE_AS(sp, type, PRIM_LOAD, cell);
}

Closure *generic_closure(Specialiser *sp, const Lambda *lambda) {
    LambdaState *state = &sp->lambdas[lambda->id];
    if (state->generic) return state->generic;
    state->generic = ARENA_NEW(sp->arena, Closure);
    state->generic->lambda = lambda;
    return state->generic;
}

static Value *write_closure(Specialiser *sp, const Lambda *lambda, Values captures,
                            const Type *argument) {
    Closure *closure = ARENA_NEW(sp->arena, Closure);
    *closure = (Closure){.lambda = lambda, .captures = captures.items, .argument = argument};
    if (!sp->optimise) closure = generic_closure(sp, lambda);
    Type *type = type_copy(sp->arena, &(Type){.kinds = RILL_IS(CLOSURE), .closure = closure});
    Value *value = write_prim(sp, PRIM_CLOSURE, type, captures);
    sp->last->lambda = lambda;
    sp->last->closure = closure;
    return value;
}

Value *walk_closure(Specialiser *sp, const Lambda *lambda) {
    Values captures = {0};
    VEC_EACH (var, lambda->captures) VEC_PUSH(sp->arena, captures, value_of(sp, *var));
    return write_closure(sp, lambda, captures, NULL);
}

Value *rule_describe(Specialiser *sp, const Instr *instr, Values args) {
    Closure *closure = known_closure(args.items[0]);
    if (closure) closure->patterns = parameter_patterns(sp, args);
    return write_generic(sp, instr, args, args.items[0]->type);
}

void hand_over(Specialiser *sp, const Instr *instr) {
    VEC_EACH (arg, instr->args) {
        const Lambda *lambda = known_lambda(*arg);
        if (lambda) sp->lambdas[lambda->id].is_handed_over = true;
    }
}

Closure *known_closure(const Value *value) {
    return value->type->kinds == RILL_IS(CLOSURE) ? value->type->closure : NULL;
}

Value *closure_taking(Specialiser *sp, Value *closure, const Type *argument) {
    const Stmt *described = origin_if(closure, PRIM_DESCRIBE);
    if (described) {
        Value *inner = closure_taking(sp, described->operands.items[0], argument);
        return write_prim(sp, PRIM_DESCRIBE, inner->type,
                          prepend(sp, VALUES(inner), described->operands, 1));
    }
    const Stmt *made = origin_if(closure, PRIM_CLOSURE);
    return made ? write_closure(sp, made->closure->lambda, made->operands, argument) : closure;
}

// A capture as code that holds only the closure sees it.
static Value *load_capture(Specialiser *sp, const Closure *closure, Value *self, size_t index) {
    Value *known = closure->captures ? closure->captures[index] : NULL;
    if (known && known->constant) return known;
    const Type *type = known ? known->type : &type_any_or_unset;
    return WRITE_AS(sp, type, PRIM_CAPTURED, self, number_value(sp, (double)index));
}

void bind_captures(Specialiser *sp, const Closure *closure, Value *self) {
    const Stmt *described = origin_if(self, PRIM_DESCRIBE);
    const Stmt *made = origin_if(described ? described->operands.items[0] : self, PRIM_CLOSURE);
    const Vars *vars = &closure->lambda->captures;
    for (size_t i = 0; i < vars->count; i++) {
        bind_var(sp, vars->items[i],
                 made ? made->operands.items[i] : load_capture(sp, closure, self, i));
    }
}
