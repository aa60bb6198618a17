// expression.c: writes values and operations as C expressions, by filling in their templates.
#include "emit/emitter.h"

#include <string.h>

const char *c_type(Rep rep) {
    static const char *const names[] = {
        [REP_VOID] = "void ",
        [REP_VALUE] = "RillValue ",
        [REP_DOUBLE] = "double ",
        [REP_INT] = "int64_t ",
        [REP_CHARACTER] = "RillCharacter ",
        [REP_TAGGED] = "RillTagged ",
        [REP_CURSOR] = "RillCursor *",
        [REP_BOOL] = "bool ",
        [REP_PEN] = "RillPen ",
        [REP_SLOT] = "RillValue *",
        [REP_BUILDER] = "RillListBuilder ",
        [REP_FILLER] = "RillFiller ",
        [REP_ROW] = "void *",
        [REP_SPAN] = "RillRounds ",
        [REP_WINDOWS] = "RillWindows ",
        [REP_SEEN] = "RillSeen *",
        [REP_MARKS] = "RillMarks ",
        [REP_GROUPS] = "RillGroups *",
        [REP_TOP] = "RillTop *",
        [REP_SHORTLIST] = "RillShortlist *",
        [REP_SCAN] = "RillScan *",
        [REP_CHUNK] = "RillChunk *",
    };
    return names[rep];
}

const char *local_name(Emitter *e, const Local *local) {
    LocalState *state = local_state(e, local);
    if (state->c_name) return state->c_name;
    if (local->is_global) {
        const char *stem = identifier_from(e->arena, local->name ? local->name : "captured");
        return state->c_name = arena_printf(e->arena, "g_%s_%zu", stem, ++e->temporaries);
    }
    if (!local->name) return state->c_name = arena_printf(e->arena, "t%zu", ++e->temporaries);
    const char *stem = arena_printf(e->arena, "v_%s", identifier_from(e->arena, local->name));
    const char *name = stem;
    while (map_get(&e->local_names, name))
        name = arena_printf(e->arena, "%s_%zu", stem, ++e->temporaries);
    map_put(e->arena, &e->local_names, name, state);
    return state->c_name = name;
}

const char *result_type(Emitter *e, const Function *function) {
    const Operands *results = &function->results;
    if (results->count > 1)
        return arena_printf(e->arena, "struct %s_results ", e->function_names[function->id]);
    return c_type(results->count ? results->items[0].local->rep : REP_VOID);
}

void put_at(Emitter *e, const Site *site) {
    // A consumer's stage, in a function of the stream's body, was not called from there.
    bool is_guest = site->owner && site->owner != e->function && e->function->has_guests;
    e->uses_caller |= !is_guest;
    buffer_printf(&e->body, "RILL_%s(%zu)", is_guest ? "ONLY_AT" : "AT", site_index(e, site));
}

static bool is_borrowed(const Emitter *e, const Local *local) {
    VEC_EACH (tool, e->function->borrowed) {
        if (*tool == local) return true;
    }
    return false;
}

static void put_operation(Emitter *e, const Stmt *stmt);

// Whether the operation's text can stand next to an operator without parentheses.
static bool is_tight(const Stmt *stmt) {
    const char *c = prims[stmt->op.prim].c_template;
    if (strchr("-!(*", *c)) return false;
    for (int depth = 0; *c; c++) {
        depth += (*c == '(') - (*c == ')');
        if (*c == ' ' && !depth) return false;
    }
    return true;
}

void put_operation_as_operand(Emitter *e, const Stmt *stmt, bool needs_tight) {
    bool parenthesise = needs_tight && !is_tight(stmt);
    if (parenthesise) buffer_putc(&e->body, '(');
    put_operation(e, stmt);
    if (parenthesise) buffer_putc(&e->body, ')');
}

Rep given_rep(const Stmt *stmt) {
    if (stmt_is(stmt, PRIM_COLUMN)) return column_rep(stmt->op.column);
    bool follows_result = strstr(prims[stmt->op.prim].c_template, "$o");
    return follows_result ? stmt_local(stmt)->rep : prims[stmt->op.prim].rep;
}

static void put_local(Emitter *e, const Local *local, bool needs_tight) {
    const Stmt *folded = local_state(e, local)->folded;
    if (is_borrowed(e, local)) {
        buffer_printf(&e->body, "(*tool_%zu)", local->id);
        return;
    }
    if (!folded) {
        buffer_puts(&e->body, local_name(e, local));
        return;
    }
    put_operation_as_operand(e, folded, needs_tight);
}

Conversion conversion(Rep from, Rep to) {
    static const Conversion table[][REP_TAGGED + 1] = {
        [REP_VALUE] = {[REP_DOUBLE] = {"", ".number"},
                       [REP_INT] = {"(int64_t)", ".number"},
                       [REP_BOOL] = {"(bool)", ".bits"},
                       [REP_CHARACTER] = {"rill_as_character(", ")"},
                       [REP_TAGGED] = {"rill_tag(", ".number)"}},
        [REP_DOUBLE] = {[REP_VALUE] = {"rill_number(", ")"},
                        [REP_INT] = {"(int64_t)", ""},
                        [REP_TAGGED] = {"rill_tag(", ")"}},
        [REP_INT] = {[REP_VALUE] = {"rill_integer(", ")"},
                     [REP_DOUBLE] = {"(double)", ""},
                     [REP_BOOL] = {"(bool)", ""},
                     [REP_TAGGED] = {"rill_tag_integer(", ")"}},
        [REP_BOOL] = {[REP_VALUE] = {"rill_bool(", ")"}},
        [REP_CHARACTER] = {[REP_VALUE] = {"rill_character_string(", ")"}},
        [REP_TAGGED] = {[REP_VALUE] = {"rill_number(rill_untag(", "))"},
                        [REP_DOUBLE] = {"rill_untag(", ")"},
                        [REP_INT] = {"rill_untag_integer(", ")"}},
    };
    bool is_listed = is_rill_value(from) && is_rill_value(to) && table[from][to].before;
    return is_listed ? table[from][to] : (Conversion){"", ""};
}

static void put_converted(Emitter *e, Operand operand, Rep rep, bool needs_tight) {
    if (operand.constant) {
        put_constant(e, operand.constant, rep);
        return;
    }
    Rep held = operand.local->rep;
    // A number that is proved whole needs no test to be tagged.
    if (rep == REP_TAGGED && held != REP_TAGGED && held != REP_INT && operand.type->is_integer) {
        buffer_puts(&e->body, "rill_tag_integer(");
        put_converted(e, operand, REP_INT, false);
        buffer_putc(&e->body, ')');
        return;
    }
    Conversion text = conversion(held, rep);
    buffer_puts(&e->body, text.before);
    put_local(e, operand.local, held == rep ? needs_tight : *text.after != ')');
    buffer_puts(&e->body, text.after);
}

void put_operand(Emitter *e, Operand operand, Rep rep) { put_converted(e, operand, rep, false); }

static void put_arguments(Emitter *e, Operands operands, size_t first) {
    if (first == operands.count) {
        buffer_puts(&e->body, "RILL_NO_ARGS");
        return;
    }
    buffer_printf(&e->body, "RILL_PASS(%zu", operands.count - first);
    for (size_t i = first; i < operands.count; i++) {
        buffer_puts(&e->body, ", ");
        put_operand(e, operands.items[i], REP_VALUE);
    }
    buffer_putc(&e->body, ')');
}

static void put_call(Emitter *e, const Stmt *call) {
    const Function *callee = call->op.callee;
    bool is_traced = callee != e->untraced;
    buffer_printf(&e->body, "%s(%s", e->function_names[callee->id], is_traced ? "&" : "caller");
    if (is_traced) put_at(e, &call->site);
    for (size_t i = 0; i < call->operands.count; i++) {
        buffer_puts(&e->body, ", ");
        put_operand(e, call->operands.items[i], callee->inputs.items[i].local->rep);
    }
    VEC_EACH (tool, callee->borrowed) {
        buffer_puts(&e->body, ", &");
        put_local(e, *tool, true);
    }
    buffer_putc(&e->body, ')');
}

// Whether `letter` is one that names something of the operation's own.
static bool put_own(Emitter *e, const Stmt *stmt, char letter) {
    Buffer *out = &e->body;
    switch (letter) {
    case 'C': put_call(e, stmt); return true;
    case 'L': put_layout(e, stmt); return true;
    case 'M': put_column(e, stmt); return true;
    case 'P': buffer_puts(out, e->function_names[stmt->op.callee->id]); return true;
    case 'h': buffer_printf(out, "&%s", new_cache(e, "RillFieldCache")); return true;
    case 'T': buffer_printf(out, "&%s", new_cache(e, "RillTypeCache")); return true;
    case 'S': buffer_puts(out, shape_name(e, stmt->op.shape)); return true;
    case 'F':
        buffer_printf(out, "&%s", descriptor_name(e, stmt->op.lambda, stmt->op.callee));
        return true;
    case 'N': buffer_printf(out, "&%s", native_name(e, stmt->op.builtin)); return true;
    case 'A': buffer_puts(out, new_static_list(e, stmt->operands)); return true;
    case 'Y': buffer_printf(out, "&%s", facts_name(e, stmt->operands.items[0].type)); return true;
    default: return false;
    }
}

static void put_setting(Buffer *out, const Constant *setting, char letter) {
    static const char *const signals[] = {[RILL_SIGNAL_BREAK] = "BREAK",
                                          [RILL_SIGNAL_CONTINUE] = "CONTINUE",
                                          [RILL_SIGNAL_RETURN] = "RETURN"};
    unsigned number = (unsigned)setting->number;
    switch (letter) {
    case 'k': put_kinds(out, number); break;
    case 'K': buffer_printf(out, "RILL_%s", kind_symbol(number)); break;
    case 'c': buffer_printf(out, "RILL_%s", code_symbol(number)); break;
    case 'g': buffer_printf(out, "RILL_SIGNAL_%s", signals[number]); break;
    case 'H': put_hints(out, number); break;
    case 's': put_c_string(out, setting->text, setting->length); break;
    default: buffer_puts(out, setting->text); break;
    }
}

static Rep rep_as_number(Operand operand) {
    if (operand.type->is_integer) return REP_INT;
    return operand.local && operand.local->rep == REP_TAGGED ? REP_TAGGED : REP_DOUBLE;
}

static void put_placeholder(Emitter *e, const Stmt *stmt, char letter, size_t index,
                            bool needs_tight) {
    if (letter == '*') {
        put_arguments(e, stmt->operands, index);
        return;
    }
    Operand operand = stmt->operands.items[index];
    Rep rep = rep_of_letter(letter);
    if (letter == 'x') rep = rep_as_number(operand);
    if (letter == 'o') rep = stmt_local(stmt)->rep;
    if (letter == 'm') rep = column_rep(stmt->op.column);
    if (letter == 'r') rep = operand.local->rep;
    // A small constant is an `int` to C. So would `c ? 900 : 1` be, and products of it overflow.
    if (letter == 'o' && rep == REP_INT && operand.constant) buffer_puts(&e->body, "(int64_t)");
    if (rep) {
        put_converted(e, operand, rep, needs_tight);
    } else {
        put_setting(&e->body, operand.constant, letter);
    }
}

static void put_operation(Emitter *e, const Stmt *stmt) {
    for (const char *c = prims[stmt->op.prim].c_template; *c; c++) {
        if (*c == '@') {
            put_at(e, &stmt->site);
        } else if (*c != '$') {
            buffer_putc(&e->body, *c);
        } else if (put_own(e, stmt, c[1])) {
            c++;
        } else {
            bool stands_alone = c[3] && strchr(",)]", c[3]) && strchr("([ ", c[-1]) &&
                                (c[-1] != ' ' || c[-2] == ',');
            put_placeholder(e, stmt, c[1], (size_t)(c[2] - '0'), !stands_alone);
            c += 2;
        }
    }
}
