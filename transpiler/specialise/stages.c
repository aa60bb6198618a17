// stages.c: the operators that pass elements on, as steps of a loop; and which operator is which.
#include "specialise/flow.h"

#include <string.h>

bool can_inline_body(const Specialiser *sp, const Value *body, size_t arguments) {
    const Closure *closure = known_closure(body);
    if (!closure || sp->fuel <= 0 || sp->at.loops >= MAX_LOOP_DEPTH) return false;
    return closure->lambda->params.count >= arguments &&
           !(closure->lambda->effects & EFFECT_SIGNALS);
}

Value *call_body(Specialiser *sp, const Call *call, Jumps jumps) {
    const Jumps *outer = sp->at.jumps;
    sp->at.jumps = &jumps;
    Value *result = call_known(sp, call);
    sp->at.jumps = outer;
    return result;
}

Value *run_body(Specialiser *sp, const Stage *stage, Value *element, Value *accumulator,
                Jumps jumps) {
    Values args = stage->passes_accumulator ? VALUES(element, accumulator) : VALUES(element);
    return call_body(sp, &(Call){stage->body, element, accumulator, args}, jumps);
}

static void map_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    Opened round = open_block(sp);
    feed(sp, stage->next, run, run_body(sp, stage, element, NULL, (Jumps){run->loop, round.stmt}));
    close_stmt(sp, round);
}

static Value *test(Specialiser *sp, const Stage *stage, Value *element) {
    bool is_filter = stage->instr->builtin->id == BUILTIN_filter;
    Value *verdict = run_body(sp, stage, element, NULL, (Jumps){0});
    return require_bool(sp, verdict, is_filter ? RILL_R001 : RILL_TYPE_MISMATCH, is_filter);
}

void feed_when(Specialiser *sp, Stage *stage, const Run *run, Value *condition, Value *element) {
    Opened when = open_when(sp, condition);
    feed(sp, stage->next, run, element);
    close_stmt(sp, when);
}

static void filter_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    feed_when(sp, stage, run, test(sp, stage, element), element);
}

static void scan_begin(Specialiser *sp, Stage *stage, const Run *run) {
    (void)run;
    carry_begin(sp, &stage->state, stage->operand, "accumulator");
}

static void scan_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    Opened round = open_block(sp);
    Value *accumulator = read_slots(sp, &stage->state.slots, true);
    Value *result = run_body(sp, stage, element, accumulator, (Jumps){run->loop, round.stmt});
    carry_on(sp, &stage->state, result);
    feed(sp, stage->next, run, result);
    close_stmt(sp, round);
}

static void counting_begin(Specialiser *sp, Stage *stage, const Run *run) {
    (void)run;
    begin_counter(sp, stage);
}

static void enumerate_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    static const char *const keys[] = {"index", "value"};
    const Shape *shape = shape_of(sp, RILL_DICT, (Keys){keys, COUNT_OF(keys)});
    feed(sp, stage->next, run, make_shaped(sp, shape, VALUES(count_one(sp, stage), element)));
}

static void skip_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    feed_when(sp, stage, run, WRITE(sp, PRIM_LESS_EQUAL_INT, stage->operand, count_one(sp, stage)),
              element);
}

static void take_begin(Specialiser *sp, Stage *stage, const Run *run) {
    counting_begin(sp, stage, run);
    Value *ceiling = write_prim(sp, PRIM_CEILING, NULL, (Values){0});
    stage->target = WRITE(sp, PRIM_MINIMUM_INT, stage->operand, ceiling);
}

static Value *takes_nothing(Specialiser *sp, Stage *stage) {
    return equality(sp, stage->operand, number_value(sp, 0));
}

// The rest of the round comes first, so that nothing is pulled beyond the last element.
static void feed_then_stop(Specialiser *sp, Stage *stage, const Run *run, Value *element,
                           Value *is_last) {
    feed(sp, stage->next, run, element);
    leave_when(sp, is_last, run->loop);
}

static void take_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    Value *taken = arithmetic(sp, PRIM_ADD, count_one(sp, stage), number_value(sp, 1));
    feed_then_stop(sp, stage, run, element, WRITE(sp, PRIM_LESS_EQUAL_INT, stage->target, taken));
}

static void stop_when_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    feed_then_stop(sp, stage, run, element, test(sp, stage, element));
}

static void start_when_begin(Specialiser *sp, Stage *stage, const Run *run) {
    (void)run;
    carry_begin(sp, &stage->state, bool_value(sp, false), "started");
}

static void start_when_step(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    const Slots *started = &stage->state.slots;
    Opened waiting = open_when(sp, negation(sp, read_slots(sp, started, true)));
    assign_slots(sp, started, test(sp, stage, element));
    close_stmt(sp, waiting);
    feed_when(sp, stage, run, read_slots(sp, started, true), element);
}

// The seed comes first; each later element is made only when it is wanted.
static void generate_step(Specialiser *sp, Stage *stage, const Run *run, Value *round) {
    Opened later = open_when(sp, WRITE(sp, PRIM_LESS_INT, number_value(sp, 0), round));
    Value *previous = read_slots(sp, &stage->state.slots, true);
    carry_on(sp, &stage->state, run_body(sp, stage, previous, NULL, (Jumps){0}));
    close_stmt(sp, later);
    WRITE(sp, PRIM_COUNT_ROUND, round);
    feed(sp, stage->next, run, read_slots(sp, &stage->state.slots, true));
}

static const StageClass seq_stage = {.step = map_step, .is_counted = true, .keeps_count = true};
static const StageClass fan_stage = {.step = map_step, .keeps_count = true};
static const StageClass filter_stage = {.step = filter_step};
static const StageClass acc_stage = {
    .begin = scan_begin, .step = scan_step, .is_counted = true, .keeps_count = true};
static const StageClass enumerate_stage = {
    .begin = counting_begin, .step = enumerate_step, .keeps_count = true};
static const StageClass skip_stage = {.begin = counting_begin, .step = skip_step};
static const StageClass take_stage = {
    .begin = take_begin, .skips_loop = takes_nothing, .step = take_step, .cuts = true};
static const StageClass stop_when_stage = {.step = stop_when_step, .cuts = true};
static const StageClass start_when_stage = {.begin = start_when_begin, .step = start_when_step};
static const StageClass generator_stage = {.begin = scan_begin, .step = generate_step};

Stage *plan_generator(Specialiser *sp, const Value *source) {
    const Stmt *call = origin_if(source, PRIM_SAFE_BUILTIN);
    if (!call || call->builtin->id != BUILTIN_iterate) return NULL;
    Value *seed = call->operands.items[1], *body = call->operands.items[2];
    if (!can_inline_body(sp, body, 1)) return NULL;
    Stage *stage = ARENA_NEW(sp->arena, Stage);
    *stage = (Stage){.class = &generator_stage,
                     .site = call->site,
                     .body = body,
                     .operand = seed,
                     .input = type_integer(sp->arena, 0, RILL_NO_CEILING)};
    try_stage(sp, stage);
    return stage;
}

static bool with_body(Specialiser *sp, Stage *stage, const StageClass *class, Value *body) {
    stage->class = class;
    stage->body = body;
    return can_inline_body(sp, body, 1);
}

static bool with_accumulator(Specialiser *sp, Stage *stage, const StageClass *class, Value *first,
                             Value *body) {
    if (!with_body(sp, stage, class, body)) return false;
    const Lambda *lambda = known_closure(body)->lambda;
    stage->operand = first;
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
    stage->operand = constant_value(sp, lambda->params.items[1].fallback);
    stage->passes_accumulator = true;
    return true;
}

// The argument of that index, which must be a whole number from `least` up.
static Value *count_argument(Specialiser *sp, const Stage *stage, size_t index, const char *name,
                             int least) {
    Value *count = stage->args.items[index];
    if (type_is_integer(count->type) && count->type->low >= least) return count;
    return WRITE(sp, PRIM_COUNT_ARGUMENT, text_value(sp, stage->instr->builtin->name),
                 text_value(sp, name), count, number_value(sp, least));
}

static bool with_count(Specialiser *sp, Stage *stage, const StageClass *class) {
    stage->class = class;
    stage->operand = count_argument(sp, stage, 0, "count", 0);
    return true;
}

// Each stage that flushes writes all the later ones once more.
static bool has_room_to_flush(const Flow *flow) {
    enum { MAX_FLUSHES = 3 };
    size_t flushes = 0;
    VEC_EACH (stage, flow->stages) flushes += (*stage)->class->flush != NULL;
    return flushes < MAX_FLUSHES;
}

// A list is cut by the runtime without a copy. The ceiling on the number of windows is out of reach
// behind that on the elements.
static bool plan_windows(Specialiser *sp, Stage *stage, const Flow *flow) {
    bool has_step = stage->args.count > 1;
    if (!flow->is_counted || (flow->laziness == EAGER && !flow->stages.count)) return false;
    if (has_step && stage->args.items[1]->type->kinds != RILL_IS(NUMBER)) return false;
    if (has_step && stage->instr->builtin->id == BUILTIN_batch) return false;
    if (!has_room_to_flush(flow)) return false;
    stage->class = &windows_stage;
    stage->operand = count_argument(sp, stage, 0, "size", 1);
    stage->stride = has_step ? count_argument(sp, stage, 1, "step", 1) : stage->operand;
    return true;
}

// Straight from a stream, `take` accepts chunks of mixed kinds, which a cursor does not.
static bool plan_take(Specialiser *sp, Stage *stage, const Flow *flow) {
    RillKinds source = flow->source->type->kinds;
    bool is_uniform = flow->element->kinds == RILL_IS(STRING);
    if (!flow->last && source & RILL_IS(STREAM) && !is_uniform) return false;
    return (flow->last || flow->laziness != EITHER) && with_count(sp, stage, &take_stage);
}

// What may or may not be a list is left to the runtime, which is quickest over a packed one.
static bool plan_sum(Stage *stage, const Flow *flow) {
    stage->class = &sum_stage;
    return is_sequence(flow) && stage->input->kinds & RILL_IS(NUMBER);
}

static bool plan_extreme(Stage *stage) {
    stage->class = &extreme_stage;
    return stage->input->kinds == RILL_IS(NUMBER) && !stage->input->may_be_wide;
}

static bool plan_fold_by(Specialiser *sp, Stage *stage) {
    Value **args = stage->args.items;
    stage->key = args[0];
    return can_inline_body(sp, stage->key, 1) &&
           with_accumulator(sp, stage, &fold_by_stage, args[1], args[2]);
}

bool plan_stage(Specialiser *sp, Stage *stage, const Flow *flow) {
    Value **args = stage->args.items;
    switch (stage->instr->builtin->id) {
    case BUILTIN_seq: return with_body(sp, stage, &seq_stage, args[0]);
    case BUILTIN_fan: return with_body(sp, stage, &fan_stage, args[0]);
    case BUILTIN_filter: return with_body(sp, stage, &filter_stage, args[0]);
    case BUILTIN_acc: return with_accumulator(sp, stage, &acc_stage, args[0], args[1]);
    case BUILTIN_fold: return with_accumulator(sp, stage, &fold_stage, args[0], args[1]);
    case BUILTIN_keyword_each: return plan_keyword(sp, stage, false);
    case BUILTIN_keyword_fold: return plan_keyword(sp, stage, true);
    case BUILTIN_take: return plan_take(sp, stage, flow);
    // What it drops straight from an iterator or a stream does not count towards the ceiling.
    case BUILTIN_skip:
        return (flow->last || flow->laziness == EAGER) && with_count(sp, stage, &skip_stage);
    // These have a ceiling of their own, which is out of reach behind another.
    case BUILTIN_start_when:
        return flow->is_counted && with_body(sp, stage, &start_when_stage, args[0]);
    case BUILTIN_stop_when:
        return flow->is_counted && with_body(sp, stage, &stop_when_stage, args[0]);
    case BUILTIN_enumerate:
        stage->class = &enumerate_stage;
        return is_sequence(flow) && !may_be_closure(sp, flow->element);
    case BUILTIN_batch:
    case BUILTIN_window: return plan_windows(sp, stage, flow);
    case BUILTIN_col_flatten:
        stage->class = &flatten_stage;
        return stage->input->kinds == RILL_IS(LIST) && type_element(stage->input)->kinds;
    case BUILTIN_col_unique:
        stage->class = &unique_stage;
        stage->operand = bool_value(sp, flow->is_live);
        return flow->is_live || !(flow->source->type->kinds & RILL_IS(STREAM));
    case BUILTIN_sort:
        return is_sequence(flow) && stage->args.count && with_body(sp, stage, &sort_stage, args[0]);
    case BUILTIN_col_count_by: return with_body(sp, stage, &count_by_stage, args[0]);
    case BUILTIN_col_fold_by: return plan_fold_by(sp, stage);
    case BUILTIN_col_group_by: return with_body(sp, stage, &group_by_stage, args[0]);
    case BUILTIN_col_sum: return plan_sum(stage, flow);
    case BUILTIN_col_min:
    case BUILTIN_col_max: return plan_extreme(stage);
    default: return false;
    }
}
