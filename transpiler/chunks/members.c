#include "chunks/members.h"

#include <math.h>
#include <rill/chunks.h>

enum { NO_MEMBER = -1, NO_OPERAND = -1 };

typedef struct {
    Body *body;
    VEC(int) places; // For each local, by id, its place in the row plus one; or 0.
    Operands found;  // For each place, what the reader has put there.
    size_t narrowed; // If not 0, so many members after the element are all that is read of it.
} Picker;

static int place_of(const Picker *picker, Operand operand) {
    if (!operand.local || operand.local->id >= picker->places.count) return NO_MEMBER;
    return picker->places.items[operand.local->id] - 1;
}

static void set_place(Picker *picker, const Local *local, int place) {
    while (picker->places.count <= local->id) VEC_PUSH(picker->body->arena, picker->places, 0);
    picker->places.items[local->id] = place + 1;
    facts_of(picker->body, local)->is_member = true;
}

// Lookups

// Which operand is the `$` for a closure that the statement may come across; or NO_OPERAND.
static int pipe_operand(const Stmt *stmt) {
    switch (stmt->kind == STMT_PRIM ? stmt->op.prim : PRIM_COUNT) {
    case PRIM_FIELD:
    case PRIM_STAGE_FIELD:
    case PRIM_MEMBER:
    case PRIM_KEY: return 2;
    case PRIM_ALTERNATIVES:
    case PRIM_OPERAND: return 1;
    default: return NO_OPERAND;
    }
}

static bool is_unset(Operand operand) {
    return operand.constant && operand.constant->kind == RILL_UNSET;
}

static bool is_step(const Constant *key) {
    if (!key || key->kind == RILL_STRING) return key != NULL;
    return key->kind == RILL_NUMBER && key->number >= 0 && key->number == floor(key->number);
}

// Whether the statement gives just what its first operand has under its second, if that is there.
// A path goes on with its further operands.
static bool is_plain_lookup(const Stmt *stmt) {
    enum { MEMBER_OPERANDS = 4 }; // Any more are the arguments of a call.
    const Constant *key = stmt->operands.count > 1 ? stmt->operands.items[1].constant : NULL;
    if (stmt->kind != STMT_PRIM || !key) return false;
    switch (stmt->op.prim) {
    case PRIM_CACHED_MEMBER:
    case PRIM_FIELD:
    case PRIM_STAGE_FIELD:
    case PRIM_DESTRUCT_KEY: return key->kind == RILL_STRING;
    case PRIM_MEMBER: return stmt->operands.count == MEMBER_OPERANDS;
    case PRIM_EXISTS: return key->kind == RILL_STRING && is_unset(stmt->operands.items[2]);
    case PRIM_KEY:
    case PRIM_INDEX:
    case PRIM_FOLLOW_PATH: return is_step(key);
    default: return false;
    }
}

// Whether the lookup gives the same for every dict that lacks its key. A halt would list the keys.
static bool is_lenient(const Stmt *stmt) {
    if (stmt_is(stmt, PRIM_FIELD))
        return stmt->operands.items[3].constant && stmt->operands.items[3].constant->number;
    return stmt_is(stmt, PRIM_EXISTS) || stmt_is(stmt, PRIM_MEMBER) || stmt_is(stmt, PRIM_KEY) ||
           (stmt_is(stmt, PRIM_FOLLOW_PATH) && stmt->operands.count == 2);
}

// Adds the member to the row unless it is there; NO_MEMBER if the row is full.
static int child_of(Picker *picker, int parent, Operand key) {
    Body *body = picker->body;
    for (size_t place = 1; place < picker->found.count; place++) {
        const Operand *pair = &body->members.items[2 * (place - 1)];
        if (pair[0].constant->number == parent && same_step(pair[1].constant, key.constant))
            return (int)place;
    }
    if (picker->found.count == RILL_MOST_MEMBERS) return NO_MEMBER;
    VEC_PUSH(body->arena, body->members, integer_operand(body, (size_t)parent));
    VEC_PUSH(body->arena, body->members, key);
    const char *name = key.constant->kind == RILL_STRING ? key.constant->text : NULL;
    VEC_PUSH(body->arena, picker->found, local_operand(body, &type_any_or_unset, REP_VALUE, name));
    set_place(picker, VEC_LAST(picker->found).local, (int)picker->found.count - 1);
    return (int)picker->found.count - 1;
}

// Rewriting

// `how` is PRIM_BUILT_MEMBER or PRIM_BUILT_EMPTY.
static Operand built(Picker *picker, Code *out, const Stmt *user, Operand member, Prim how) {
    Body *body = picker->body;
    size_t place = (size_t)place_of(picker, member);
    bool is_narrowed = place == 0 && picker->narrowed && how == PRIM_BUILT_MEMBER;
    Operand whole =
        is_narrowed
            ? add_prim(body, out, user, PRIM_NARROW_ROW, member.type, OPERANDS(body->chunk, member))
            : add_prim(body, out, user, how, member.type,
                       OPERANDS(body->chunk, integer_operand(body, place), member));
    if (is_narrowed)
        append_operands(body, VEC_LAST(*out),
                        (Operands){picker->found.items + 1, picker->narrowed, 0});
    facts_of(body, whole.local)->is_member = true;
    return whole;
}

// `result = found is set ? found : lookup`. The reader leaves a member unset only where the parent
// lacks it or is a real value, so a lenient lookup needs no more of an unbuilt dict than its kind.
static void rewrite_lookup(Picker *picker, Stmt *lookup, int place, Code *out) {
    Body *body = picker->body;
    Operand found = picker->found.items[place], result = {0};
    // The commonest lookup has all of that as one operation, which is less for the C compiler to
    // read.
    if (stmt_is(lookup, PRIM_CACHED_MEMBER)) {
        lookup->op.prim = PRIM_FOUND_MEMBER;
        lookup->operands.count = 2; // A reader has no use for a guess at the slot.
        append_operands(body, lookup, OPERANDS(found));
        set_place(picker, stmt_local(lookup), place);
        VEC_PUSH(body->arena, *out, lookup);
        return;
    }
    if (lookup->results.count) {
        result = lookup->results.items[0];
        add_declaration(body, out, lookup, result);
    }
    Operand is_found = add_prim(body, out, lookup, PRIM_IS_FOUND, NULL, OPERANDS(found));
    Stmt *choice = add_stmt(body, out, lookup, STMT_IF, OPERANDS(is_found));
    Prim how = is_lenient(lookup) ? PRIM_BUILT_EMPTY : PRIM_BUILT_MEMBER;
    lookup->operands.items[0] =
        built(picker, &choice->otherwise, lookup, lookup->operands.items[0], how);
    VEC_PUSH(body->arena, choice->otherwise, lookup);
    if (!result.local) return;

    lookup->results.items[0] = local_operand(body, result.type, result.local->rep, NULL);
    add_assignment(body, &choice->otherwise, lookup, result, lookup->results.items[0]);
    bool is_test = stmt_is(lookup, PRIM_EXISTS);
    found =
        is_test ? scalar_operand(body, RILL_BOOL, true) : (Operand){result.type, NULL, found.local};
    add_assignment(body, &choice->body, lookup, result, found);
    if (!is_test && result.local->rep == REP_VALUE) set_place(picker, result.local, place);
}

static bool looks_only_at_kind(const Stmt *stmt, size_t index) {
    return index == 0 && (stmt_is(stmt, PRIM_IS) || stmt_is(stmt, PRIM_REQUIRE_VALID) ||
                          stmt_is(stmt, PRIM_REQUIRE_ACCESSIBLE) ||
                          stmt_is(stmt, PRIM_REQUIRE_JSON) || stmt_is(stmt, PRIM_REQUIRE_SET) ||
                          stmt_is(stmt, PRIM_IS_NULL) || stmt_is(stmt, PRIM_REQUIRE_PARAMETER));
}

static void build_operands(Picker *picker, Stmt *stmt, Code *out) {
    for (size_t i = 0; i < stmt->operands.count; i++) {
        Operand *operand = &stmt->operands.items[i];
        bool may_be_unbuilt = operand->type->kinds & (RILL_IS(DICT) | RILL_IS(LIST));
        if (place_of(picker, *operand) == NO_MEMBER || !may_be_unbuilt) continue;
        if (stmt_is(stmt, PRIM_VACANT))
            stmt->op.prim = PRIM_MEMBER_VACANT;
        else if (!looks_only_at_kind(stmt, i))
            *operand = built(picker, out, stmt, *operand, PRIM_BUILT_MEMBER);
    }
}

// A `$` that no closure can get would otherwise count as a use of the whole row.
static void drop_idle_pipe(Picker *picker, Stmt *stmt) {
    int pipe = pipe_operand(stmt);
    if (pipe == NO_OPERAND || place_of(picker, stmt->operands.items[pipe]) == NO_MEMBER) return;
    Operand subject = stmt->operands.items[0];
    bool is_data = subject.local && facts_of(picker->body, subject.local)->is_member;
    bool may_be_known = stmt_is(stmt, PRIM_OPERAND) && subject.type->closure;
    if (is_data || !(picker->body->unit->program->closures_escape || may_be_known))
        stmt->operands.items[pipe] = scalar_operand(picker->body, RILL_UNSET, 0);
}

static void rewrite_stmt(void *context, Stmt *stmt, Code *out) {
    Picker *picker = context;
    drop_idle_pipe(picker, stmt);
    int place = is_plain_lookup(stmt) ? place_of(picker, stmt->operands.items[0]) : NO_MEMBER;
    size_t steps = stmt_is(stmt, PRIM_FOLLOW_PATH) ? stmt->operands.count - 1 : 1;
    for (size_t i = 1; i <= steps && place != NO_MEMBER; i++) {
        Operand step = stmt->operands.items[i];
        place = is_step(step.constant) ? child_of(picker, place, step) : NO_MEMBER;
    }
    if (place != NO_MEMBER) {
        rewrite_lookup(picker, stmt, place, out);
        return;
    }
    build_operands(picker, stmt, out);
    VEC_PUSH(picker->body->arena, *out, stmt);
}

static void narrow_to(Picker *picker, RowKeys keys) {
    if (keys.count >= RILL_MOST_MEMBERS) return;
    VEC_EACH (key, keys) child_of(picker, 0, (Operand){&type_string, *key, NULL});
    picker->narrowed = keys.count;
}

void pick_members(Body *body, RowKeys keys) {
    Picker picker = {.body = body};
    VEC_PUSH(body->arena, picker.found, body->element);
    set_place(&picker, body->element.local, 0);
    narrow_to(&picker, keys);
    if (body->element.type->kinds != RILL_IS(STRING))
        rewrite_code(&body->code, rewrite_stmt, &picker);

    // Only the front has the rows, so they are read before anything that might belong to the back.
    Code code = {0};
    Operand width = integer_operand(body, picker.found.count);
    for (size_t place = 0; place < picker.found.count; place++) {
        add_prim(body, &code, body->loop, PRIM_ROW_MEMBER, NULL,
                 OPERANDS(body->chunk, width, body->row, integer_operand(body, place)));
        VEC_LAST(code)->results.items[0] = picker.found.items[place];
    }
    append_code(body, &code, body->code);
    body->code = code;
}
