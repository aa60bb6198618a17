#include "chunks/split.h"

// A local of the front, and the one that has its value in the back.
typedef struct {
    const Local *front;
    Local *back;
} Passed;

typedef struct {
    Body *body;
    const Sides *sides;
    Split split;
    Operand width;                  // A constant that is filled in at the end.
    Operand front_note;             // The number of the note being made.
    Code *note_start;               // The front's code just after it has made a note.
    Stmt *note_end;                 // The block that the back leaves to be done with a note.
    VEC(Passed) passed;             // Those that are sure to be in the note at this point.
    Code front_blocks, back_blocks; // The open ones that are in both, in pairs.
} Splitter;

// Where each side's code is being added. `back` is NULL outside the region.
typedef struct {
    Code *front, *back;
} Ends;

// Passing values

static bool is_of_front(Body *body, Operand operand) {
    if (!operand.local) return false;
    const Facts *facts = facts_of(body, operand.local);
    return facts->is_inner && !facts->is_back;
}

static Local *pass_local(Splitter *splitter, const Stmt *user, Operand operand, Ends ends) {
    Body *body = splitter->body;
    Split *split = &splitter->split;
    VEC_EACH (passed, splitter->passed) {
        if (passed->front == operand.local) return passed->back;
    }
    Operand place = integer_operand(body, split->note_width++);
    add_prim(body, ends.front, user, PRIM_NOTE, NULL,
             OPERANDS(body->chunk, splitter->width, splitter->front_note, place, operand));
    Operand noted = add_prim(body, ends.back, user, PRIM_NOTED, operand.type,
                             OPERANDS(split->chunk, splitter->width, split->note, place));
    Local *back = add_unboxing(body, ends.back, user, noted, operand.local).local;
    if (!facts_of(body, operand.local)->is_changed)
        VEC_PUSH(body->arena, splitter->passed, (Passed){operand.local, back});
    return back;
}

// The front hands over the key, and its thread looks that up. A note whose back does not come to
// this statement still has its key looked at, so that starts unset.
static bool pass_key(Splitter *splitter, Stmt *stmt, Ends ends) {
    Body *body = splitter->body;
    Split *split = &splitter->split;
    if (!(stmt_is(stmt, PRIM_GROUP) || stmt_is(stmt, PRIM_GROUP_COUNT)) || split->groups.local)
        return false;
    Operand groups = stmt->operands.items[0], key = stmt->operands.items[1];
    if (facts_of(body, groups.local)->is_inner || !is_of_front(body, key)) return false;

    if (stmt != splitter->sides->region->items[splitter->sides->region_start]->stmt) {
        add_prim(body, splitter->note_start, stmt, PRIM_NOTE_KEY, NULL,
                 OPERANDS(body->chunk, splitter->front_note, scalar_operand(body, RILL_UNSET, 0)));
    }
    add_prim(body, ends.front, stmt, PRIM_NOTE_KEY, NULL,
             OPERANDS(body->chunk, splitter->front_note, key));
    split->groups = groups;
    stmt->op.prim = stmt_is(stmt, PRIM_GROUP) ? PRIM_NOTED_GROUP : PRIM_COUNT_NOTED_GROUP;
    stmt->operands.items[1] = split->chunk;
    VEC_PUSH(body->arena, stmt->operands, split->note);
    return true;
}

static Stmt *back_block_for(const Splitter *splitter, const Stmt *target) {
    for (size_t i = 0; i < splitter->front_blocks.count; i++) {
        if (splitter->front_blocks.items[i] == target) return splitter->back_blocks.items[i];
    }
    return NULL;
}

// The statements

typedef struct {
    Splitter *splitter;
    Ends ends;
} Moving;

static void adapt_to_back(Stmt *stmt, void *context) {
    const Moving *moving = context;
    Splitter *splitter = moving->splitter;
    pass_key(splitter, stmt, moving->ends);
    VEC_EACH (operand, stmt->operands) {
        if (operand->local == splitter->body->chunk.local)
            *operand = splitter->split.chunk;
        else if (is_of_front(splitter->body, *operand))
            operand->local = pass_local(splitter, stmt, *operand, moving->ends);
    }
    Stmt *target = back_block_for(splitter, stmt->target);
    if (target) stmt->target = target;
}

static void split_nodes(Splitter *splitter, const Nodes *nodes, Ends ends);

// The statement stays in the front, and gets a twin in the back. Around the region it needs none,
// and a jump out of such a block only ends the note.
static void split_both(Splitter *splitter, const Node *node, Ends ends) {
    Body *body = splitter->body;
    Stmt *stmt = node->stmt, *twin = NULL;
    stmt->body = stmt->otherwise = (Code){0};
    if (ends.back) {
        Code alone = {0};
        twin = add_stmt(body, &alone, stmt, stmt->kind, stmt->operands);
        twin->target = stmt->target;
        adapt_to_back(twin, &(Moving){splitter, ends});
        VEC_PUSH(body->arena, *ends.back, twin);
    }
    VEC_PUSH(body->arena, *ends.front, stmt);
    VEC_PUSH(body->arena, splitter->front_blocks, stmt);
    VEC_PUSH(body->arena, splitter->back_blocks, twin ? twin : splitter->note_end);
    split_nodes(splitter, &node->body, (Ends){&stmt->body, twin ? &twin->body : NULL});
    split_nodes(splitter, &node->otherwise,
                (Ends){&stmt->otherwise, twin ? &twin->otherwise : NULL});
    splitter->back_blocks.count = --splitter->front_blocks.count;
}

static void start_note(Splitter *splitter, const Stmt *beside, Code *front) {
    Body *body = splitter->body;
    splitter->front_note = add_prim(body, front, beside, PRIM_NEW_NOTE, body->row.type,
                                    OPERANDS(body->chunk, body->row));
    splitter->front_note.local->name = "note";
    splitter->note_start = &add_stmt(body, front, beside, STMT_BLOCK, (Operands){0})->body;
}

static void split_nodes(Splitter *splitter, const Nodes *nodes, Ends ends) {
    Arena *arena = splitter->body->arena;
    size_t passed_before = splitter->passed.count;
    for (size_t i = 0; i < nodes->count; i++) {
        Node *node = nodes->items[i];
        if (nodes == splitter->sides->region && i == splitter->sides->region_start) {
            start_note(splitter, node->stmt, ends.front);
            ends.back = &splitter->note_end->body;
        }
        switch (node->side) {
        case SIDE_FRONT: VEC_PUSH(arena, *ends.front, node->stmt); break;
        case SIDE_BOTH: split_both(splitter, node, ends); break;
        case SIDE_BACK:
            visit_code(&(Code){&node->stmt, 1, 0}, adapt_to_back, &(Moving){splitter, ends});
            VEC_PUSH(arena, *ends.back, node->stmt);
            break;
        }
    }
    splitter->passed.count = passed_before;
}

Split split_body(Body *body, const Sides *sides) {
    Splitter splitter = {.body = body, .sides = sides};
    Split *split = &splitter.split;
    split->chunk = local_operand(body, &type_any, REP_CHUNK, "chunk");
    split->note = local_operand(body, body->row.type, REP_INT, "note");
    facts_of(body, split->chunk.local)->is_back = facts_of(body, split->note.local)->is_back = true;
    splitter.note_end = add_stmt(body, &split->back, body->loop, STMT_BLOCK, (Operands){0});
    Constant *width = ARENA_NEW(body->arena, Constant);
    splitter.width = (Operand){.type = body->row.type, .constant = width};

    split_nodes(&splitter, &sides->nodes, (Ends){&split->front, NULL});
    *width = (Constant){.kind = RILL_NUMBER, .number = (double)split->note_width};
    return *split;
}
