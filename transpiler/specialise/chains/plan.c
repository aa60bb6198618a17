#include "specialise/chains/plan.h"

#include "specialise/calls/closures.h"
#include "specialise/chains/classes.h"

#include <string.h>

static bool with_body(Specialiser *sp, Stage *stage, const StageClass *class, Value *body) {
    stage->class = class;
    stage->body = body;
    return can_inline_body(sp, body, 1);
}

static bool with_accumulator(Specialiser *sp, Stage *stage, const StageClass *class, Value *first,
                             Value *body) {
    if (!with_body(sp, stage, class, body)) return false;
    const Lambda *lambda = known_closure(body)->lambda;
    stage->seed = first;
    stage->passes_accumulator =
        lambda->params.count == 2 && !strcmp(lambda->params.items[1].name, "@");
    return true;
}

// Of the arity rules, only the usual cases: `each |x|`, and `|x, acc = constant|` for either.
static bool plan_keyword(Specialiser *sp, Stage *stage, bool is_fold) {
    Value *body = stage->args.items[0];
    if (stage->args.count > 1 || !with_body(sp, stage, &seq_stage, body)) return false;
    const Lambda *lambda = known_closure(body)->lambda;
    if (lambda->params.count == 1) return !is_fold && !lambda->params.items[0].is_optional;
    if (lambda->params.count != 2 || !lambda->params.items[1].fallback) return false;
    stage->class = is_fold ? &fold_stage : &acc_stage;
    stage->seed = constant_value(sp, lambda->params.items[1].fallback);
    stage->passes_accumulator = true;
    return true;
}

// The argument of that index, which must be a whole number from `least` up.
static Value *count_argument(Specialiser *sp, const Stage *stage, size_t index, const char *name,
                             int least) {
    Value *count = stage->args.items[index];
    if (type_is_integer(count->type) && count->type->low >= least) return count;
    const Type *type = type_integer(sp->arena, least, RILL_NO_CEILING);
    return WRITE_AS(sp, type, PRIM_COUNT_ARGUMENT, text_value(sp, stage->instr->builtin->name),
                    text_value(sp, name), count, number_value(sp, least));
}

static bool with_count(Specialiser *sp, Stage *stage, const StageClass *class) {
    stage->class = class;
    stage->count = count_argument(sp, stage, 0, "count", 0);
    return true;
}

// The ceiling on the number of windows is out of reach behind that on the elements.
static bool plan_windows(Specialiser *sp, Stage *stage, const Chain *chain) {
    bool has_step = stage->args.count > 1;
    bool cuts_list = is_bare_list(chain);
    if (!cuts_list && (!chain->is_counted || (chain->laziness == EAGER && !chain->stages.count)))
        return false;
    if (has_step && stage->args.items[1]->type->kinds != RILL_IS(NUMBER)) return false;
    if (has_step && stage->instr->builtin->id == BUILTIN_batch) return false;
    // Its flush is a copy of all later stages.
    if (!cuts_list && 2 * chain->copies > MAX_COPIES) return false;
    stage->class = &windows_stage;
    stage->count = count_argument(sp, stage, 0, "size", 1);
    stage->stride = has_step ? count_argument(sp, stage, 1, "step", 1) : stage->count;
    return true;
}

// Straight from a stream, `take` accepts chunks of mixed kinds, which a cursor does not.
static bool plan_take(Specialiser *sp, Stage *stage, const Chain *chain) {
    RillKinds source = chain->feeder->source->type->kinds;
    bool is_uniform = chain->element->kinds == RILL_IS(STRING);
    if (!chain->last && source & RILL_IS(STREAM) && !is_uniform) return false;
    return (chain->last || chain->laziness != EITHER) && with_count(sp, stage, &take_stage);
}

// What it drops straight from an iterator or a stream does not count towards the ceiling, so that
// is up to the feeder.
static bool plan_skip(Specialiser *sp, Stage *stage, const Chain *chain) {
    if (chain->last || chain->laziness == EAGER) return with_count(sp, stage, &skip_stage);
    if (!chain->feeder->class->takes_skip) return false;
    chain->feeder->skip = stage;
    return with_count(sp, stage, &skipped_stage);
}

// What may or may not be a list is left to the runtime, which is quickest over a packed one.
static bool plan_sum(Stage *stage, const StageClass *class, const Chain *chain) {
    stage->class = class;
    return is_sequence(chain) && (!stage->input->kinds || stage->input->kinds & RILL_IS(NUMBER));
}

// The first try at a loop may see no elements, and its result must not blur the later ones.
static bool plan_extreme(Stage *stage) {
    stage->class = &extreme_stage;
    return !stage->input->kinds || type_is_plain_number(stage->input);
}

static bool plan_top(Specialiser *sp, Stage *stage) {
    if (stage->args.count > 1 && !with_body(sp, stage, &top_stage, stage->args.items[1]))
        return false;
    return with_count(sp, stage, &top_stage);
}

static bool plan_unique(Stage *stage, const StageClass *class, const Chain *chain) {
    stage->class = class;
    stage->is_live = chain->is_live;
    return chain->is_live || !(chain->feeder->source->type->kinds & RILL_IS(STREAM));
}

static bool with_key(Specialiser *sp, Stage *stage, const StageClass *class) {
    stage->class = class;
    stage->key = stage->args.items[0];
    return can_inline_body(sp, stage->key, 1);
}

bool plan_stage(Specialiser *sp, Stage *stage, const Chain *chain) {
    Value **args = stage->args.items;
    stage->whole_input = is_bare_list(chain) ? chain->feeder->source : NULL;
    switch (stage->instr->builtin->id) {
    case BUILTIN_seq: return with_body(sp, stage, &seq_stage, args[0]);
    case BUILTIN_fan: return with_body(sp, stage, &fan_stage, args[0]);
    case BUILTIN_filter: return with_body(sp, stage, &filter_stage, args[0]);
    case BUILTIN_acc: return with_accumulator(sp, stage, &acc_stage, args[0], args[1]);
    case BUILTIN_fold: return with_accumulator(sp, stage, &fold_stage, args[0], args[1]);
    case BUILTIN_keyword_each: return plan_keyword(sp, stage, false);
    case BUILTIN_keyword_fold: return plan_keyword(sp, stage, true);
    case BUILTIN_take: return plan_take(sp, stage, chain);
    case BUILTIN_skip: return plan_skip(sp, stage, chain);
    // These have a ceiling of their own, which is out of reach behind another.
    case BUILTIN_start_when:
        return chain->is_counted && with_body(sp, stage, &start_when_stage, args[0]);
    case BUILTIN_stop_when:
        return chain->is_counted && with_body(sp, stage, &stop_when_stage, args[0]);
    case BUILTIN_enumerate:
        stage->class = &enumerate_stage;
        return is_sequence(chain) && !may_be_closure(sp, chain->element);
    case BUILTIN_batch:
    case BUILTIN_window: return plan_windows(sp, stage, chain);
    case BUILTIN_col_flatten:
        stage->class = &flatten_stage;
        return stage->input->kinds == RILL_IS(LIST) && type_element(stage->input)->kinds;
    case BUILTIN_col_unique: return plan_unique(stage, &unique_stage, chain);
    case BUILTIN_col_unique_by:
        return with_body(sp, stage, NULL, args[0]) && plan_unique(stage, &unique_by_stage, chain);
    case BUILTIN_sort:
        return is_sequence(chain) && stage->args.count &&
               with_body(sp, stage, &sort_stage, args[0]);
    case BUILTIN_col_count_by: return with_key(sp, stage, &count_by_stage);
    case BUILTIN_col_group_by: return with_key(sp, stage, &group_by_stage);
    case BUILTIN_col_index_by: return with_key(sp, stage, &index_by_stage);
    case BUILTIN_col_fold_by:
        return with_key(sp, stage, &fold_by_stage) &&
               with_accumulator(sp, stage, &fold_by_stage, args[1], args[2]);
    case BUILTIN_col_from_entries: stage->class = &from_entries_stage; return true;
    // The runtime counts a list without going through it.
    case BUILTIN_col_count:
        stage->class = &count_stage;
        return chain->stages.count || chain->laziness == LAZY;
    case BUILTIN_col_sum: return plan_sum(stage, &sum_stage, chain);
    case BUILTIN_col_mean: return plan_sum(stage, &mean_stage, chain);
    case BUILTIN_col_top: return plan_top(sp, stage);
    case BUILTIN_col_min:
    case BUILTIN_col_max: return plan_extreme(stage);
    default: return false;
    }
}
