#include "specialise/calls/closures.h"

#include "specialise/chains/generator.h"
#include "specialise/rules/declared.h"

// Closures

Closure *generic_closure(Specialiser *sp, const Lambda *lambda) {
    LambdaState *state = &sp->lambdas[lambda->id];
    if (state->generic) return state->generic;
    state->generic = ARENA_NEW(sp->arena, Closure);
    state->generic->lambda = lambda;
    return state->generic;
}

// An entry for each copy of a closure would be too much C deep inside loops, or where the entry of
// one copy makes the next, as a method does that gives a new object.
static bool shares_entry(const Specialiser *sp, const Lambda *lambda) {
    bool is_made_again = sp->at.function->kind == FUNCTION_ENTRY && sp->lambdas[lambda->id].entries;
    return sp->at.loops >= MAX_LOOP_DEPTH || (is_made_again && !lambda->is_used_in_place);
}

static Value *write_closure(Specialiser *sp, const Lambda *lambda, Values captures,
                            const Type *argument) {
    Closure *closure = ARENA_NEW(sp->arena, Closure);
    *closure = (Closure){.lambda = lambda,
                         .captures = captures.items,
                         .argument = argument,
                         .is_handed_over = argument != NULL,
                         .finds_cells_set = !sp->open_cells && !sp->at.may_run_early,
                         .shares_entry = shares_entry(sp, lambda)};
    if (!sp->optimise) closure = generic_closure(sp, lambda);
    Type *type = type_copy(sp->arena, &(Type){.kinds = RILL_IS(CLOSURE), .closure = closure});
    Operation op = {.prim = PRIM_CLOSURE, .lambda = lambda, .closure = closure};
    return write_operation(sp, op, type, captures);
}

Value *walk_closure(Specialiser *sp, const Lambda *lambda) {
    Values captures = {0};
    VEC_EACH (var, lambda->captures) {
        Value *captured = value_of(sp, *var);
        if (captured->generator) note_stream_reader(captured, *var);
        VEC_PUSH(sp->arena, captures, captured);
    }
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
        if (!lambda) continue;
        // A body that is written in place goes nowhere else, so its other copies need no entry.
        Closure *body = lambda->is_used_in_place ? known_closure(value_of(sp, *arg)) : NULL;
        *(body ? &body->is_handed_over : &sp->lambdas[lambda->id].is_handed_over) = true;
    }
}

Value *closure_taking(Specialiser *sp, Value *closure, const Type *argument) {
    const Origin *described = origin_if(closure, PRIM_DESCRIBE);
    if (described) {
        Value *inner = closure_taking(sp, described->operands.items[0], argument);
        Values details = prepend(sp, VALUES(inner), described->operands, 1);
        if (known_closure(inner)) known_closure(inner)->patterns = parameter_patterns(sp, details);
        return write_prim(sp, PRIM_DESCRIBE, inner->type, details);
    }
    const Origin *made = origin_if(closure, PRIM_CLOSURE);
    if (!made) return closure;
    return write_closure(sp, made->op.lambda, made->operands, type_stored(sp->arena, argument));
}

Value *closure_again(Specialiser *sp, const Lambda *lambda, const Value *held, Values captures) {
    Closure *closure = ARENA_NEW(sp->arena, Closure);
    *closure = (Closure){.lambda = lambda, .captures = captures.items};
    Origin *origin = ARENA_NEW(sp->arena, Origin);
    *origin = (Origin){
        {.prim = PRIM_CLOSURE, .lambda = lambda, .closure = closure}, captures, sp->at.site};
    Value *known = retype(
        sp, held, type_copy(sp->arena, &(Type){.kinds = RILL_IS(CLOSURE), .closure = closure}));
    known->origin = origin;
    return known;
}

// A capture as code that holds only the closure sees it.
static Value *load_capture(Specialiser *sp, const Closure *closure, Value *self, size_t index) {
    Value *known = closure->captures ? closure->captures[index] : NULL;
    if (known && known->constant) return known;
    const Type *type = known ? type_stored(sp->arena, known->type) : &type_any_or_unset;
    Operation op = {
        .prim = PRIM_CAPTURED, .lambda = closure->lambda, .closure = (Closure *)closure};
    return write_operation(sp, op, type, VALUES(self, number_value(sp, (double)index)));
}

Value *capture_of(Specialiser *sp, const Closure *closure, Value *self, size_t index) {
    const Origin *described = origin_if(self, PRIM_DESCRIBE);
    const Origin *made = origin_if(described ? described->operands.items[0] : self, PRIM_CLOSURE);
    return made ? made->operands.items[index] : load_capture(sp, closure, self, index);
}

void bind_captures(Specialiser *sp, const Closure *closure, Value *self) {
    const Vars *vars = &closure->lambda->captures;
    for (size_t i = 0; i < vars->count; i++)
        bind_var(sp, vars->items[i], capture_of(sp, closure, self, i));
}

// Cells

typedef struct Cell {
    Value *current;     // Good only for code that holds the cell itself, not a capture of it.
    const Type *stored; // Whatever it has held.
    size_t stores_left; // Once there are none, the types above are final.
    bool is_uncertain;  // As in CellFacts.
} Cell;

Value *walk_cell(Specialiser *sp, const Instr *instr) {
    Cell *cell = ARENA_NEW(sp->arena, Cell);
    cell->current = unset_value(sp);
    cell->stored = cell->current->type;
    cell->stores_left = instr->cell.stored.count;
    cell->is_uncertain = instr->cell.uncertain;
    sp->open_cells += cell->stores_left > 0;
    Type *type = type_copy(sp->arena, &type_any_or_unset);
    if (sp->optimise) type->cell = cell;
    return write_prim(sp, PRIM_CELL, type, NO_VALUES);
}

Value *walk_store(Specialiser *sp, Value *cell, Value *value) {
    WRITE(sp, PRIM_STORE, cell, value);
    Cell *known = cell->type->cell;
    // A store from a thunk is not counted, so that the cell never counts as final.
    if (!known || !origin_if(cell, PRIM_CELL)) return value;
    known->current = value;
    known->stored = type_join(sp->arena, known->stored, value->type);
    if (--known->stores_left == 0) sp->open_cells--;
    return value;
}

// A recursive closure finds itself in a cell that it has captured.
static bool holds_self(const Specialiser *sp, const Value *cell, const Type *held) {
    const Origin *captured = origin_if(cell, PRIM_CAPTURED);
    const Closure *self = sp->at.self ? known_closure(sp->at.self) : NULL;
    return self && captured && captured->operands.items[0] == sp->at.self &&
           held->kinds == RILL_IS(CLOSURE) && held->closure == self;
}

Value *walk_load(Specialiser *sp, Value *cell) {
    const Cell *known = cell->type->cell;
    bool is_final = known && !known->stores_left;
    sp->at.tally.effects += !is_final; // What it gives depends on when it runs.
    if (known && !known->is_uncertain && origin_if(cell, PRIM_CELL)) return known->current;
    if (!is_final) return WRITE_AS(sp, &type_any_or_unset, PRIM_LOAD, cell);
    const Type *type =
        known->is_uncertain || sp->at.may_run_early ? known->stored : known->current->type;
    if (holds_self(sp, cell, type)) return sp->at.self;
    return WRITE_AS(sp, type_stored(sp->arena, type), PRIM_LOAD, cell);
}
