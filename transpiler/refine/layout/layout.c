// layout.c: stores the elements of a list as C structs, where all that happens to it is in sight.
//
// A bool in an ordinary list takes sixteen bytes, and a record a pointer and sixteen bytes a field.
// webs.h finds the lists that could do better, choice.h picks their layouts, and this file rewrites
// the statements that use them. A record that is only stored, or loaded for its fields, is then
// never built, and pruning drops it.
#include "refine/layout/choice.h"
#include "refine/layout/rows.h"
#include "refine/refine.h"
#include "typed/prune.h"

// A record, a tuple or a short list whose fields are at hand in other locals.
typedef struct {
    Operands parts;
    const Layout *layout; // Of the row that it was loaded from; or NULL.
    size_t loops;         // Around that load.
} Parted;

typedef struct {
    Composer c;
    Webs webs;
    Parted *locals; // By id.
    size_t loops;
} Rewriter;

static Parted *parted(const Rewriter *r, Operand operand) {
    const Stmt *maker = maker_of(&r->webs, operand);
    if (!maker || maker->kind != STMT_PRIM) return NULL;
    Parted *found = &r->locals[stmt_local(maker)->id];
    return found->parts.count ? found : NULL;
}

static void keep(const Rewriter *r, Stmt *stmt) { VEC_PUSH(r->c.arena, *r->c.code, stmt); }

// Has the statement's result be that value. The statement itself stays as it is, for `maker_of`.
static void give(const Rewriter *r, const Stmt *stmt, Operand value) {
    if (!stmt->results.count) return;
    Local *result = stmt_local(stmt);
    Stmt *last = r->c.code->count ? VEC_LAST(*r->c.code) : NULL;
    bool is_alike =
        !is_rill_value(result->rep) || type_is(stmt->results.items[0].type, value.type->kinds);
    if (value.local && is_alike) result->rep = value.local->rep;
    bool is_just_made =
        last && value.local && stmt_local(last) == value.local && value.local->rep == result->rep;
    if (!is_just_made) COMPOSE(&r->c, PRIM_COPY, NULL, value);
    VEC_LAST(*r->c.code)->results = stmt->results;
}

// Records and their parts

// A declared local may hold something else by the time that the record is stored.
static void note_parts(const Rewriter *r, const Stmt *made) {
    Operands parts = copy_operands(r->c.arena, made->operands);
    VEC_EACH (part, parts) {
        const Local *local = part->local;
        if (local && local->id < r->webs.local_count && r->webs.sources[local->id].is_assignable)
            *part = compose_copy(&r->c, *part, local->rep);
    }
    r->locals[stmt_local(made)->id].parts = parts;
}

static Operands parts_of(const Rewriter *r, const Layout *layout, Operand element) {
    const Parted *known = layout->shape ? parted(r, element) : NULL;
    return known ? known->parts : take_element_apart(&r->c, layout, element);
}

// A loaded record is built where it is needed whole, unless that is inside a further loop. There
// it is the one that was built at the load.
static void build_for_use(const Rewriter *r, Operand *operand) {
    const Parted *loaded = parted(r, *operand);
    if (loaded && loaded->layout && loaded->loops == r->loops)
        operand->local = build_element(&r->c, loaded->layout, loaded->parts).local;
}

// Statements on rows

static void load(const Rewriter *r, const Stmt *stmt, const Layout *layout) {
    bool may_be_missing =
        stmt_is(stmt, PRIM_FOUND_BOXED_ITEM) || stmt_is(stmt, PRIM_FOUND_PACKED_ITEM);
    Operation op = {.prim = may_be_missing ? PRIM_FOUND_ROW : PRIM_ROW_AT, .layout = layout};
    Operands parts = load_parts(&r->c, layout, compose(&r->c, op, NULL, stmt->operands));
    give(r, stmt, build_element(&r->c, layout, parts));
    if (layout->shape) r->locals[stmt_local(stmt)->id] = (Parted){parts, layout, r->loops};
}

static void fill(const Rewriter *r, const Layout *layout, Operand filler, Operand element) {
    Operands parts = parts_of(r, layout, element);
    store_parts(&r->c, layout, COMPOSE_ROWS(&r->c, PRIM_NEXT_ROW, layout, NULL, filler), parts);
}

static Operand new_filler(const Rewriter *r, const Layout *layout, Operand count) {
    return COMPOSE_ROWS(&r->c, PRIM_FILLER, layout, type_list(r->c.arena, layout->element), count,
                        constant_operand(r->c.arena, RILL_BOOL, false));
}

static Operand literal(const Rewriter *r, const Stmt *stmt, const Layout *layout) {
    Operand filler =
        new_filler(r, layout, number_operand(r->c.arena, (double)stmt->operands.count));
    VEC_EACH (element, stmt->operands) fill(r, layout, filler, *element);
    return COMPOSE_ROWS(&r->c, PRIM_FILLED, layout, stmt->results.items[0].type, filler);
}

// First makes a place for the element, and then writes it there.
static Operand update(const Rewriter *r, const Stmt *stmt, const Layout *layout) {
    const Composer *c = &r->c;
    const Operand *operands = stmt->operands.items;
    const Type *type = stmt->results.items[0].type;
    Operands parts = parts_of(r, layout, VEC_LAST(stmt->operands));
    Operand result, position = operands[1];
    if (stmt_is(stmt, PRIM_APPEND)) {
        position = COMPOSE(c, PRIM_LENGTH, type_integer(c->arena, 0, MAX_LENGTH), operands[0]);
        result = COMPOSE_ROWS(c, PRIM_APPEND_ROW, layout, type, operands[0]);
    } else if (stmt_is(stmt, PRIM_PREPEND)) {
        position = number_operand(c->arena, 0);
        result = COMPOSE_ROWS(c, PRIM_PREPEND_ROW, layout, type, operands[0]);
    } else if (stmt_is(stmt, PRIM_PUT_ITEM)) {
        result = COMPOSE_ROWS(c, PRIM_OWN_ROWS, layout, type, operands[0]);
    } else {
        position = operands[2];
        result = COMPOSE_ROWS(c, PRIM_OWN_CELLS, layout, type, operands[0], operands[1]);
    }
    Operand list = result;
    if (stmt_is(stmt, PRIM_PUT_CELL))
        list = COMPOSE(c, PRIM_BOXED_ITEM, type_element(type), result, operands[1]);
    store_parts(c, layout, COMPOSE_ROWS(c, PRIM_ROW_AT, layout, NULL, list, position), parts);
    return result;
}

static void keep_as(const Rewriter *r, const Stmt *stmt, Prim prim, const Layout *layout) {
    Stmt *copy = compose_stmt(&r->c, STMT_PRIM, stmt->operands);
    copy->op = (Operation){.prim = prim, .layout = layout};
    copy->results = stmt->results;
    copy->is_observable = stmt->is_observable;
}

static void rewrite_on_rows(const Rewriter *r, const Stmt *stmt, const Layout *layout) {
    const Operand *operands = stmt->operands.items;
    switch (stmt->op.prim) {
    case PRIM_SAFE_LIST:
    case PRIM_STATIC_LIST: give(r, stmt, literal(r, stmt, layout)); break;
    case PRIM_BUILDER:
    case PRIM_BOXED_BUILDER:
    case PRIM_PACKED_BUILDER:
        give(r, stmt,
             COMPOSE_ROWS(&r->c, PRIM_GUESSING_FILLER, layout, NULL, operands[0],
                          VEC_LAST(stmt->operands)));
        break;
    case PRIM_PUSH:
    case PRIM_PUSH_NUMBER:
        COMPOSE_ROWS(&r->c, PRIM_RESERVE_ROW, layout, NULL, operands[0]);
        fill(r, layout, operands[0], operands[1]);
        break;
    case PRIM_FILL:
    case PRIM_FILL_NUMBER: fill(r, layout, operands[0], operands[1]); break;
    case PRIM_BUILT: keep_as(r, stmt, PRIM_TRIMMED, layout); break;
    case PRIM_SORT: keep_as(r, stmt, PRIM_SORT_ROWS, layout); break;
    case PRIM_CONCATENATE: keep_as(r, stmt, PRIM_CONCATENATE_ROWS, layout); break;
    case PRIM_APPEND:
    case PRIM_PREPEND:
    case PRIM_PUT_ITEM:
    case PRIM_PUT_CELL: give(r, stmt, update(r, stmt, layout)); break;
    default:
        if (role_of_result(stmt) == ROLE_ELEMENT) {
            load(r, stmt, layout);
        } else {
            keep_as(r, stmt, stmt->op.prim, layout);
        }
    }
}

// Other statements

static void rewrite_foreign(const Rewriter *r, Stmt *stmt) {
    VEC_EACH (operand, stmt->operands) {
        const Web *web = web_of(&r->webs, *operand);
        if (web) *operand = copy_from_rows(&r->c, web, *operand);
    }
    const Web *made = stmt->results.count ? web_of(&r->webs, stmt->results.items[0]) : NULL;
    if (!made || !made->layout) {
        keep(r, stmt);
        return;
    }
    Operand ordinary = compose(&r->c, stmt->op, stmt->results.items[0].type, stmt->operands);
    give(r, stmt, copy_to_rows(&r->c, made->layout, ordinary));
}

// Whether all that it does is to look at something that is no longer there as such.
static bool is_void(const Rewriter *r, const Stmt *stmt) {
    if (!stmt_is(stmt, PRIM_CHECK_FACTS) && !stmt_is(stmt, PRIM_SHARE)) return false;
    const Parted *record = parted(r, stmt->operands.items[0]);
    if (record && record->layout) return true;
    return stmt_is(stmt, PRIM_CHECK_FACTS) && has_rows(web_of(&r->webs, stmt->operands.items[0]));
}

static void rewrite_stmt(const Rewriter *r, Stmt *stmt) {
    if (is_void(r, stmt)) return;
    size_t index;
    const Parted *record = reads_field(stmt, &index) ? parted(r, stmt->operands.items[0]) : NULL;
    if (record && record->layout) {
        give(r, stmt, record->parts.items[index]);
        return;
    }
    const Web *web = web_used_by(&r->webs, stmt);
    if (web && web->layout && stmt->operands.count) {
        rewrite_on_rows(r, stmt, web->layout);
        return;
    }
    if (!stmt_is(stmt, PRIM_COPY))
        VEC_EACH (operand, stmt->operands) build_for_use(r, operand);
    if (role_of_result(stmt) == ROLE_FOREIGN) {
        rewrite_foreign(r, stmt);
    } else {
        keep(r, stmt);
    }
    if (makes_shaped(stmt) && stmt->results.count) note_parts(r, stmt);
}

static void rewrite_code(Rewriter *r, Code *code) {
    Code old = *code;
    *code = (Code){0};
    VEC_EACH (item, old) {
        Stmt *stmt = *item;
        r->c.code = code;
        r->c.site = stmt->site;
        rewrite_stmt(r, stmt);
        r->loops += stmt->kind == STMT_LOOP;
        rewrite_code(r, &stmt->body);
        rewrite_code(r, &stmt->otherwise);
        r->loops -= stmt->kind == STMT_LOOP;
    }
}

void lay_out_lists(Arena *arena, Unit *unit) {
    Rewriter r = {.c = {.arena = arena, .unit = unit},
                  .webs = find_webs(arena, unit),
                  .locals = ARENA_ARRAY(arena, Parted, unit->local_count)};
    choose_layouts(unit, &r.webs);
    VEC_EACH (function, unit->functions) rewrite_code(&r, &(*function)->body);
    prune(arena, unit, NULL, NULL);
}
