#include "specialise/rules/dispatch.h"

#include "specialise/calls/calls.h"
#include "specialise/calls/closures.h"
#include "specialise/control/guard.h"
#include "specialise/control/join.h"
#include "specialise/rules/access.h"
#include "specialise/rules/checks.h"

#include <string.h>

enum { TARGET, INPUT, IS_LENIENT };

// Dispatch refuses a closure with named parameters.
Value *rule_dispatch_result(Specialiser *sp, const Instr *instr, Values args) {
    if (!may_be_closure(sp, args.items[TARGET]->type)) return args.items[TARGET];
    const Closure *closure = known_closure(args.items[TARGET]);
    if (!closure) return NULL;
    size_t count = closure->lambda->params.count;
    bool is_block = count == 1 && strcmp(closure->lambda->params.items[0].name, "$") == 0;
    return count == 0 || is_block ? rule_invoke_implicit(sp, instr, args) : NULL;
}

static Value *dispatch_on_dict(Specialiser *sp, const Instr *instr, Values args) {
    Value *member = find_member(sp, args.items[TARGET], args.items[INPUT]);
    if (args.items[IS_LENIENT]->constant->number) return member;
    fail_when(sp, is_of_kinds(sp, member, RILL_IS(UNSET)), RILL_R009, instr, args);
    return narrowed(sp, member, RILL_ANY);
}

// The runtime has the rules for an index that is no position, which differ between the two forms.
static Value *dispatch_on_list(Specialiser *sp, const Instr *instr, Values args) {
    Value *list = args.items[TARGET];
    const Type *type = type_element(list->type);
    if (args.items[IS_LENIENT]->constant->number)
        type = type_join(sp->arena, type, type_of_kinds(sp->arena, RILL_IS(UNSET)));
    Value *position = find_position(sp, list, args.items[INPUT]);
    Value *is_missing = is_missing_position(sp, position);
    if (is_missing->constant) return element_at(sp, list, position);

    Join join = begin_join(sp);
    Opened choice = open_when(sp, is_missing);
    size_t effects = sp->at.tally.effects;
    add_edge(sp, &join, write_generic(sp, instr, args, type));
    sp->at.tally.effects = effects;
    open_otherwise(sp, choice);
    add_edge(sp, &join, element_at(sp, list, retype(sp, position, position_type(sp))));
    close_stmt(sp, choice);
    return end_join(sp, &join);
}

Value *rule_dispatch_list(Specialiser *sp, const Instr *instr, Values args) {
    bool is_plain =
        has_kind(args.items[TARGET], RILL_LIST) && has_kind(args.items[INPUT], RILL_NUMBER);
    return is_plain ? dispatch_on_list(sp, instr, args) : NULL;
}

// Whether each key of a path is sure to meet a dict, and none to find a closure.
static bool is_path_through_dicts(Specialiser *sp, const Type *target, const Type *path) {
    const Shape *shape = type_sole_shape(path);
    if (!shape || shape->kind != RILL_LIST || !shape->keys.count) return false;
    for (size_t i = 0; i < shape->keys.count; i++) {
        if (target->kinds != RILL_IS(DICT) || path->fields[i]->kinds != RILL_IS(STRING))
            return false;
        target = type_member(sp->arena, target);
    }
    return !may_be_closure(sp, target);
}

static Value *dispatch_on_path(Specialiser *sp, const Instr *instr, Values args) {
    Value *found = args.items[TARGET];
    Values keys = fields_of(sp, args.items[INPUT]);
    Join done = begin_exitable(sp);
    VEC_EACH (key, keys) {
        found = find_member(sp, found, *key);
        Value *is_missing = is_of_kinds(sp, found, RILL_IS(UNSET));
        if (args.items[IS_LENIENT]->constant->number) {
            exit_when(sp, is_missing, &done, unset_value(sp));
        } else {
            fail_when(sp, is_missing, RILL_R009, instr, args);
        }
        if (!sp->at.is_reachable) break;
        found = narrowed(sp, found, RILL_ANY);
    }
    return end_exitable(sp, &done, found);
}

Value *rule_pipe_into(Specialiser *sp, const Instr *instr, Values args) {
    Value *target = args.items[TARGET];
    if (has_kind(target, RILL_DICT) && has_kind(args.items[INPUT], RILL_STRING) &&
        !may_be_closure(sp, type_member(sp->arena, target->type)))
        return dispatch_on_dict(sp, instr, args);
    if (is_path_through_dicts(sp, target->type, args.items[INPUT]->type))
        return dispatch_on_path(sp, instr, args);
    if (has_kind(target, RILL_LIST) && !may_be_closure(sp, type_element(target->type)))
        return rule_dispatch_list(sp, instr, args);
    return target->resolution ? NULL : rule_invoke_implicit(sp, instr, args);
}
