// flow.c: decides, operator by operator, how much of a chain becomes one loop.
//
// The runtime's operators define the order of events. Over an iterator or a stream they go element
// by element wherever the effects pass has said so, and a loop does the same. Over a list they go
// stage by stage, so stages share a loop only while at most one of them can halt or have an effect.
#include "specialise/flow.h"

enum { DEFERRING = RILL_HINT_DEFER | RILL_HINT_DEFER_LIVE };

static Laziness laziness_of(const Type *type) {
    if (type_is(type, RILL_IS(ITERATOR) | RILL_IS(STREAM))) return LAZY;
    return type_is(type, RILL_IS(LIST) | RILL_IS(STRING) | RILL_IS(DICT)) ? EAGER : EITHER;
}

static Flow *flow_from(Specialiser *sp, Value *source, unsigned hints) {
    Flow *flow = ARENA_NEW(sp->arena, Flow);
    *flow = (Flow){.source = source,
                   .laziness = laziness_of(source->type),
                   .is_live = source->type->kinds == RILL_IS(STREAM) && source->type->is_live,
                   .site = sp->at.site,
                   .hints = hints & RILL_HINT_KEYWORD,
                   .element = source_element(sp, source),
                   .keeps_count = true};
    flow->is_counted = flow->laziness == LAZY;
    flow->generator = plan_generator(sp, source);
    if (flow->generator) flow->element = flow->generator->output;
    return flow;
}

static Value *run_into(Specialiser *sp, const Flow *flow, const StageClass *class) {
    Stage sink = {.class = class, .site = sp->at.site, .input = flow->element};
    return write_loop(sp, flow, &sink);
}

// The flow of what the runtime gives for an operator, which it may have deferred.
static Flow *after_runtime(Specialiser *sp, const Flow *before, const Instr *instr, Value *result) {
    Flow *flow = flow_from(sp, result, 0);
    flow->last = instr;
    if (before->laziness == EAGER || !(instr->hints & DEFERRING)) return flow;
    bool is_certain = instr->hints & RILL_HINT_DEFER || before->is_live;
    flow->is_deferred = true;
    flow->laziness = is_certain ? before->laziness : EITHER;
    flow->is_live = before->is_live;
    // Only flattening makes more elements than the ceiling let through before it.
    bool may_grow = instr->builtin->id == BUILTIN_col_flatten;
    flow->is_counted = flow->laziness == LAZY && before->is_counted && !may_grow;
    return flow;
}

// What an operator's result is known to be, if the runtime is to run it; or NULL.
static const Type *runtime_result(Specialiser *sp, const Stage *stage, const Flow *flow) {
    const Type *same = type_sequence(sp->arena, RILL_IS(LIST), stage->input);
    switch (stage->instr->builtin->id) {
    case BUILTIN_sort: return is_sequence(flow) ? same : NULL;
    case BUILTIN_batch:
    case BUILTIN_window: return type_sequence(sp->arena, RILL_IS(LIST), same);
    case BUILTIN_col_flatten:
        if (stage->input->kinds != RILL_IS(LIST)) return NULL;
        return type_sequence(sp->arena, RILL_IS(LIST), type_element(stage->input));
    case BUILTIN_col_unique:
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
        return type_sequence(sp->arena, RILL_IS(LIST), stage->output);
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

static Value *call_runtime(Specialiser *sp, const Stage *stage, const Flow *flow) {
    const Builtin *builtin = stage->instr->builtin;
    Site outer = sp->at.site;
    sp->at.site = stage->site;
    Values args = prepend(sp, VALUES(flow->source), stage->args, 0);
    // Of a dict, `sort` shows its key closure something else.
    bool sees_elements = builtin->id != BUILTIN_sort || is_sequence(flow);
    for (size_t i = 1; i < args.count && sees_elements && stage->input->kinds; i++) {
        if (builtin_runs_argument(builtin, i))
            args.items[i] = closure_taking(sp, args.items[i], stage->input);
    }
    Instr call = *stage->instr;
    if (is_inert(stage)) call.hints |= RILL_HINT_INERT;
    Value *result = write_builtin(sp, &call, args, runtime_result(sp, stage, flow));
    sp->at.site = outer;
    return result;
}

static Flow *hand_to_runtime(Specialiser *sp, const Flow *flow) {
    Flow *rest = ARENA_NEW(sp->arena, Flow);
    *rest = *flow;
    rest->last = flow->is_deferred ? flow->last : NULL;
    VEC_EACH (stage, flow->stages) {
        rest = after_runtime(sp, rest, (*stage)->instr, call_runtime(sp, *stage, rest));
    }
    return rest;
}

// Whether the stages so far would all have run before the next one starts.
static bool runs_to_the_end(const Flow *flow) {
    return flow->laziness == EAGER || !(flow->last->hints & DEFERRING);
}

static Flow *run_to_list(Specialiser *sp, const Flow *flow) {
    return flow_from(sp, run_into(sp, flow, &collect_stage), 0);
}

// Writes the stages that are waiting, where the last of them stood, and starts again from there.
static Flow *settle(Specialiser *sp, Flow *flow, bool wants_list) {
    if (!flow->stages.count) return flow;
    Code *here = sp->at.code;
    sp->at.code = flow->place;
    flow = wants_list || runs_to_the_end(flow) ? run_to_list(sp, flow) : hand_to_runtime(sp, flow);
    sp->at.code = here;
    return flow;
}

static bool may_cut(const Stage *stage) {
    return stage->class->cuts || (stage->body && known_closure(stage->body)->lambda->breaks);
}

// Whether running the stage in step with those before it gives what running it after them does.
static bool order_is_hidden(const Specialiser *sp, const Flow *flow, const Stage *stage) {
    bool checks_ceiling = stage->class->is_counted && !flow->is_counted;
    bool stage_shows = stage->is_observable || checks_ceiling || may_cut(stage);
    bool arguments_show = sp->at.tally.observable > flow->observed;
    if (flow->laziness == EITHER && arguments_show) return false;
    return !flow->is_observable || !(stage_shows || arguments_show);
}

static bool can_join(const Specialiser *sp, const Flow *flow, const Stage *stage) {
    if (!flow->stages.count) return true;
    if (flow->laziness == EAGER) return order_is_hidden(sp, flow, stage);
    unsigned hints = flow->last->hints;
    if (!(hints & RILL_HINT_DEFER) && !(hints & RILL_HINT_DEFER_LIVE && flow->is_live))
        return false;
    return flow->laziness == LAZY || order_is_hidden(sp, flow, stage);
}

// Over a list, a stage that is sure to get to the end can check the ceiling before it starts.
static void apply_ceiling(Specialiser *sp, Flow *flow, Stage *stage) {
    if (!stage->class->is_counted || flow->is_counted) return;
    flow->is_counted = true;
    bool reaches_end = !flow->is_observable && !stage->is_observable && !may_cut(stage);
    if (is_plain_list(flow) && flow->keeps_count && reaches_end) {
        Value *last =
            arithmetic(sp, PRIM_SUBTRACT, length_of(sp, flow->source), number_value(sp, 1));
        WRITE(sp, PRIM_COUNT_ROUND, last);
    } else {
        stage->checks_ceiling = stage->is_observable = true;
    }
}

static Value *flow_value(Specialiser *sp, Flow *flow) {
    flow->waits_after = flow->last;
    flow->place = write_gap(sp);
    flow->observed = sp->at.tally.observable;
    Value *value = ARENA_NEW(sp->arena, Value);
    *value = (Value){.type = type_of_kinds(sp->arena, RILL_IS(LIST)), .flow = flow};
    return value;
}

static Value *join(Specialiser *sp, Flow *flow, Stage *stage) {
    if (!can_join(sp, flow, stage)) flow = settle(sp, flow, false);
    apply_ceiling(sp, flow, stage);
    if (stage->class->end) return write_loop(sp, flow, stage);

    VEC_PUSH(sp->arena, flow->stages, stage);
    flow->last = stage->instr;
    flow->element = stage->output;
    flow->is_observable |= stage->is_observable;
    flow->is_counted &= !stage->class->multiplies;
    flow->keeps_count &= keeps_count(stage);
    return stage->instr->consumer ? flow_value(sp, flow) : run_into(sp, flow, &collect_stage);
}

// Threads need elements that can be read ahead unseen: those of a list or a range, through inert
// stages and then pure ones.
static bool can_read_ahead(const Flow *flow) {
    if (flow->source->type->kinds == RILL_IS(STREAM)) return false;
    if (!flow->last || runs_to_the_end(flow)) return true;
    if (!flow->stages.count) return flow->last->hints & RILL_HINT_PURE;
    size_t passed = 0;
    while (passed < flow->stages.count && is_inert(flow->stages.items[passed])) passed++;
    while (passed < flow->stages.count && flow->stages.items[passed]->instr->hints & RILL_HINT_PURE)
        passed++;
    return !flow->generator && passed == flow->stages.count;
}

// The runtime overlaps bodies that wait, and spreads long pure ones over threads.
static bool wants_runtime(const Specialiser *sp, const Flow *flow, const Stage *stage) {
    const Instr *instr = stage->instr;
    if (instr->builtin->id != BUILTIN_fan && instr->builtin->id != BUILTIN_filter) return false;
    if (instr->hints & RILL_HINT_WAITS || stage->args.count > 1) return true;
    return instr->hints & RILL_HINT_PURE && stage->is_lengthy && !sp->at.loops &&
           !sp->at.is_operator_body && can_read_ahead(flow);
}

// The fields of one piece of text are few, and so are those of a literal.
static bool is_short(const Value *list) {
    const Stmt *call = origin_if(list, PRIM_SAFE_METHOD);
    return type_sole_shape(list->type) || (call && call->method->id == METHOD_split);
}

Value *walk_operator(Specialiser *sp, const Instr *instr, Values args) {
    Value *input = args.items[0];
    Flow *flow = input->flow ? input->flow : flow_from(sp, input, instr->hints);
    flow->waits_after = NULL;
    sp->at.tally.unrepeatable++;
    sp->at.tally.lengthy += !input->flow && !is_short(input);
    Stage *stage = ARENA_NEW(sp->arena, Stage);
    *stage = (Stage){.instr = instr,
                     .site = sp->at.site,
                     .input = flow->element,
                     .args = prepend(sp, (Values){0}, args, 1)};
    if (plan_stage(sp, stage, flow)) {
        try_stage(sp, stage);
        bool has_sure_key = !stage->key_type || !(stage->key_type->kinds & RILL_IS(NOTHING));
        if (has_sure_key && !wants_runtime(sp, flow, stage)) return join(sp, flow, stage);
    }
    // An operator that only gathers its input cannot tell a list from a deferred stage.
    bool gathers = (instr->builtin->id == BUILTIN_sort && !stage->args.count) ||
                   instr->builtin->id == BUILTIN_cycle;
    flow = settle(sp, flow, gathers);
    Value *result = call_runtime(sp, stage, flow);
    return instr->consumer ? flow_value(sp, after_runtime(sp, flow, instr, result)) : result;
}

Value *walk_mapeach(Specialiser *sp, const Instr *instr, Values args) {
    Value *rounds;
    Stage *stage = plan_zip(sp, instr, args, &rounds);
    if (!stage) return NULL;
    sp->at.tally.unrepeatable++;
    sp->at.tally.lengthy++;
    Flow *flow = flow_from(sp, numbers_below(sp, rounds), 0);
    flow->laziness = EAGER;
    flow->is_observable = true; // It may pass the ceiling.
    stage->input = flow->element;
    try_stage(sp, stage);
    return join(sp, flow, stage);
}

void abandon_flows(Specialiser *sp, const Block *block, size_t last) {
    for (size_t i = 0; i < last; i++) {
        const Instr *instr = block->instrs.items[i];
        Flow *flow = instr->consumer ? value_of(sp, instr->result)->flow : NULL;
        if (!flow || flow->waits_after != instr) continue;
        sp->at.is_reachable = true;
        settle(sp, flow, false);
        sp->at.is_reachable = false;
    }
}

// The end of a chain whose elements are printed, or only made.
Value *rule_consume(Specialiser *sp, const Instr *instr, Values args) {
    Flow *flow = args.items[0]->flow;
    if (!flow) return NULL;
    flow->waits_after = NULL;
    bool prints = instr->prim == PRIM_FINISH;
    Stage sink = {.class = prints ? &print_stage : &drop_stage, .is_observable = prints};
    if (!can_join(sp, flow, &sink)) flow = settle(sp, flow, false);
    if (!flow->stages.count) return write_generic(sp, instr, VALUES(flow->source), NULL);
    Value *nothing = run_into(sp, flow, sink.class);
    return prints ? write_generic(sp, instr, VALUES(nothing), NULL) : nothing;
}
