#include "chunks/chunks.h"

#include "chunks/borrowing.h"
#include "chunks/front.h"
#include "chunks/members.h"
#include "chunks/patterns.h"
#include "chunks/revisits.h"
#include "chunks/split.h"
#include "support/assert.h"
#include "typed/prune.h"
#include "typed/verify.h"

// A longer body is not written twice. It would slow the build, and so does much besides reading.
enum { LONGEST_BODY = 1500 };

// What is yet to be done beside a loop that has been rewritten.
typedef struct {
    const Stmt *opening, *loop;
    Operand scan;
    bool is_stage; // The cursor and the loop are to go.
    Code after_opening, before_loop;
} Change;

typedef struct {
    Arena *arena;
    Unit *unit;
    bool closures_act;
    const Stmt **definitions; // By the id of a local that was there at the start.
    bool *is_handed_on;       // Likewise: it is the cursor of a loop that is to become a stage.
    Function *function;
    Code loops;
} Finder;

// Finding the loops

static void note_stmt(Stmt *stmt, void *context) {
    Finder *finder = context;
    if (stmt->kind == STMT_PRIM && stmt_local(stmt))
        finder->definitions[stmt_local(stmt)->id] = stmt;
    if (stmt_is(stmt, PRIM_HANDED_ON))
        finder->is_handed_on[stmt->operands.items[0].local->id] = true;
}

static void survey_unit(Finder *finder) {
    finder->definitions = ARENA_ARRAY(finder->arena, const Stmt *, finder->unit->local_count);
    finder->is_handed_on = ARENA_ARRAY(finder->arena, bool, finder->unit->local_count);
    visit_unit(finder->unit, note_stmt, finder);
    finder->closures_act = finder->unit->program->unknown_closures_act;
    VEC_EACH (function, finder->unit->functions)
        finder->closures_act |= (*function)->kind == FUNCTION_ENTRY && (*function)->lambda->effects;
}

// The call of a built-in that gives the elements, before any `skip`; or NULL.
static const Stmt *origin_of(const Finder *finder, Operand source) {
    const Stmt *call = source.local ? finder->definitions[source.local->id] : NULL;
    if (!call || !call->op.builtin) return NULL;
    bool skips = call->op.builtin->id == BUILTIN_skip && stmt_is(call, PRIM_HINTED_BUILTIN);
    return skips ? origin_of(finder, call->operands.items[2]) : call;
}

// A wrong yes costs only code that never runs: the runtime looks at what the cursor really reads.
static bool may_be_file(const Finder *finder, Operand source) {
    const Stmt *call = origin_of(finder, source);
    if (!call) return source.type->kinds == RILL_IS(STREAM) && source.type->is_live;
    BuiltinId id = call->op.builtin->id;
    return id == BUILTIN_io_lines || id == BUILTIN_csv_rows || id == BUILTIN_json_lines;
}

static RowKeys keys_read(const Finder *finder, Operand source) {
    const Stmt *call = origin_of(finder, source);
    if (!call || !may_be_file(finder, source) || call->op.builtin->id == BUILTIN_io_lines)
        return (RowKeys){0};
    return keys_read_of_rows(finder->arena, finder->unit->program, call->op.builtin,
                             call->site.span);
}

// A loop over a cursor starts with these, among any poll and checks of facts.
enum { HEAD_NEXT, HEAD_TEST, HEAD_LEAVE, HEAD_LENGTH };

// The statements from the loop's head on; none if it is no loop over a cursor.
static Code from_head(Arena *arena, const Stmt *loop) {
    Code code = {0};
    VEC_EACH (stmt, loop->body) {
        bool is_aside = stmt_is(*stmt, PRIM_POLL) || stmt_is(*stmt, PRIM_CHECK_FACTS);
        if (!is_aside || code.count >= HEAD_LENGTH) VEC_PUSH(arena, code, *stmt);
    }
    if (loop->operands.count || code.count < HEAD_LENGTH) return (Code){0};
    const Stmt *next = code.items[HEAD_NEXT], *test = code.items[HEAD_TEST],
               *leave = code.items[HEAD_LEAVE];
    bool is_head = stmt_is(next, PRIM_NEXT) && stmt_is(test, PRIM_IS) && leave->kind == STMT_IF &&
                   test->operands.items[0].local == stmt_local(next) &&
                   leave->operands.items[0].local == stmt_local(test);
    return is_head ? code : (Code){0};
}

static void count_stmt(Stmt *stmt, void *count) {
    (void)stmt;
    ++*(size_t *)count;
}

static bool stores_outside(const Stmt *stmt, const void *body) {
    return stmt_is(stmt, PRIM_STORE) &&
           !facts_of((Body *)body, stmt->operands.items[0].local)->is_inner;
}

// Rewriting one

// Turning a value into text is work that the front can do, and only writing it is not.
static void format_before_printing(void *context, Stmt *stmt, Code *out) {
    Body *body = context;
    if (stmt_is(stmt, PRIM_OUTPUT_LINE) && stmt->operands.items[0].type->kinds != RILL_IS(STRING))
        stmt->operands.items[0] = add_prim(body, out, stmt, PRIM_LINE_TEXT, NULL, stmt->operands);
    VEC_PUSH(body->arena, *out, stmt);
}

// For each chunk that is ready, for each of its notes, the back.
static Code back_loops(Body *body, const Split *split, Operand scan) {
    const Stmt *at = body->loop;
    Code code = {0};
    Stmt *no_chunk = add_stmt(body, &code, at, STMT_BLOCK, (Operands){0});
    Stmt *chunks = add_loop(body, &no_chunk->body, (Operands){0}, NULL);
    chunks->note = "the chunks that the threads have done";
    add_prim(body, &chunks->body, at, PRIM_NEXT_CHUNK, NULL, OPERANDS(scan));
    VEC_LAST(chunks->body)->results.items[0] = split->chunk;
    add_goto_if(body, &chunks->body, at,
                add_prim(body, &chunks->body, at, PRIM_IS_NO_CHUNK, NULL, OPERANDS(split->chunk)),
                no_chunk);

    Stmt *no_note = add_stmt(body, &chunks->body, at, STMT_BLOCK, (Operands){0});
    Stmt *notes = add_loop(body, &no_note->body, (Operands){0}, split->note.local);
    Operand is_past = add_prim(body, &notes->body, at, PRIM_IS_PAST_NOTES, NULL,
                               OPERANDS(split->chunk, split->note));
    add_goto_if(body, &notes->body, at, is_past, no_note);
    append_code(body, &notes->body, split->back);
    return code;
}

// `prim` makes the scan, from `operands` and the row's members.
static void add_scan(const Finder *finder, Body *body, Change *change, Code for_row, Prim prim,
                     Operands operands) {
    add_prim(body, &change->after_opening, change->opening, prim, NULL, operands);
    Stmt *scan = VEC_LAST(change->after_opening);
    scan->results.items[0] = change->scan;
    append_operands(body, scan, body->members);
    scan->op.callee =
        front_function(body, for_row, finder->function->lambda, change->scan, &change->before_loop);
}

static void split_loop(const Finder *finder, Body *body, Stmt *loop, Change *change) {
    Split split = split_body(body, choose_sides(body));
    Operand cursor = change->opening->results.items[0];
    add_scan(finder, body, change, split.front, PRIM_SCAN,
             OPERANDS(cursor, integer_operand(body, split.note_width)));
    if (split.groups.local)
        add_prim(body, &change->before_loop, loop, PRIM_SCAN_GROUPS, NULL,
                 OPERANDS(change->scan, split.groups));
    Code code = back_loops(body, &split, change->scan);
    append_code(body, &code, loop->body);
    loop->body = code;
}

static void note_result(void *context, Stmt *stmt, Code *out) {
    Body *body = context;
    if (!stmt_is(stmt, PRIM_HAND_ON)) {
        VEC_PUSH(body->arena, *out, stmt);
        return;
    }
    Operand note =
        add_prim(body, out, stmt, PRIM_NEW_NOTE, body->row.type, OPERANDS(body->chunk, body->row));
    add_prim(body, out, stmt, PRIM_NOTE, NULL,
             OPERANDS(body->chunk, integer_operand(body, 1), note, integer_operand(body, 0),
                      stmt->operands.items[0]));
}

static void make_stage(const Finder *finder, Body *body, Change *change) {
    rewrite_code(&body->code, note_result, body);
    add_scan(finder, body, change, body->code, PRIM_STAGE_SCAN,
             OPERANDS(change->opening->operands.items[0]));
}

typedef struct {
    const Finder *finder;
    Body *body;
} Marking;

// The marks of a `.split` cannot be passed to a thread, so the body finds any from outside again.
static void find_marks_again(void *context, Stmt *stmt, Code *out) {
    const Marking *marking = context;
    Body *body = marking->body;
    VEC_EACH (operand, stmt->operands) {
        if (!operand->local || operand->local->rep != REP_MARKS ||
            facts_of(body, operand->local)->is_inner)
            continue;
        *operand = add_prim(body, out, stmt, PRIM_MARKS, NULL,
                            marking->finder->definitions[operand->local->id]->operands);
    }
    VEC_PUSH(body->arena, *out, stmt);
}

static Body copy_body(const Finder *finder, const Stmt *opening, const Stmt *loop, Code head) {
    Body body = {.arena = finder->arena,
                 .unit = finder->unit,
                 .closures_act = finder->closures_act,
                 .loop = loop};
    const Local *next = stmt_local(head.items[HEAD_NEXT]);
    body.element =
        local_operand(&body, type_element(opening->operands.items[0].type), REP_VALUE, next->name);
    body.chunk = local_operand(&body, &type_any, REP_CHUNK, "chunk");
    body.row = local_operand(&body, type_integer(body.arena, 0, MAX_LENGTH), REP_INT, "row");
    Code rest = {head.items + HEAD_LENGTH, head.count - HEAD_LENGTH, 0};
    body.code = copy_code(&body, rest, next, body.element.local);
    rewrite_code(&body.code, find_marks_again, &(Marking){finder, &body});
    survey_body(&body);
    return body;
}

static bool is_worth_splitting(const Finder *finder, const Stmt *opening, const Stmt *loop) {
    size_t size = 0;
    visit_code(&loop->body, count_stmt, &size);
    return may_be_file(finder, opening->operands.items[0]) && size <= LONGEST_BODY &&
           !stmt_reads(loop, stmt_local(loop));
}

// False if the loop is left as it is.
static bool rewrite_loop(const Finder *finder, Stmt *loop, Change *change) {
    Code head = from_head(finder->arena, loop);
    if (!head.count) return false;
    const Local *cursor = head.items[HEAD_NEXT]->operands.items[0].local;
    *change = (Change){finder->definitions[cursor->id], loop,
                       .is_stage = finder->is_handed_on[cursor->id]};
    if (!change->is_stage && !is_worth_splitting(finder, change->opening, loop)) return false;
    Body body = copy_body(finder, change->opening, loop, head);
    if (!change->is_stage && any_stmt(&body.code, stores_outside, &body)) return false;

    change->scan = local_operand(&body, &type_any, REP_SCAN, "scan");
    add_patterns(&body, change->scan, &change->before_loop);
    rewrite_code(&body.code, format_before_printing, &body);
    pick_members(&body, keys_read(finder, change->opening->operands.items[0]));
    survey_body(&body);
    copy_escaping_strings(&body);
    survey_body(&body);
    if (change->is_stage)
        make_stage(finder, &body, change);
    else
        split_loop(finder, &body, loop, change);
    return true;
}

// The whole unit

static void collect_loop(Stmt *stmt, void *context) {
    Finder *finder = context;
    if (stmt->kind == STMT_LOOP) VEC_PUSH(finder->arena, finder->loops, stmt);
}

typedef struct {
    Arena *arena;
    Change change;
} Applying;

static void apply_change(void *context, Stmt *stmt, Code *out) {
    Arena *arena = ((Applying *)context)->arena;
    const Change *change = &((Applying *)context)->change;
    bool names_cursor =
        stmt->operands.count && stmt->operands.items[0].local == stmt_local(change->opening);
    bool closes = names_cursor && stmt_is(stmt, PRIM_CLOSE);
    if (names_cursor && stmt_is(stmt, PRIM_HANDED_ON)) stmt->operands.items[0] = change->scan;
    if (stmt == change->loop)
        VEC_EACH (added, change->before_loop) VEC_PUSH(arena, *out, *added);
    if (closes && !change->is_stage)
        VEC_PUSH(arena, *out, new_prim_stmt(arena, stmt, PRIM_SCAN_CLOSE, change->scan));
    bool is_of_loop = closes || stmt == change->loop || stmt == change->opening;
    if (!is_of_loop || !change->is_stage) VEC_PUSH(arena, *out, stmt);
    if (stmt == change->opening)
        VEC_EACH (added, change->after_opening) VEC_PUSH(arena, *out, *added);
}

static void check_was_split(Stmt *stmt, void *context) {
    (void)context;
    ASSERT(!stmt_is(stmt, PRIM_HANDED_ON) || stmt->operands.items[0].local->rep == REP_SCAN);
}

// Inner loops come first, so that the copy of an outer loop's body has them as they end up.
void split_file_loops(Arena *arena, Unit *unit) {
    Finder finder = {.arena = arena, .unit = unit};
    survey_unit(&finder);
    bool has_changed = false;
    VEC_EACH (function, unit->functions) {
        finder.function = *function;
        visit_code(&(*function)->body, collect_loop, &finder);
        while (finder.loops.count) {
            Applying applying = {.arena = arena};
            if (!rewrite_loop(&finder, VEC_POP(finder.loops), &applying.change)) continue;
            rewrite_code(&(*function)->body, apply_change, &applying);
            has_changed = true;
        }
    }
    visit_unit(unit, check_was_split, NULL);
    if (!has_changed) return;
    fetch_rows_ahead(arena, unit);
    prune(arena, unit, NULL, NULL);
    verify_unit(arena, unit, "splitting loops over files");
}
