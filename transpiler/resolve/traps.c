// traps.c: plants the warnings and the help that depend on what the data holds.
//
// lint/ reports the same mistakes where the source shows the value. None of this changes a result,
// and where the optimiser knows the kind of the value it drops the test.
#include "resolve/resolver.h"

#include "support/warnings.h"
#include "syntax/habits.h"
#include "syntax/words.h"

static void warn_once(Resolver *r, Span span, const char *code, const char *message,
                      const char *help) {
    EMIT(r, span, PRIM_WARN_ONCE, text_constant(r, code), text_constant(r, message),
         text_constant(r, help));
}

static bool is_wanted(const Resolver *r, Span span, const char *code) {
    return !r->file->is_built_in && !is_silenced(r->file->script, span, code);
}

void watch_hidden_key(Resolver *r, const Node *member, const Method *method, Var *receiver) {
    Span span = name_span(member);
    bool is_exposed = !member->flag && receiver->kinds & method->receivers & RILL_IS(DICT);
    if (!is_exposed || !is_wanted(r, span, WARN_HIDDEN_KEY)) return;
    // The keys of a table such as `col::count_by` makes are words of the input, and no fields.
    if (receiver->definition && receiver->definition->kind == IR_BUILTIN &&
        receiver->definition->builtin->effects & RILL_CONSUMES)
        return;
    const char *name = member->name;
    Nest is_dict = begin_if(r, span, emit_is(r, span, receiver, RILL_IS(DICT)));
    EMIT(r, span, PRIM_WARN_OF_KEY, receiver, text_constant(r, name),
         text_constant(r, WARN_HIDDEN_KEY),
         text_constant(r, arena_printf(r->arena, HIDDEN_KEY_MESSAGE, name, name)),
         text_constant(r, arena_printf(r->arena, HIDDEN_KEY_HELP, name, name)));
    end_when(r, is_dict);
}

void watch_foreign_member(Resolver *r, const Node *member, Var *receiver) {
    const RillKinds keyless = RILL_IS(STRING) | RILL_IS(LIST);
    const char *name = member->name;
    // Without parentheses it is most likely a key, and reading one must not be slowed.
    if (!(receiver->kinds & keyless) || (!member->flag && !is_foreign_property(name))) return;
    if (find_method(name) || !(method_synonym(name) || function_help(name))) return;
    Span span = name_span(member);
    bool halts = member->kind == AST_METHOD;
    if (!halts && !is_wanted(r, span, WARN_NO_SUCH_MEMBER)) return;

    const char *help = suggest_method(r->arena, name, keyless).help;
    const char *message = arena_printf(r->arena, "strings and lists have no method `.%s`%s", name,
                                       halts ? "" : ", so this gives nothing");
    Nest is_keyless = begin_if(r, span, emit_is(r, span, receiver, keyless));
    if (halts) {
        emit_mistake(r, member->span, RILL_R007, CATCHABLE, message, help)->definition->is_mistake =
            false;
    } else {
        warn_once(r, span, WARN_NO_SUCH_MEMBER, message, help);
    }
    end_when(r, is_keyless);
}
