// statement.c: writes the statements of a function, each under the line of rill that it is for.
#include "emit/emitter.h"

#include <inttypes.h>
#include <string.h>

// A block that is being written.
typedef struct Label {
    const Stmt *block;
    const char *name; // NULL until a jump needs it.
    struct Label *outer;
} Label;

// What surrounds the statements being written.
typedef struct {
    const Function *function;
    Label *labels;
    const Stmt *loop_exit; // The block that `break` leaves.
    const Stmt *round;     // The block that `continue` leaves.
    bool is_in_loop;
} Surroundings;

static void put_indent(Emitter *e) {
    enum { MAX_INDENT = 16 };
    buffer_repeat(&e->body, ' ', 4 * (e->indent < MAX_INDENT ? e->indent : MAX_INDENT));
}

void put_line_start(Emitter *e, Span span) {
    uint32_t line = span_position(span).line;
    if (e->for_debugger || span.source != e->line_source || line != e->line) {
        buffer_printf(&e->body, "#line %" PRIu32, line);
        if (span.source != e->line_source) {
            buffer_putc(&e->body, ' ');
            put_c_string(&e->body, span.source->path, strlen(span.source->path));
        }
        buffer_putc(&e->body, '\n');
    }
    e->line_source = span.source;
    e->line = line;
    put_indent(e);
}

// A line that makes no code, so the debugger never stops on it.
static void put_plain_line(Emitter *e, const char *text) {
    put_indent(e);
    buffer_printf(&e->body, "%s\n", text);
}

static void put_declaration(Emitter *e, const Local *local) {
    bool is_shared = local_state(e, local)->is_shared || local->is_global;
    const char *type = c_type(local->rep), *name = local_name(e, local);
    buffer_printf(&e->body, "%s%s", is_shared ? "" : type, name);
    if (is_shared) buffer_printf(&e->declarations, "static %s%s;\n", type, name);
}

// A result may be held in another way than its operation or its function gives it.
static Conversion result_conversion(const Stmt *stmt, size_t index) {
    Rep held = stmt->results.items[index].local->rep;
    bool is_call = stmt_is(stmt, PRIM_CALL);
    return conversion(is_call ? stmt->op.callee->results.items[index].local->rep : given_rep(stmt),
                      held);
}

static void put_results(Emitter *e, const Stmt *call, const char *results) {
    for (size_t i = 0; i < call->results.count; i++) {
        const Local *local = call->results.items[i].local;
        if (!e->uses[local->id]) continue;
        Conversion text = result_conversion(call, i);
        put_line_start(e, call->site.span);
        put_declaration(e, local);
        buffer_printf(&e->body, " = %s%s.part_%zu%s;\n", text.before, results, i + 1, text.after);
    }
}

static void put_prim(Emitter *e, const Stmt *stmt) {
    put_line_start(e, stmt->site.span);
    bool is_used = false;
    VEC_EACH (result, stmt->results) is_used |= e->uses[result->local->id] > 0;
    const char *results = NULL;
    Conversion text = {"", ""};
    if (!is_used) {
        // A pass that runs after pruning may have taken away the last use of a plain value.
        if (prims[stmt->op.prim].rep == REP_BOOL || !stmt_traits(stmt)) text.before = "(void)";
    } else if (stmt->results.count > 1) {
        results = arena_printf(e->arena, "t%zu", ++e->temporaries);
        buffer_printf(&e->body, "%s%s = ", result_type(e, stmt->op.callee), results);
    } else {
        put_declaration(e, stmt_local(stmt));
        buffer_puts(&e->body, " = ");
        text = result_conversion(stmt, 0);
    }
    buffer_puts(&e->body, text.before);
    put_operation_as_operand(e, stmt, *text.before || *text.after);
    bool keeps_frame = stmt_is(stmt, PRIM_CALL) && stmt->op.callee == e->untraced;
    buffer_printf(&e->body, "%s;%s\n", text.after, keeps_frame ? " rill_keep_frame();" : "");
    if (results) put_results(e, stmt, results);
}

// Every local starts with a value, since the C compiler cannot see that each path assigns it.
static void put_assignment(Emitter *e, const Stmt *stmt, bool declares) {
    const Local *local = stmt_local(stmt);
    put_line_start(e, stmt->site.span);
    if (declares) {
        put_declaration(e, local);
    } else {
        buffer_puts(&e->body, local_name(e, local));
    }
    buffer_puts(&e->body, " = ");
    if (stmt->operands.count) {
        put_operand(e, stmt->operands.items[0], local->rep);
    } else {
        put_constant(e, &(Constant){.kind = RILL_UNSET}, local->rep);
    }
    buffer_puts(&e->body, ";\n");
}

static void put_code(Emitter *e, Code code, Surroundings around);

static void put_nested(Emitter *e, Code code, Surroundings around) {
    e->indent++;
    put_code(e, code, around);
    e->indent--;
}

// Clang refuses brackets nested over 256 deep, so code that is far down is joined by jumps instead.
static bool is_too_deep_for_braces(const Emitter *e) {
    enum { MAX_BRACES = 60 };
    return e->indent >= MAX_BRACES;
}

static const char *new_label(Emitter *e, const char *stem) {
    return arena_printf(e->arena, "%s_%zu", stem, ++e->labels);
}

static void put_label(Emitter *e, const char *label) {
    put_plain_line(e, arena_printf(e->arena, "%s:;", label));
}

static void put_jump(Emitter *e, const Stmt *stmt, const char *label) {
    put_line_start(e, stmt->site.span);
    buffer_printf(&e->body, "goto %s;\n", label);
}

static void put_if_as_jumps(Emitter *e, const Stmt *stmt, Surroundings around) {
    const char *otherwise = new_label(e, "else"), *end = new_label(e, "end");
    put_line_start(e, stmt->site.span);
    buffer_puts(&e->body, "if (!(");
    put_operand(e, stmt->operands.items[0], REP_BOOL);
    buffer_printf(&e->body, ")) goto %s;\n", otherwise);
    put_code(e, stmt->body, around);
    put_jump(e, stmt, end);
    put_label(e, otherwise);
    put_code(e, stmt->otherwise, around);
    put_label(e, end);
}

static void put_if(Emitter *e, const Stmt *stmt, Surroundings around) {
    Code then = stmt->body, otherwise = stmt->otherwise;
    put_line_start(e, stmt->site.span);
    buffer_puts(&e->body, then.count ? "if (" : "if (!(");
    put_operand(e, stmt->operands.items[0], REP_BOOL);
    buffer_puts(&e->body, then.count ? ") {\n" : ")) {\n");
    put_nested(e, then.count ? then : otherwise, around);
    if (then.count && otherwise.count) {
        put_plain_line(e, "} else {");
        put_nested(e, otherwise, around);
    }
    put_plain_line(e, "}");
}

void put_poll(Emitter *e, const Site *site) {
    put_line_start(e, site->span);
    buffer_puts(&e->body, "rill_poll(");
    put_at(e, site);
    buffer_puts(&e->body, ");\n");
}

static void start_loop(Emitter *e, const Stmt *loop) {
    if (loop->note) put_plain_line(e, arena_printf(e->arena, "// %s", loop->note));
    put_line_start(e, loop->site.span);
}

static void put_loop_as_jumps(Emitter *e, const Stmt *loop, Surroundings around) {
    const char *round = local_name(e, stmt_local(loop)), *again = new_label(e, "again");
    start_loop(e, loop);
    buffer_printf(&e->body, "int64_t %s = -1;\n", round);
    put_label(e, again);
    put_line_start(e, loop->site.span);
    const char *end = loop->operands.count ? new_label(e, "end") : NULL;
    if (end) {
        buffer_printf(&e->body, "if (++%s >= ", round);
        put_operand(e, loop->operands.items[0], REP_INT);
        buffer_printf(&e->body, ") goto %s;\n", end);
    } else {
        buffer_printf(&e->body, "(void)++%s;\n", round);
    }
    put_code(e, loop->body, around);
    put_jump(e, loop, again);
    if (end) put_label(e, end);
}

// gcc warns if it is asked to unroll a loop that turns out never to go round again.
static void weigh(Stmt *stmt, void *weight) {
    bool leaves =
        stmt->kind == STMT_GOTO || stmt->kind == STMT_RETURN || stmt_traits(stmt) & TRAIT_ENDS;
    *(int64_t *)weight +=
        leaves || stmt->kind == STMT_LOOP || stmt_is(stmt, PRIM_CALL) ? INT32_MAX : 1;
}

static bool may_reach_end(const Code *code) {
    if (!code->count) return true;
    const Stmt *last = VEC_LAST(*code);
    if (last->kind == STMT_IF) return may_reach_end(&last->body) || may_reach_end(&last->otherwise);
    return last->kind != STMT_GOTO && last->kind != STMT_RETURN &&
           !(stmt_traits(last) & TRAIT_ENDS);
}

// As over the neighbours of a cell. The ceiling hides from the C compiler how few rounds it has.
static bool is_worth_unrolling(const Stmt *loop) {
    enum { MOST_ROUNDS = 8, MOST_WEIGHT = 200 };
    const Type *rounds = loop->operands.count ? loop->operands.items[0].type : NULL;
    if (!rounds || !type_is_integer(rounds) || rounds->high > MOST_ROUNDS) return false;
    // gcc warns of the request to unroll what can never go round again.
    if (rounds->high < 2 || !may_reach_end(&loop->body)) return false;
    int64_t weight = 0;
    visit_code(&loop->body, weigh, &weight);
    return weight * rounds->high <= MOST_WEIGHT;
}

static void put_loop(Emitter *e, const Stmt *loop, Surroundings around) {
    start_loop(e, loop);
    bool runs_often = around.is_in_loop || around.function->kind != FUNCTION_MAIN;
    if (runs_often && is_worth_unrolling(loop)) buffer_puts(&e->body, "RILL_UNROLLED ");
    if (loop->is_independent) buffer_puts(&e->body, "RILL_INDEPENDENT ");
    around.is_in_loop = true;
    if (loop->operands.count || e->uses[stmt_local(loop)->id]) {
        const char *round = local_name(e, stmt_local(loop));
        buffer_printf(&e->body, "for (int64_t %s = 0;", round);
        if (loop->operands.count) {
            buffer_printf(&e->body, " %s < ", round);
            put_operand(e, loop->operands.items[0], REP_INT);
        }
        buffer_printf(&e->body, "; %s++) {\n", round);
    } else {
        buffer_puts(&e->body, "for (;;) {\n");
    }
    Code body = loop->body;
    around.round = body.count && VEC_LAST(body)->kind == STMT_BLOCK ? VEC_LAST(body) : NULL;
    put_nested(e, body, around);
    put_plain_line(e, "}");
}

static void put_goto(Emitter *e, const Stmt *jump, Surroundings around) {
    const Stmt *target = jump->target;
    if (target == around.loop_exit || target == around.round) {
        put_line_start(e, jump->site.span);
        buffer_puts(&e->body, target == around.round ? "continue;\n" : "break;\n");
        return;
    }
    Label *label = around.labels;
    while (label->block != target) label = label->outer;
    if (!label->name) label->name = new_label(e, "done");
    put_jump(e, jump, label->name);
}

static void put_block(Emitter *e, const Stmt *block, Surroundings around) {
    Code body = block->body;
    Label label = {block, NULL, around.labels};
    around.labels = &label;
    const Stmt *last = body.count ? VEC_LAST(body) : NULL;
    bool ends_in_loop = last && last->kind == STMT_LOOP && !is_too_deep_for_braces(e);
    if (ends_in_loop || (last && last->kind == STMT_GOTO && last->target == block)) body.count--;
    put_code(e, body, around);
    if (ends_in_loop)
        put_loop(e, last, (Surroundings){around.function, &label, block, NULL, around.is_in_loop});
    if (label.name) put_label(e, label.name);
}

static void put_return(Emitter *e, const Stmt *stmt, const Function *function) {
    put_line_start(e, stmt->site.span);
    size_t count = stmt->operands.count;
    buffer_puts(&e->body, count ? "return " : "return");
    if (count > 1) buffer_printf(&e->body, "(%s){", result_type(e, function));
    for (size_t i = 0; i < count; i++) {
        if (i) buffer_puts(&e->body, ", ");
        put_operand(e, stmt->operands.items[i], function->results.items[i].local->rep);
    }
    buffer_puts(&e->body, count > 1 ? "};\n" : ";\n");
}

static void put_code(Emitter *e, Code code, Surroundings around) {
    for (size_t i = 0; i < code.count; i++) {
        const Stmt *stmt = code.items[i];
        switch (stmt->kind) {
        case STMT_PRIM: put_prim(e, stmt); break;
        case STMT_DECLARE: {
            bool is_assigned_next = i + 1 < code.count && code.items[i + 1]->kind == STMT_ASSIGN &&
                                    stmt_local(code.items[i + 1]) == stmt_local(stmt);
            put_assignment(e, is_assigned_next ? code.items[++i] : stmt, true);
            break;
        }
        case STMT_ASSIGN: put_assignment(e, stmt, false); break;
        case STMT_IF:
            (is_too_deep_for_braces(e) ? put_if_as_jumps : put_if)(e, stmt, around);
            break;
        case STMT_BLOCK: put_block(e, stmt, around); break;
        case STMT_LOOP:
            (is_too_deep_for_braces(e) ? put_loop_as_jumps : put_loop)(
                e, stmt, (Surroundings){around.function, around.labels, NULL, NULL, true});
            break;
        case STMT_GOTO: put_goto(e, stmt, around); break;
        case STMT_RETURN: put_return(e, stmt, around.function); break;
        }
    }
}

void put_statements(Emitter *e, const Function *function, Code code) {
    put_code(e, code, (Surroundings){.function = function});
}
