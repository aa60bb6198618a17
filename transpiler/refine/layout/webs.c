#include "refine/layout/webs.h"

#include <math.h>
#include <string.h>

// Places

enum { ROUNDS = 8 }; // What a loop is taken to make.

double weight_at(Place place) { return pow(ROUNDS, (double)place.loops); }

typedef struct {
    void (*visit)(Stmt *stmt, Place place, void *context);
    void *context;
    bool may_catch; // Some halt may not end the program.
} Tour;

static bool catches(const Stmt *stmt, const void *context) {
    (void)context;
    return stmt_is(stmt, PRIM_GUARD) || stmt_is(stmt, PRIM_FAILED_GUARD) ||
           stmt_is(stmt, PRIM_QUIET_GUARD) || stmt_is(stmt, PRIM_TIMEOUT);
}

// From which statement on the code runs straight into the program's end.
static size_t start_of_ending(const Tour *tour, const Code *code) {
    size_t start = code->count;
    const Stmt *last = start ? VEC_LAST(*code) : NULL;
    if (!last || !(stmt_traits(last) & TRAIT_ENDS) || stmt_is(last, PRIM_SIGNAL)) return start;
    if (tour->may_catch && !stmt_is(last, PRIM_FINISH)) return start;
    while (start > 0 && code->items[start - 1]->kind == STMT_PRIM) start--;
    return start;
}

static void tour_code(const Tour *tour, const Code *code, Place place) {
    size_t ending = start_of_ending(tour, code);
    for (size_t i = 0; i < code->count; i++) {
        Stmt *stmt = code->items[i];
        tour->visit(stmt, (Place){place.loops, place.branches, i >= ending}, tour->context);
        Place inside = {place.loops + (stmt->kind == STMT_LOOP),
                        place.branches + (stmt->kind == STMT_IF), false};
        tour_code(tour, &stmt->body, inside);
        tour_code(tour, &stmt->otherwise, inside);
    }
}

void visit_places(const Unit *unit, void (*visit)(Stmt *stmt, Place place, void *context),
                  void *context) {
    Tour tour = {visit, context, false};
    VEC_EACH (function, unit->functions)
        tour.may_catch |= any_stmt(&(*function)->body, catches, NULL);
    VEC_EACH (item, unit->functions) {
        const Function *function = *item;
        tour_code(&tour, &function->body,
                  (Place){.loops = depth_of_function(function) + function->is_recursive});
    }
}

// Roles

// The role of the result, a colon, and those of the operands. The last is that of any further ones.
static const char *const signatures[PRIM_COUNT] = {
    [PRIM_SAFE_LIST] = "l:e",
    [PRIM_STATIC_LIST] = "l:e",
    [PRIM_FILLER] = "l:-",
    [PRIM_BUILDER] = "l:-",
    [PRIM_BOXED_BUILDER] = "l:-",
    [PRIM_PACKED_BUILDER] = "l:-",
    [PRIM_FILL] = "-:le",
    [PRIM_FILL_NUMBER] = "-:le",
    [PRIM_PUSH] = "-:le",
    [PRIM_PUSH_NUMBER] = "-:le",
    [PRIM_FILLED] = "l:l",
    [PRIM_FILLED_SOLE] = "l:l-",
    [PRIM_BUILT] = "l:l",

    [PRIM_ITEM] = "e:l-",
    [PRIM_BOXED_ITEM] = "e:l-",
    [PRIM_PACKED_ITEM] = "e:l-",
    [PRIM_FOUND_BOXED_ITEM] = "e:l-",
    [PRIM_FOUND_PACKED_ITEM] = "e:l-",
    [PRIM_SUBLIST] = "l:l-",
    [PRIM_REVERSED] = "l:l",
    [PRIM_WINDOW_AT] = "l:l-",
    [PRIM_WINDOWS_OF] = "o:l-",
    [PRIM_PARTITION] = "o:l?",
    [PRIM_SORT] = "l:l?",

    [PRIM_APPEND] = "l:le",
    [PRIM_PREPEND] = "l:le",
    [PRIM_CONCATENATE] = "l:l",

    [PRIM_CUT] = "l:l-",
    [PRIM_PUT_ITEM] = "l:l-e",
    [PRIM_PUT_CELL] = "o:o--e",

    [PRIM_FILLER_ROOM] = "-:-",
    [PRIM_REQUIRE_ROOM] = "-:-",
    [PRIM_IS] = "-:-",
    [PRIM_REQUIRE_VALID] = "-:-",
    [PRIM_REQUIRE_ACCESSIBLE] = "-:-",
    [PRIM_REQUIRE_SET] = "-:-",
    [PRIM_SHARE] = "-:-",
    [PRIM_TIDY] = "-:-",
    [PRIM_CHECK_FACTS] = "-:-",
};

// A longer literal is quicker to compile as it stands, and to copy.
enum { LONGEST_LITERAL = 8 };

static bool is_literal(const Stmt *stmt) {
    return stmt_is(stmt, PRIM_SAFE_LIST) || stmt_is(stmt, PRIM_STATIC_LIST);
}

static const char *signature_of(const Stmt *stmt) {
    if (stmt->kind != STMT_PRIM || stmt_is(stmt, PRIM_COPY) || stmt_is(stmt, PRIM_CALL) ||
        is_global_access(stmt) || stmt_traits(stmt) & TRAIT_MEASURES)
        return "-:-";
    const char *signature = signatures[stmt->op.prim];
    if (!signature || (is_literal(stmt) && stmt->operands.count > LONGEST_LITERAL)) return "?:?";
    // A tuple's elements are loaded in the same way.
    bool is_load = signature[0] == ROLE_ELEMENT;
    return is_load && stmt->operands.items[0].type->kinds != RILL_IS(LIST) ? "?:?" : signature;
}

Role role_of_result(const Stmt *stmt) { return (Role)signature_of(stmt)[0]; }

Role role_of_operand(const Stmt *stmt, size_t index) {
    const char *roles = signature_of(stmt) + 2;
    return (Role)roles[index < strlen(roles) ? index : strlen(roles) - 1];
}

// Uniting

static Web *representative(Web *web) {
    Web *root = web;
    while (root && root->merged) root = root->merged;
    if (root != web) web->merged = root;
    return root;
}

Web *web_of(const Webs *webs, Operand operand) {
    const Local *local = operand.local;
    if (!local || local->id >= webs->local_count) return NULL;
    bool is_tool = local->rep == REP_FILLER || local->rep == REP_BUILDER;
    if (!is_tool && (local->rep != REP_VALUE || !(operand.type->kinds & RILL_IS(LIST))))
        return NULL;
    return representative(&webs->by_local[local->id]);
}

Web *inner_web(const Web *web) { return web ? representative(web->inner) : NULL; }

static void unite(Web *a, Web *b) {
    a = representative(a);
    b = representative(b);
    if (!a || !b || a == b) return;
    a->merged = b;
    if (b->inner) {
        unite(a->inner, b->inner);
    } else {
        b->inner = a->inner;
    }
}

static void unite_with_inner(const Webs *webs, Web *outer, Web *web) {
    if (!outer || !web) return;
    outer = representative(outer);
    if (!outer->inner) outer->inner = ARENA_NEW(webs->arena, Web);
    unite(web, outer->inner);
}

static void unite_by_role(const Webs *webs, Web *list, Operand operand, Role role) {
    if (role == ROLE_LIST) unite(web_of(webs, operand), list);
    if (role == ROLE_ELEMENT) unite_with_inner(webs, list, web_of(webs, operand));
    if (role == ROLE_OUTER) unite_with_inner(webs, web_of(webs, operand), list);
}

Web *web_used_by(const Webs *webs, const Stmt *stmt) {
    if (role_of_result(stmt) == ROLE_LIST && stmt->results.count)
        return web_of(webs, stmt->results.items[0]);
    Role first = stmt->operands.count ? role_of_operand(stmt, 0) : ROLE_NONE;
    if (first != ROLE_LIST && first != ROLE_OUTER) return NULL;
    Web *web = web_of(webs, stmt->operands.items[0]);
    return first == ROLE_OUTER ? inner_web(web) : web;
}

typedef struct {
    Webs webs;
    const size_t *uses;       // By local.
    size_t *makings;          // By function: how many statements name it, other than calls.
    bool *is_gathered;        // By function: see `gathered_entry`.
    VEC(Operand) last_copies; // Lists that foreign code gets as the program ends.
} Finder;

// Worker threads put what the body of a `fan` gives into a list, and do not look into it. Gives the
// body's entry, if the statement is such a `fan` and nothing else calls that; or NULL.
static const Function *gathered_entry(const Finder *finder, const Stmt *stmt) {
    if (!stmt_is(stmt, PRIM_HINTED_BUILTIN) || stmt->op.builtin->id != BUILTIN_fan) return NULL;
    enum { SYMBOL, HINTS, INPUT, BODY };
    const Local *body = stmt->operands.items[BODY].local;
    const Stmt *made = body ? finder->webs.sources[body->id].maker : NULL;
    if (!made || !stmt_is(made, PRIM_CLOSURE) || !made->op.callee || !stmt->results.count)
        return NULL;
    return finder->uses[body->id] == 1 && finder->makings[made->op.callee->id] == 1
               ? made->op.callee
               : NULL;
}

static void count_making(Stmt *stmt, void *context) {
    if (stmt->op.callee && !stmt_is(stmt, PRIM_CALL))
        ((Finder *)context)->makings[stmt->op.callee->id]++;
}

static void unite_in(Stmt *stmt, void *context) {
    Finder *finder = context;
    const Webs *webs = &finder->webs;
    const Function *entry = gathered_entry(finder, stmt);
    if (entry) {
        finder->is_gathered[entry->id] = true;
        unite_with_inner(webs, web_of(webs, stmt->results.items[0]),
                         web_of(webs, entry->results.items[0]));
    }
    if (!signatures[stmt->op.prim]) return;
    Web *list = ARENA_NEW(webs->arena, Web);
    for (size_t i = 0; i < stmt->operands.count; i++)
        unite_by_role(webs, list, stmt->operands.items[i], role_of_operand(stmt, i));
    VEC_EACH (result, stmt->results) unite_by_role(webs, list, *result, role_of_result(stmt));
}

static Web *web_of_local(const Webs *webs, Local *local) {
    return web_of(webs, (Operand){&type_any, NULL, local});
}

static void unite_passings(const Webs *webs) {
    for (size_t id = 0; id < webs->local_count; id++) {
        VEC_EACH (passing, webs->sources[id].passings)
            unite(web_of(webs, passing->from), web_of_local(webs, webs->sources[id].local));
    }
}

// What happens to each web

void refuse_web(Web *web) {
    for (; web && !(web->is_refused && web->is_opaque); web = inner_web(web))
        web->is_refused = web->is_opaque = true;
}

static void make_opaque(Web *web) {
    web->is_opaque = true;
    refuse_web(inner_web(web));
}

static bool is_batch(const Finder *finder, const Stmt *peek) {
    const Stmt *windows = finder->webs.sources[peek->operands.items[0].local->id].maker;
    Operand size = windows->operands.items[0], step = windows->operands.items[1];
    return size.local ? size.local == step.local : size.constant == step.constant;
}

// What copying a list for the foreign statement costs, if it goes through all of that list anyway.
// Else 0.
static double cost_of_copy(const Finder *finder, const Stmt *stmt, Place place) {
    const double whole_list = 2 * ROUNDS * weight_at(place);
    if (is_literal(stmt)) return place.loops ? whole_list : 1;
    // Each element of the loop around it comes out in one batch.
    if (stmt_is(stmt, PRIM_WINDOWS_PEEK)) return is_batch(finder, stmt) ? 2 * weight_at(place) : 0;
    if (!place.loops) return whole_list;
    const Method *method = stmt->op.method;
    bool is_linear = method && (method->id == METHOD_join || method->id == METHOD_split);
    return is_linear || (stmt->op.builtin && stmt->op.builtin->id == BUILTIN_sort) ? whole_list : 0;
}

static void note_foreign(Finder *finder, const Stmt *stmt, Place place, Operand list) {
    Web *web = web_of(&finder->webs, list);
    double cost = cost_of_copy(finder, stmt, place);
    if (!cost || list.type->kinds != RILL_IS(LIST)) refuse_web(web);
    web->copying += cost;
}

static void note_foreign_use(Finder *finder, const Stmt *stmt, Place place, Operand list) {
    Web *web = web_of(&finder->webs, list);
    if (!web) return;
    // Only what prints the list, or halts over it, is worth a copy of the lists inside it too.
    if (place.is_last && (place.loops || place.branches || stmt_is(stmt, PRIM_FINISH))) {
        VEC_PUSH(finder->webs.arena, finder->last_copies, list);
        return;
    }
    note_foreign(finder, stmt, place, list);
    make_opaque(web);
}

static void note_foreign_result(Finder *finder, const Stmt *stmt, Place place, Operand list) {
    Web *web = web_of(&finder->webs, list);
    if (!web) return;
    note_foreign(finder, stmt, place, list);
    if (!gathered_entry(finder, stmt)) make_opaque(web);
    Access copied = {{.type = type_element(list.type)}, place};
    VEC_PUSH(finder->webs.arena, web->stores, copied);
    web->is_long |= !is_literal(stmt);
}

static void note_access(const Finder *finder, const Stmt *stmt, Place place, Web *web) {
    Arena *arena = finder->webs.arena;
    for (size_t i = 0; i < stmt->operands.count; i++) {
        if (role_of_operand(stmt, i) == ROLE_ELEMENT)
            VEC_PUSH(arena, web->stores, (Access){stmt->operands.items[i], place});
    }
    if (role_of_result(stmt) == ROLE_ELEMENT && stmt->results.count)
        VEC_PUSH(arena, web->loads, (Access){stmt->results.items[0], place});
    // As rows, it would be made each time.
    if (stmt_is(stmt, PRIM_STATIC_LIST))
        web->copying += 2 * (double)stmt->operands.count * weight_at(place);
    bool resizes = stmt_is(stmt, PRIM_APPEND) || stmt_is(stmt, PRIM_PREPEND) ||
                   stmt_is(stmt, PRIM_CONCATENATE) || stmt_is(stmt, PRIM_CUT);
    web->changes_length |= resizes;
    web->is_long |= resizes || stmt_traits(stmt) & TRAIT_MUTATES;
    if (stmt_is(stmt, PRIM_PUT_CELL))
        web_of(&finder->webs, stmt->operands.items[0])->has_cells_put = true;
}

static void note_uses(Stmt *stmt, Place place, void *context) {
    Finder *finder = context;
    Web *web = web_used_by(&finder->webs, stmt);
    if (web) note_access(finder, stmt, place, web);
    for (size_t i = 0; i < stmt->operands.count; i++) {
        if (role_of_operand(stmt, i) == ROLE_FOREIGN)
            note_foreign_use(finder, stmt, place, stmt->operands.items[i]);
    }
    if (role_of_result(stmt) != ROLE_FOREIGN) return;
    VEC_EACH (result, stmt->results) note_foreign_result(finder, stmt, place, *result);
}

// The runtime calls the script, the entries of closures, and the fronts of loops over files.
static void refuse_at_doors(const Finder *finder, const Function *function) {
    if (function->kind == FUNCTION_DIRECT && !finder->makings[function->id]) return;
    VEC_EACH (input, function->inputs) refuse_web(web_of_local(&finder->webs, input->local));
    if (finder->is_gathered[function->id]) return;
    VEC_EACH (result, function->results) refuse_web(web_of_local(&finder->webs, result->local));
}

// A copy can follow lists inwards only as far as the type shows them.
static void refuse_beyond_type(const Webs *webs, Operand list) {
    Web *web = web_of(webs, list);
    for (const Type *type = list.type; web && type->kinds & RILL_IS(LIST);
         type = type_element(type)) {
        if (type->kinds != RILL_IS(LIST)) {
            refuse_web(web);
            return;
        }
        web = inner_web(web);
    }
}

// How many levels of webs lie inside it. Those that lie inside themselves, as in a tree, are
// refused.
static size_t levels_inside(Web *web) {
    enum { MOST_LEVELS = 4 };
    size_t levels = 0;
    for (const Web *inner = inner_web(web); inner && levels <= MOST_LEVELS;
         inner = inner_web(inner))
        levels++;
    if (levels > MOST_LEVELS) refuse_web(web);
    return levels > MOST_LEVELS ? 0 : levels;
}

static void list_webs(Webs *webs) {
    VEC(Web *) found = {0};
    size_t deepest = 0;
    for (size_t id = 0; id < webs->local_count; id++) {
        for (Web *web = representative(&webs->by_local[id]); web && !web->is_listed;
             web = inner_web(web)) {
            web->is_listed = true;
            size_t levels = levels_inside(web);
            if (levels > deepest) deepest = levels;
            if (web->loads.count) VEC_PUSH(webs->arena, found, web);
        }
    }
    for (size_t levels = deepest + 1; levels-- > 0;) {
        VEC_EACH (web, found) {
            if (levels_inside(*web) == levels) VEC_PUSH(webs->arena, webs->all, *web);
        }
    }
}

Webs find_webs(Arena *arena, const Unit *unit) {
    Finder finder = {.webs = {arena,
                              find_sources(arena, unit),
                              ARENA_ARRAY(arena, Web, unit->local_count),
                              unit->local_count,
                              {0}},
                     .uses = count_uses(arena, unit),
                     .makings = ARENA_ARRAY(arena, size_t, unit->function_count),
                     .is_gathered = ARENA_ARRAY(arena, bool, unit->function_count)};
    visit_unit(unit, count_making, &finder);
    unite_passings(&finder.webs);
    visit_unit(unit, unite_in, &finder);
    visit_places(unit, note_uses, &finder);
    VEC_EACH (function, unit->functions) refuse_at_doors(&finder, *function);
    VEC_EACH (list, finder.last_copies) refuse_beyond_type(&finder.webs, *list);
    list_webs(&finder.webs);
    return finder.webs;
}
