// expression.c: writes values and operations as C expressions, by filling in their templates.
#include "emit/emitter.h"

#include <string.h>

const char *c_type(Rep rep) {
    static const char *const names[] = {
        [REP_VOID] = "void ",
        [REP_VALUE] = "RillValue ",
        [REP_DOUBLE] = "double ",
        [REP_INT] = "int64_t ",
        [REP_CURSOR] = "RillCursor *",
        [REP_BOOL] = "bool ",
        [REP_PEN] = "RillPen ",
        [REP_SLOT] = "RillValue *",
        [REP_BUILDER] = "RillListBuilder ",
        [REP_WINDOWS] = "RillWindows ",
        [REP_SEEN] = "RillSeen *",
        [REP_MARKS] = "RillMarks ",
        [REP_GROUPS] = "RillGroups *",
    };
    return names[rep];
}

const char *local_name(Emitter *e, Local *local) {
    if (local->c_name) return local->c_name;
    if (!local->name) return local->c_name = arena_printf(e->arena, "t%zu", ++e->temporaries);
    const char *stem = arena_printf(e->arena, "v_%s", identifier_from(e->arena, local->name));
    const char *name = stem;
    while (map_get(&e->names, name))
        name = arena_printf(e->arena, "%s_%zu", stem, ++e->temporaries);
    map_put(e->arena, &e->names, name, local);
    return local->c_name = name;
}

void put_at(Emitter *e, const Site *site) {
    e->uses_caller = true;
    buffer_printf(&e->body, "RILL_AT(%zu)", site_index(e, site));
}

// Whether the operation's text can stand next to an operator without parentheses.
static bool is_tight(const Stmt *stmt) {
    const char *c_template = prims[stmt->prim].c_template;
    return strchr("$-!(", c_template[0]) ? !strchr(c_template, ' ') && c_template[0] == '$'
                                         : c_template[strlen(c_template) - 1] == ')';
}

static void put_local(Emitter *e, Local *local, bool is_operand) {
    if (!local->folded) {
        buffer_puts(&e->body, local_name(e, local));
        return;
    }
    bool parenthesise = is_operand && !is_tight(local->folded);
    if (parenthesise) buffer_putc(&e->body, '(');
    put_operation(e, local->folded);
    if (parenthesise) buffer_putc(&e->body, ')');
}

// The text before and after a local of one type that makes it another.
typedef struct {
    const char *before, *after;
} Conversion;

static Conversion conversion(Rep from, Rep to) {
    if (from == to) return (Conversion){"", ""};
    if (to == REP_VALUE) {
        if (from == REP_INT) return (Conversion){"rill_integer(", ")"};
        return (Conversion){from == REP_BOOL ? "rill_bool(" : "rill_number(", ")"};
    }
    if (from != REP_VALUE) {
        return (Conversion){to == REP_DOUBLE ? "(double)"
                            : to == REP_INT  ? "(int64_t)"
                                             : "(bool)",
                            ""};
    }
    if (to == REP_BOOL) return (Conversion){"(bool)", ".bits"};
    return (Conversion){to == REP_INT ? "(int64_t)" : "", ".number"};
}

static void put_converted(Emitter *e, const Value *value, Rep rep, bool is_operand) {
    if (value->constant) {
        put_constant(&e->body, value->constant, rep);
        return;
    }
    Rep held = value->local->rep;
    Conversion text = conversion(held, rep);
    buffer_puts(&e->body, text.before);
    put_local(e, value->local, held == rep ? is_operand : rep != REP_VALUE);
    buffer_puts(&e->body, text.after);
}

void put_value(Emitter *e, const Value *value, Rep rep) { put_converted(e, value, rep, false); }

static void put_arguments(Emitter *e, Values operands, size_t first) {
    if (first == operands.count) {
        buffer_puts(&e->body, "RILL_NO_ARGS");
        return;
    }
    buffer_printf(&e->body, "RILL_PASS(%zu", operands.count - first);
    for (size_t i = first; i < operands.count; i++) {
        buffer_puts(&e->body, ", ");
        put_value(e, operands.items[i], REP_VALUE);
    }
    buffer_putc(&e->body, ')');
}

static void put_call(Emitter *e, const Stmt *call) {
    bool is_traced = call->callee != e->untraced;
    buffer_printf(&e->body, "%s(%s", call->callee->c_name, is_traced ? "&" : "caller");
    if (is_traced) put_at(e, &call->site);
    for (size_t i = 0; i < call->operands.count; i++) {
        if (!needs_operand(call, i)) continue;
        buffer_puts(&e->body, ", ");
        put_value(e, call->operands.items[i], call->callee->inputs.items[i]->local->rep);
    }
    buffer_putc(&e->body, ')');
}

// Whether `letter` is one that names something of the operation's own.
static bool put_own(Emitter *e, const Stmt *stmt, char letter) {
    Buffer *out = &e->body;
    switch (letter) {
    case 'C': put_call(e, stmt); return true;
    case 'h': buffer_printf(out, "&%s", new_cache(e, "RillFieldCache")); return true;
    case 'T': buffer_printf(out, "&%s", new_cache(e, "RillTypeCache")); return true;
    case 'S': buffer_puts(out, shape_name(e, stmt->shape)); return true;
    case 'F':
        buffer_printf(out, "&%s", descriptor_name(e, stmt->lambda, stmt->callee));
        return true;
    case 'N': buffer_printf(out, "&%s", native_name(e, stmt->builtin)); return true;
    case 'A': buffer_puts(out, new_static_list(e, stmt->operands)); return true;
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

static void put_operand(Emitter *e, const Stmt *stmt, char letter, size_t index, bool is_operand) {
    if (letter == '*') {
        put_arguments(e, stmt->operands, index);
        return;
    }
    const Value *value = stmt->operands.items[index];
    switch (letter) {
    case 'v': put_converted(e, value, REP_VALUE, is_operand); break;
    case 'd': put_converted(e, value, REP_DOUBLE, is_operand); break;
    case 'i': put_converted(e, value, REP_INT, is_operand); break;
    case 'b': put_converted(e, value, REP_BOOL, is_operand); break;
    case 'r': put_local(e, value->local, is_operand); break;
    default: put_setting(&e->body, value->constant, letter); break;
    }
}

void put_operation(Emitter *e, const Stmt *stmt) {
    for (const char *c = prims[stmt->prim].c_template; *c; c++) {
        if (*c == '@') {
            put_at(e, &stmt->site);
        } else if (*c != '$') {
            buffer_putc(&e->body, *c);
        } else if (put_own(e, stmt, c[1])) {
            c++;
        } else {
            bool is_argument = c[3] == ',' || c[3] == ')' || c[3] == ']';
            put_operand(e, stmt, c[1], (size_t)(c[2] - '0'), !is_argument);
            c += 2;
        }
    }
}
