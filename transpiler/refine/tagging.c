// tagging.c: holds the numbers that are probably whole as integers.
//
// In `$grid[$y * $n + $x]`, or in `($hash * 31 + $c) % $size`, nothing proves that `$n` or `$size`
// is whole, since they come from the command line. But a script that takes an index or a remainder
// expects whole numbers. So those operations, and all that leads up to them, are done on *tagged*
// numbers (rill/tagged.h), which hold any number exactly and are quick when it is whole.
//
// A wrong guess costs only time. Sums and tables that no index depends on stay doubles.
#include "refine/refine.h"
#include "refine/sources.h"

#include <math.h>

typedef struct {
    bool has_fractions; // A constant with a fraction, or a square root, leads up to it.
    size_t demand;      // The depth of the deepest use that wants it whole; 0 for none.
    Local *twin;        // The same number as a tagged one, made once for the loops that use it.
    VEC(size_t) users;  // The ids of the locals that are computed or passed from it.
} Number;

typedef struct {
    Arena *arena;
    Unit *unit;
    const Sources *sources;
    Number *numbers; // By local, for those that the unit had at the start.
    size_t count;
    VEC(size_t) due;
} Tagger;

static const Prim tagged_forms[PRIM_COUNT] = {
    [PRIM_ADD] = PRIM_ADD_TAGGED,
    [PRIM_SUBTRACT] = PRIM_SUBTRACT_TAGGED,
    [PRIM_MULTIPLY] = PRIM_MULTIPLY_TAGGED,
    [PRIM_DIVIDE] = PRIM_DIVIDE_TAGGED,
    [PRIM_REMAINDER] = PRIM_REMAINDER_TAGGED,
    [PRIM_QUOTIENT] = PRIM_QUOTIENT_TAGGED,
    [PRIM_NEGATE] = PRIM_NEGATE_TAGGED,
    [PRIM_LEAST] = PRIM_LEAST_TAGGED,
    [PRIM_GREATEST] = PRIM_GREATEST_TAGGED,
    [PRIM_EQUAL_DOUBLE] = PRIM_EQUAL_TAGGED,
    [PRIM_LESS_DOUBLE] = PRIM_LESS_TAGGED,
    [PRIM_LESS_EQUAL_DOUBLE] = PRIM_LESS_EQUAL_TAGGED,
    [PRIM_AT_LEAST_DOUBLE] = PRIM_AT_LEAST_TAGGED,
};

static bool has_tagged_form(const Stmt *stmt) {
    return stmt && stmt->kind == STMT_PRIM && tagged_forms[stmt->op.prim];
}

// Whether its value is computed or passed in a way that works on tagged numbers too.
static bool can_be_tagged(const Sources *sources) {
    if (!sources->local || sources->local->rep != REP_DOUBLE) return false;
    return sources->maker ? has_tagged_form(sources->maker) : sources->passings.count > 0;
}

// Which numbers may well have fractions

static void note_fractions(Tagger *tagger, size_t id) {
    if (tagger->numbers[id].has_fractions) return;
    tagger->numbers[id].has_fractions = true;
    VEC_PUSH(tagger->arena, tagger->due, id);
}

static bool has_fractions(const Tagger *tagger, Operand operand) {
    if (operand.constant) return operand.constant->number != floor(operand.constant->number);
    return !operand.type->is_integer && tagger->numbers[operand.local->id].has_fractions;
}

static void note_user(Tagger *tagger, Operand used, size_t user) {
    if (used.constant && has_fractions(tagger, used)) note_fractions(tagger, user);
    if (used.local) VEC_PUSH(tagger->arena, tagger->numbers[used.local->id].users, user);
}

static void find_fractions(Tagger *tagger) {
    for (size_t id = 0; id < tagger->count; id++) {
        const Sources *sources = &tagger->sources[id];
        const Stmt *maker = sources->maker;
        if (maker && (stmt_is(maker, PRIM_MATH) || stmt_is(maker, PRIM_SAFE_BUILTIN)))
            note_fractions(tagger, id);
        if (!can_be_tagged(sources)) continue;
        VEC_EACH (passing, sources->passings) note_user(tagger, passing->from, id);
        if (!maker || stmt_is(maker, PRIM_QUOTIENT)) continue;
        VEC_EACH (operand, maker->operands) note_user(tagger, *operand, id);
    }
    while (tagger->due.count) {
        const Number *number = &tagger->numbers[VEC_POP(tagger->due)];
        VEC_EACH (user, number->users) note_fractions(tagger, *user);
    }
}

// Which are wanted whole

static bool takes_fractions(const Tagger *tagger, const Stmt *stmt) {
    VEC_EACH (operand, stmt->operands) {
        if (has_fractions(tagger, *operand)) return true;
    }
    return false;
}

// One remainder after a loop is no reason to change the sum inside it.
static void demand(Tagger *tagger, Operand operand, size_t depth) {
    if (!operand.local || operand.type->is_integer) return;
    size_t id = operand.local->id;
    const Sources *sources = &tagger->sources[id];
    Number *number = &tagger->numbers[id];
    if (!can_be_tagged(sources) || number->has_fractions) return;
    if (sources->maker && takes_fractions(tagger, sources->maker)) return;
    if (depth < sources->depth || depth <= number->demand) return;
    number->demand = depth;
    VEC_PUSH(tagger->arena, tagger->due, id);
}

static void find_demands_in(Tagger *tagger, const Code *code, size_t depth) {
    VEC_EACH (item, *code) {
        const Stmt *stmt = *item;
        bool divides = stmt_is(stmt, PRIM_REMAINDER) || stmt_is(stmt, PRIM_QUOTIENT);
        if (divides) demand(tagger, stmt->results.items[0], depth);
        if (stmt_traits(stmt) & TRAIT_INDEXES) demand(tagger, stmt->operands.items[1], depth);
        if (stmt_is(stmt, PRIM_IS_WHOLE)) demand(tagger, stmt->operands.items[0], depth);
        find_demands_in(tagger, &stmt->body, depth + (stmt->kind == STMT_LOOP));
        find_demands_in(tagger, &stmt->otherwise, depth);
    }
}

static void find_demands(Tagger *tagger) {
    VEC_EACH (function, tagger->unit->functions)
        find_demands_in(tagger, &(*function)->body, depth_of_function(*function));
    while (tagger->due.count) {
        size_t id = VEC_POP(tagger->due), depth = tagger->numbers[id].demand;
        const Sources *sources = &tagger->sources[id];
        VEC_EACH (passing, sources->passings)
            demand(tagger, passing->from, passing->depth > depth ? passing->depth : depth);
        if (sources->maker)
            VEC_EACH (operand, sources->maker->operands) demand(tagger, *operand, depth);
    }
}

// Rewriting

static bool is_tagged(Operand operand) { return operand.local && operand.local->rep == REP_TAGGED; }

// A number that is set outside the loop, and so is worth converting there.
static bool suits_twin(const Tagger *tagger, Operand operand, size_t depth) {
    if (!operand.local || is_tagged(operand) || operand.type->is_integer) return false;
    const Sources *sources = &tagger->sources[operand.local->id];
    return !sources->is_assignable && sources->depth < depth && !has_fractions(tagger, operand);
}

static void use_twin(Tagger *tagger, Operand *operand, size_t depth) {
    if (!suits_twin(tagger, *operand, depth)) return;
    Number *number = &tagger->numbers[operand->local->id];
    if (!number->twin) {
        number->twin = new_local(tagger->arena, tagger->unit, REP_TAGGED);
        number->twin->name = operand->local->name;
    }
    *operand = (Operand){&type_number, NULL, number->twin};
}

static bool compares_tagged(const Tagger *tagger, const Stmt *stmt, size_t depth) {
    bool has_tagged = false;
    VEC_EACH (operand, stmt->operands) {
        bool is_at_hand = operand->type->is_integer || suits_twin(tagger, *operand, depth);
        if (!is_tagged(*operand) && !is_at_hand) return false;
        has_tagged |= is_tagged(*operand);
    }
    return has_tagged;
}

static void rewrite_code(Tagger *tagger, const Code *code, size_t depth) {
    VEC_EACH (item, *code) {
        Stmt *stmt = *item;
        rewrite_code(tagger, &stmt->body, depth + (stmt->kind == STMT_LOOP));
        rewrite_code(tagger, &stmt->otherwise, depth);
        if (stmt_traits(stmt) & TRAIT_INDEXES) use_twin(tagger, &stmt->operands.items[1], depth);
        if (!has_tagged_form(stmt)) continue;
        bool is_test = stmt_local(stmt)->rep == REP_BOOL;
        if (is_test ? !compares_tagged(tagger, stmt, depth) : !is_tagged(stmt->results.items[0]))
            continue;
        stmt->op.prim = tagged_forms[stmt->op.prim];
        VEC_EACH (operand, stmt->operands) use_twin(tagger, operand, depth);
    }
}

// The local may hold no number yet, if a check comes later. Its twin is then never used.
static void define_twins(Tagger *tagger, Operands locals, const Stmt *beside, Code *code) {
    VEC_EACH (original, locals) {
        Local *twin = tagger->numbers[original->local->id].twin;
        if (!twin) continue;
        Stmt *stmt = new_prim_stmt(tagger->arena, beside, PRIM_COPY, *original);
        VEC_PUSH(tagger->arena, stmt->results, (Operand){&type_number, NULL, twin});
        VEC_PUSH(tagger->arena, *code, stmt);
    }
}

static void add_twins(Tagger *tagger, Code *code, Operands inputs) {
    Code with_twins = {0};
    if (code->count) define_twins(tagger, inputs, code->items[0], &with_twins);
    VEC_EACH (item, *code) {
        Stmt *stmt = *item;
        add_twins(tagger, &stmt->body, (Operands){0});
        add_twins(tagger, &stmt->otherwise, (Operands){0});
        VEC_PUSH(tagger->arena, with_twins, stmt);
        if (stmt->kind == STMT_PRIM) define_twins(tagger, stmt->results, stmt, &with_twins);
    }
    *code = with_twins;
}

void tag_numbers(Arena *arena, Unit *unit) {
    Tagger tagger = {.arena = arena,
                     .unit = unit,
                     .sources = find_sources(arena, unit),
                     .numbers = ARENA_ARRAY(arena, Number, unit->local_count),
                     .count = unit->local_count};
    find_fractions(&tagger);
    find_demands(&tagger);
    for (size_t id = 0; id < tagger.count; id++) {
        if (tagger.numbers[id].demand) tagger.sources[id].local->rep = REP_TAGGED;
    }
    VEC_EACH (item, unit->functions) {
        Function *function = *item;
        rewrite_code(&tagger, &function->body, depth_of_function(function));
        add_twins(&tagger, &function->body, function->inputs);
    }
}
