#include "specialise/chains/chain.h"

#include "specialise/calls/closures.h"
#include "specialise/chains/classes.h"
#include "specialise/chains/collect.h"
#include "specialise/chains/plan.h"
#include "specialise/rules/access.h"
#include "specialise/rules/library.h"
#include "specialise/rules/numbers.h"

enum { DEFERRING = RILL_HINT_DEFER | RILL_HINT_DEFER_LIVE };

static Laziness laziness_of(const Type *type) {
    if (type_is(type, RILL_IS(ITERATOR) | RILL_IS(STREAM))) return LAZY;
    return type_is(type, RILL_IS(LIST) | RILL_IS(STRING) | RILL_IS(DICT)) ? EAGER : EITHER;
}

static Chain *chain_from(Specialiser *sp, Value *source, unsigned hints) {
    Chain *chain = ARENA_NEW(sp->arena, Chain);
    Feeder *feeder = feeder_of(sp, source, hints);
    *chain = (Chain){.feeder = feeder,
                     .laziness = laziness_of(source->type),
                     .is_live = has_kind(source, RILL_STREAM) && source->type->is_live,
                     .element = feeder->element,
                     .copies = sp->at.copies * (feeder->copies ? feeder->copies : 1),
                     .keeps_count = true};
    chain->is_counted = chain->laziness == LAZY;
    return chain;
}

static Value *run_into(Specialiser *sp, const Chain *chain, const StageClass *class) {
    Stage last = {.class = class, .site = sp->at.site, .input = chain->element};
    return write_loop(sp, chain, &last);
}

Value *collect_elements(Specialiser *sp, Value *source) {
    return run_into(sp, chain_from(sp, source, 0), &collect_stage);
}

// The chain of what the runtime gives for an operator, which it may have deferred.
static Chain *after_runtime(Specialiser *sp, const Chain *before, const Instr *instr,
                            Value *result) {
    Chain *chain = chain_from(sp, result, 0);
    chain->last = instr;
    if (before->laziness == EAGER || !(instr->hints & DEFERRING)) return chain;
    bool is_certain = instr->hints & RILL_HINT_DEFER || before->is_live;
    chain->is_deferred = true;
    fall_back_on_cursor(chain->feeder);
    chain->laziness = is_certain ? before->laziness : EITHER;
    chain->is_live = before->is_live;
    // Only flattening makes more elements than the ceiling let through before it.
    bool may_grow = instr->builtin->id == BUILTIN_col_flatten;
    chain->is_counted = chain->laziness == LAZY && before->is_counted && !may_grow;
    return chain;
}

// What an operator's result is known to be, if the runtime is to run it; or NULL.
static const Type *runtime_result(Specialiser *sp, const Stage *stage, const Chain *chain) {
    const Type *same = type_list(sp->arena, stage->input);
    switch (stage->instr->builtin->id) {
    case BUILTIN_sort: return is_sequence(chain) ? same : NULL;
    case BUILTIN_batch:
    case BUILTIN_window: return type_list(sp->arena, same);
    case BUILTIN_col_unique: return stage->input->is_name ? NULL : same; // It may copy a string.
    case BUILTIN_col_flatten:
        if (stage->input->kinds != RILL_IS(LIST)) return NULL;
        return type_list(sp->arena, type_element(stage->input));
    case BUILTIN_filter:
    case BUILTIN_take:
    case BUILTIN_skip:
    case BUILTIN_start_when:
    case BUILTIN_stop_when:
    case BUILTIN_debounce:
    case BUILTIN_throttle:
    case BUILTIN_sample: return same;
    default:
        if (!stage->output || stage->class->end) return NULL;
        return type_list(sp->arena, stage->output);
    }
}

static bool keeps_count(const Stage *stage) {
    return stage->class->keeps_count && !(stage->body && known_closure(stage->body)->lambda->jumps);
}

// For a stage that has been tried. The runtime has a way of its own with pure `fan` and `filter`.
static bool is_inert(const Stage *stage) {
    return stage->output && keeps_count(stage) && !stage->is_observable && !stage->is_lengthy &&
           stage->instr->builtin->id != BUILTIN_fan;
}

static Value *call_runtime(Specialiser *sp, const Stage *stage, const Chain *chain) {
    const Builtin *builtin = stage->instr->builtin;
    Site outer = sp->at.site;
    sp->at.site = stage->site;
    Values args = prepend(sp, VALUES(chain->feeder->source), stage->args, 0);
    // Of a dict, `sort` shows its key closure something else.
    bool sees_elements = builtin->id != BUILTIN_sort || is_sequence(chain);
    for (size_t i = 1; i < args.count && sees_elements && stage->input->kinds; i++) {
        if (builtin_runs_argument(builtin, i))
            args.items[i] = closure_taking(sp, args.items[i], stage->input);
    }
    Instr call = *stage->instr;
    if (is_inert(stage)) call.hints |= RILL_HINT_INERT;
    Value *result = write_builtin(sp, &call, args, runtime_result(sp, stage, chain));
    sp->at.site = outer;
    return result;
}

static bool may_be_cut_later(const Instr *instr) {
    for (; instr && instr->kind == IR_BUILTIN; instr = instr->consumer) {
        if (instr->builtin->id == BUILTIN_take || instr->builtin->id == BUILTIN_stop_when)
            return true;
        VEC_EACH (arg, instr->args) {
            if (known_lambda(*arg) && known_lambda(*arg)->breaks) return true;
        }
    }
    return false;
}

// Whether the stages can run ahead of their consumer, on a file's chunks. One that may take long
// must not, if the consumer may stop early: it might never end on an element that is not wanted.
static bool can_run_on_chunks(const Chain *chain) {
    VEC_EACH (item, chain->stages) {
        const Stage *stage = *item;
        if (stage->class != &fan_stage && stage->class != &filter_stage) return false;
        if (!(stage->instr->hints & RILL_HINT_PURE) || known_closure(stage->body)->lambda->jumps)
            return false;
        if (stage->is_lengthy && may_be_cut_later(stage->instr)) return false;
    }
    return chain->is_live && chain->laziness == LAZY && chain->element->kinds;
}

// The stages as one loop, which chunks/ then makes into one deferred stage.
static Chain *hand_on_from_chunks(Specialiser *sp, const Chain *chain) {
    run_into(sp, chain, &hand_on_stage);
    const Type *type = type_list(sp->arena, chain->element);
    return after_runtime(sp, chain, chain->last,
                         WRITE_AS(sp, type, PRIM_HANDED_ON, chain->feeder->cursor));
}

static Chain *hand_to_runtime(Specialiser *sp, const Chain *chain) {
    if (can_run_on_chunks(chain)) return hand_on_from_chunks(sp, chain);
    Chain *rest = ARENA_NEW(sp->arena, Chain);
    *rest = *chain;
    rest->last = chain->is_deferred ? chain->last : NULL;
    VEC_EACH (stage, chain->stages) {
        rest = after_runtime(sp, rest, (*stage)->instr, call_runtime(sp, *stage, rest));
    }
    return rest;
}

// Whether the stages so far would all have run before the next one starts.
static bool runs_to_the_end(const Chain *chain) {
    return chain->laziness == EAGER || !(chain->last->hints & DEFERRING);
}

static Chain *run_to_list(Specialiser *sp, const Chain *chain) {
    return chain_from(sp, run_into(sp, chain, &collect_stage), 0);
}

// Writes the stages that are waiting, where the last of them stood, and starts again from there.
static Chain *settle(Specialiser *sp, Chain *chain, bool wants_list) {
    if (!chain->stages.count) return chain;
    Code *here = sp->at.code;
    sp->at.code = chain->place;
    chain =
        wants_list || runs_to_the_end(chain) ? run_to_list(sp, chain) : hand_to_runtime(sp, chain);
    sp->at.code = here;
    return chain;
}

static bool may_cut(const Stage *stage) {
    return stage->class->cuts || (stage->body && known_closure(stage->body)->lambda->breaks);
}

// Whether running the stage in step with those before it gives what running it after them does.
static bool order_is_hidden(const Specialiser *sp, const Chain *chain, const Stage *stage) {
    bool checks_ceiling = stage->class->is_counted && !chain->is_counted;
    bool stage_shows = stage->is_observable || checks_ceiling || may_cut(stage);
    bool arguments_show = sp->at.tally.observable > chain->observed;
    if (chain->laziness == EITHER && arguments_show) return false;
    return !chain->is_observable || !(stage_shows || arguments_show);
}

static bool can_join(const Specialiser *sp, const Chain *chain, const Stage *stage) {
    if (!chain->stages.count) return true;
    if (chain->laziness == EAGER) return order_is_hidden(sp, chain, stage);
    unsigned hints = chain->last->hints;
    if (!(hints & RILL_HINT_DEFER) && !(hints & RILL_HINT_DEFER_LIVE && chain->is_live))
        return false;
    return chain->laziness == LAZY || order_is_hidden(sp, chain, stage);
}

// Over a list, a stage that is sure to get to the end can check the ceiling before it starts.
static void apply_ceiling(Specialiser *sp, Chain *chain, Stage *stage) {
    if (!stage->class->is_counted || chain->is_counted) return;
    chain->is_counted = true;
    bool reaches_end = !chain->is_observable && !stage->is_observable && !may_cut(stage);
    if (chain->feeder->class->is_sized && chain->keeps_count && reaches_end) {
        Value *last = arithmetic(sp, PRIM_SUBTRACT, size_of_source(sp, chain->feeder->source),
                                 number_value(sp, 1));
        WRITE(sp, PRIM_COUNT_ROUND, last);
    } else if (chain->feeder->class->is_sized && !chain->stages.count) {
        chain->feeder->ceiling = &stage->site;
        stage->is_observable = true;
    } else {
        stage->checks_ceiling = stage->is_observable = true;
    }
}

static Value *chain_value(Specialiser *sp, Chain *chain) {
    chain->waits_after = chain->last;
    chain->place = write_gap(sp);
    chain->observed = sp->at.tally.observable;
    Value *value = ARENA_NEW(sp->arena, Value);
    *value = (Value){.type = type_of_kinds(sp->arena, RILL_IS(LIST)), .chain = chain};
    return value;
}

static Value *join(Specialiser *sp, Chain *chain, Stage *stage) {
    if (!can_join(sp, chain, stage)) chain = settle(sp, chain, false);
    apply_ceiling(sp, chain, stage);
    if (stage->class->end) return write_loop(sp, chain, stage);

    VEC_PUSH(sp->arena, chain->stages, stage);
    chain->last = stage->instr;
    chain->element = stage->output;
    chain->is_observable |= stage->is_observable;
    chain->is_counted &= !stage->class->multiplies;
    if (stage->class->flush) chain->copies *= 2;
    stage->limits_feeder =
        stage->class == &take_stage && chain->keeps_count && chain->feeder->class->takes_limit;
    chain->is_counted |= stage->limits_feeder;
    chain->keeps_count &= keeps_count(stage) || stage->limits_feeder;
    return stage->instr->consumer ? chain_value(sp, chain) : run_into(sp, chain, &collect_stage);
}

// Threads need elements that can be read ahead unseen: those of a list or a range, through inert
// stages and then pure ones.
static bool can_read_ahead(const Chain *chain) {
    if (chain->feeder->source->type->kinds == RILL_IS(STREAM)) return false;
    if (!chain->last || runs_to_the_end(chain)) return true;
    if (!chain->stages.count) return chain->last->hints & RILL_HINT_PURE;
    size_t passed = 0;
    while (passed < chain->stages.count && is_inert(chain->stages.items[passed])) passed++;
    while (passed < chain->stages.count &&
           chain->stages.items[passed]->instr->hints & RILL_HINT_PURE)
        passed++;
    return !chain->feeder->class->is_opaque && passed == chain->stages.count;
}

// The runtime overlaps bodies that wait, and spreads long pure ones over threads.
static bool wants_runtime(const Specialiser *sp, const Chain *chain, const Stage *stage) {
    const Instr *instr = stage->instr;
    if (instr->builtin->id != BUILTIN_fan && instr->builtin->id != BUILTIN_filter) return false;
    if (instr->hints & RILL_HINT_WAITS || stage->args.count > 1) return true;
    return instr->hints & RILL_HINT_PURE && stage->repays_threads && !sp->at.loops &&
           !sp->at.runs_often && can_read_ahead(chain);
}

// The fields of one piece of text are few, and so are those of a literal.
static bool is_short(const Value *list) {
    const Origin *call = origin_if(list, PRIM_SAFE_METHOD);
    return type_sole_shape(list->type) || (call && call->op.method->id == METHOD_split);
}

// Each window is a part of the list, and is made where it is read, so the list of them may never
// be.
static Value *windows_of_list(Specialiser *sp, const Stage *stage, Value *list) {
    Value *rounded_up =
        arithmetic(sp, PRIM_ADD, length_of(sp, list),
                   arithmetic(sp, PRIM_SUBTRACT, stage->stride, number_value(sp, 1)));
    Value *count =
        WRITE_AS(sp, position_type(sp), PRIM_QUOTIENT_NATURAL, rounded_up, stage->stride);
    WRITE(sp, PRIM_COUNT_RESULTS, count);
    const Type *type = type_list(sp->arena, type_list(sp->arena, type_element(list->type)));
    Value *windows = WRITE_AS(sp, type, PRIM_WINDOWS_OF, list, stage->count, stage->stride);
    if (sp->at.is_reachable) windows->length = count;
    return windows;
}

// Some operators give parts of a list that they take straight, with no loop; NULL for any other.
static Value *part_of_list(Specialiser *sp, const Stage *stage, const Chain *chain) {
    if (!is_bare_list(chain)) return NULL;
    Value *list = chain->feeder->source;
    if (stage->class == &windows_stage) return windows_of_list(sp, stage, list);
    bool takes = stage->class == &take_stage;
    if ((!takes && stage->class != &skip_stage) || origin_if(list, PRIM_WINDOWS_OF)) return NULL;
    Value *length = length_of(sp, list), *count = least_of(sp, stage->count, length);
    Values bounds = takes
                        ? VALUES(list, number_value(sp, 0), least_of(sp, count, write_ceiling(sp)))
                        : VALUES(list, count, length);
    return write_prim(sp, PRIM_SUBLIST, type_list(sp->arena, type_element(list->type)), bounds);
}

Value *rule_operator(Specialiser *sp, const Instr *instr, Values args) {
    Value *input = args.items[0];
    Chain *chain = input->chain ? input->chain : chain_from(sp, input, instr->hints);
    chain->waits_after = NULL;
    sp->at.tally.lengthy += !input->chain && !is_short(input);
    Stage *stage = ARENA_NEW(sp->arena, Stage);
    *stage = (Stage){.instr = instr,
                     .site = sp->at.site,
                     .input = chain->element,
                     .args = values_from(args, 1),
                     .copies = chain->copies};
    if (plan_stage(sp, stage, chain)) {
        Value *part = part_of_list(sp, stage, chain);
        if (part) return part;
        rehearse(sp, stage);
        if (!wants_runtime(sp, chain, stage)) return join(sp, chain, stage);
    }
    // An operator that only gathers its input cannot tell a list from a deferred stage.
    bool gathers = (instr->builtin->id == BUILTIN_sort && !stage->args.count) ||
                   instr->builtin->id == BUILTIN_cycle;
    // A loop reads a file on all cores, so it is worth writing even with no stage in it.
    bool is_bare_stream = chain->is_live && chain->laziness == LAZY && !chain->stages.count;
    chain = gathers && is_bare_stream ? run_to_list(sp, chain) : settle(sp, chain, gathers);
    Value *result = call_runtime(sp, stage, chain);
    // `csv::lines` gives a real stream, which starts a new chain as any stream does.
    if (!instr->consumer || instr->builtin->result == RILL_IS(STREAM)) return result;
    return chain_value(sp, after_runtime(sp, chain, instr, result));
}

Value *rule_mapeach(Specialiser *sp, const Instr *instr, Values args) {
    Value *rounds;
    Stage *stage = plan_zip(sp, instr, args, &rounds);
    if (!stage) return NULL;
    sp->at.tally.lengthy++;
    Values bounds = VALUES(number_value(sp, 0), rounds);
    const Type *numbers = type_sequence(sp->arena, RILL_IS(ITERATOR), &type_number);
    Chain *chain =
        chain_from(sp, write_safe_builtin(sp, &builtins[BUILTIN_range], bounds, numbers), 0);
    chain->laziness = EAGER;
    chain->is_observable = true; // It may pass the ceiling.
    stage->input = chain->element;
    rehearse(sp, stage);
    return join(sp, chain, stage);
}

void abandon_chains(Specialiser *sp, const Block *block, size_t last) {
    for (size_t i = 0; i < last; i++) {
        const Instr *instr = block->instrs.items[i];
        Chain *chain = instr->consumer ? value_of(sp, instr->result)->chain : NULL;
        if (!chain || chain->waits_after != instr) continue;
        sp->at.is_reachable = true;
        settle(sp, chain, false);
        sp->at.is_reachable = false;
    }
}

Value *rule_consume(Specialiser *sp, const Instr *instr, Values args) {
    Chain *chain = args.items[0]->chain;
    if (!chain) return NULL;
    chain->waits_after = NULL;
    bool prints = instr->prim == PRIM_FINISH;
    Stage last = {.class = prints ? &print_stage : &drop_stage, .is_observable = prints};
    // The runtime prints a list only once the bodies of `pass<async: true>` have ended.
    bool must_wait = prints && sp->program->has_background_bodies;
    if (must_wait || !can_join(sp, chain, &last)) chain = settle(sp, chain, false);
    if (!chain->stages.count) return write_generic(sp, instr, VALUES(chain->feeder->source), NULL);
    Value *nothing = run_into(sp, chain, last.class);
    return prints ? write_generic(sp, instr, VALUES(nothing), NULL) : nothing;
}

Value *rule_signal(Specialiser *sp, const Instr *instr, Values args) {
    if (!instr->is_direct || !sp->at.jumps) return NULL;
    bool is_break = args.items[0]->constant->number == RILL_SIGNAL_BREAK;
    write_goto(sp, is_break ? sp->at.jumps->exit : sp->at.jumps->round);
    return never_value(sp);
}
