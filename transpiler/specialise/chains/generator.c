#include "specialise/chains/generator.h"

#include "specialise/calls/closures.h"
#include "specialise/rules/declared.h"

typedef struct Generator {
    Value *thunk;
    Site site;
    const Function *function; // Where the stream is made,
    size_t loops;             // and inside how many loops.
    size_t yields;            // Each is a copy of the consumer's stages.
    bool is_shared;           // Something other than one chain may see the stream.
    bool is_resolved;         // The script may ask for its resolution.
} Generator;

// Where the chunks of the body that is being written go.
typedef struct Consumer {
    Stage *first;      // NULL while the body is only tried.
    const Stage *skip; // As in Feeder.
    const Run *run;
    Value *counter;
    const Lambda *maker; // The stream closure.
    Frame frame;         // At the start of the loop.
    const Type *chunk;   // Of the yields so far.
    bool is_resolved;    // As in Generator.
    bool jumps_away; // A stage may stop early, and the body's function or resolution forbids that.
    size_t effects, yields; // Those of the stages, which are kept out of the body's tally.
} Consumer;

void note_stream_reader(const Value *stream, const Var *var) {
    stream->generator->is_shared |= var->readers - var->callers > 1;
    stream->generator->is_resolved |= var->callers > 0;
}

// Whether the instruction only checks the operand, hands it on, or takes its chunks.
static bool keeps_nothing_of(const Instr *instr, size_t index) {
    if (instr->kind == IR_BUILTIN) return index == 0 && instr->builtin->effects & RILL_CONSUMES;
    if (instr->kind != IR_PRIM) return instr->kind == IR_EXIT;
    bool is_call = instr->prim == PRIM_INVOKE || instr->prim == PRIM_INVOKE_IMPLICIT ||
                   instr->prim == PRIM_PIPE_INTO;
    return is_call ? index > 0 : instr->prim == PRIM_BIND_PARAMETER || only_tests(instr);
}

void note_stream_use(const Value *stream, const Instr *instr, size_t index) {
    note_stream_reader(stream, instr->args.items[index]);
    stream->generator->is_shared |= !keeps_nothing_of(instr, index);
}

// Whether the code has a jump to a block that is not in it.
static bool jumps_out_of(Specialiser *sp, const Code *code, Code *blocks) {
    VEC_EACH (item, *code) {
        Stmt *stmt = *item;
        bool is_inside = stmt->kind != STMT_GOTO;
        VEC_EACH (block, *blocks) is_inside |= *block == stmt->target;
        VEC_PUSH(sp->arena, *blocks, stmt);
        if (!is_inside || jumps_out_of(sp, &stmt->body, blocks) ||
            jumps_out_of(sp, &stmt->otherwise, blocks))
            return true;
        blocks->count--;
    }
    return false;
}

// The later stages are written as they would be at the top of the loop.
static void hand_on(Specialiser *sp, Consumer *consumer, Value *chunk) {
    Code *stages = write_gap(sp);
    const Frame producer = sp->at, *at_loop = &consumer->frame;
    sp->at.code = stages;
    sp->at.site = at_loop->site;
    sp->at.loops = at_loop->loops + 1;
    sp->at.consumer = at_loop->consumer;
    sp->at.inlining = at_loop->inlining;
    sp->at.may_run_early = at_loop->may_run_early;
    count_and_feed(sp, consumer->skip, count_one(sp, consumer->counter), consumer->first,
                   consumer->run, chunk);
    bool must_stay = producer.function != at_loop->function || consumer->is_resolved;
    consumer->jumps_away |= must_stay && jumps_out_of(sp, stages, &(Code){0});
    sp->at.code = producer.code;
    sp->at.site = producer.site;
    sp->at.loops = producer.loops;
    sp->at.consumer = consumer;
    sp->at.inlining = producer.inlining;
    sp->at.allowance = producer.allowance;
    sp->at.may_run_early = producer.may_run_early;
    consumer->effects += sp->at.tally.effects - producer.tally.effects;
    consumer->yields += sp->at.tally.yields - producer.tally.yields;
    sp->at.tally.effects = producer.tally.effects;
    sp->at.tally.yields = producer.tally.yields;
}

Value *rule_yield(Specialiser *sp, const Instr *instr, Values args) {
    (void)instr;
    Consumer *consumer = sp->at.consumer;
    // A guard in the body must not catch the halts of the consumer.
    if (!consumer || sp->at.catcher != consumer->frame.catcher) return NULL;
    consumer->chunk = type_join(sp->arena, consumer->chunk, args.items[0]->type);
    sp->at.tally.observable++;
    sp->at.tally.yields++;
    if (consumer->first && sp->at.rehearsals == consumer->frame.rehearsals)
        hand_on(sp, consumer, args.items[0]);
    return unset_value(sp);
}

// Gives its resolution. Afterwards the tally tells whether it had an effect of its own.
static Value *walk_body(Specialiser *sp, const Generator *generator, Consumer *consumer) {
    consumer->frame = sp->at;
    consumer->chunk = &type_never;
    consumer->maker = known_closure(generator->thunk)->lambda->outer;
    sp->at.consumer = consumer;
    sp->at.site = generator->site;
    Value *resolution = inline_thunk(sp, generator->thunk);
    sp->at.consumer = consumer->frame.consumer;
    sp->at.site = consumer->frame.site;
    return resolution;
}

// The type of its chunks, if the body can be written into a loop; else NULL.
static const Type *try_body(Specialiser *sp, Generator *generator, const Value *declared) {
    const Frame before = sp->at;
    Code scratch = {0};
    Consumer *consumer = ARENA_NEW(sp->arena, Consumer);
    sp->at.code = &scratch;
    sp->at.catcher = NULL; // Its halts come only once it is read.
    const Value *resolution = walk_body(sp, generator, consumer);
    bool has_effects = sp->at.tally.effects > before.tally.effects;
    generator->yields = sp->at.tally.yields - before.tally.yields;
    sp->at = before;
    // A stream halts if its chunks differ in kind, or do not have their declared type.
    bool is_sure = __builtin_popcount(consumer->chunk->kinds) <= 1 &&
                   stream_accepts(sp, declared, consumer->chunk, resolution->type);
    return is_sure && !has_effects ? consumer->chunk : NULL;
}

static Value *make_generator(Specialiser *sp, const Instr *instr, Values args) {
    const Closure *thunk = known_closure(args.items[0]);
    // A `timeout` may count on the chunks that pass through the runtime.
    if (!thunk || sp->fuel <= 0 || sp->program->has_timeouts) return NULL;
    if (sp->lambdas[thunk->lambda->id].is_inlined || thunk->lambda->effects & EFFECT_SIGNALS)
        return NULL;
    Generator *generator = ARENA_NEW(sp->arena, Generator);
    *generator = (Generator){.thunk = args.items[0],
                             .site = sp->at.site,
                             .function = sp->at.function,
                             .loops = sp->at.loops};
    const Type *chunk = try_body(sp, generator, args.items[1]);
    if (!chunk) return NULL;
    hand_over(sp, instr);
    const Type *type = type_sequence(sp->arena, RILL_IS(STREAM), chunk);
    Value *stream = write_prim(sp, PRIM_SAFE_STREAM, type, args);
    stream->generator = generator;
    return stream;
}

bool can_relay(const Specialiser *sp, const Lambda *lambda) {
    const Consumer *consumer = sp->at.consumer;
    return consumer && consumer->maker == lambda && !sp->at.catcher && sp->fuel > 0;
}

// In the function for a relayed call. The chunks are checked with those of the outermost body.
static Value *run_relayed_body(Specialiser *sp, Value *thunk, const Value *declared) {
    const Value *resolution = inline_thunk(sp, thunk);
    sp->at.tally.effects += !stream_accepts(sp, declared, &type_never, resolution->type);
    return unset_value(sp);
}

Value *rule_stream(Specialiser *sp, const Instr *instr, Values args) {
    const Lambda *maker = known_lambda(instr->args.items[0])->outer;
    if (sp->at.function->lambda == maker && sp->at.is_relayed && !sp->at.site.inlined_at)
        return run_relayed_body(sp, args.items[0], args.items[1]);
    Value *stream = make_generator(sp, instr, args);
    return stream ? stream : write_generic(sp, instr, args, declared_stream(sp, args.items[1]));
}

// A call that does not find this runs the stream, which is untouched, and so gets the same.
static void note_resolution(Specialiser *sp, const Stage *first, Value *resolution) {
    if (!first->instr || !sp->at.is_reachable) return;
    const Var *var = first->instr->args.items[0];
    Value *ended = retype(sp, value_of(sp, var), value_of(sp, var)->type);
    ended->resolution = resolution;
    bind_var(sp, var, ended);
}

// A budget may have run out since the body was tried, and left a `yield` to the runtime.
static void write_generator_loop(Specialiser *sp, Feeder *feeder, Stage *first, const Run *run) {
    const Generator *generator = feeder->source->generator;
    Consumer *consumer = ARENA_NEW(sp->arena, Consumer);
    *consumer = (Consumer){.first = first,
                           .skip = feeder->skip,
                           .run = run,
                           .counter = new_counter(sp),
                           .is_resolved = generator->is_resolved};
    Tally before = sp->at.tally;
    Value *resolution = walk_body(sp, generator, consumer);
    feeder->has_failed = sp->at.tally.effects > before.effects || consumer->jumps_away;
    sp->at.tally.effects += consumer->effects;
    sp->at.tally.yields = before.yields + consumer->yields;
    if (generator->is_resolved && !feeder->has_failed) note_resolution(sp, first, resolution);
}

bool plan_generator(Specialiser *sp, Feeder *feeder) {
    static const FeederClass generator_feeder = {
        .write = write_generator_loop, .takes_skip = true, .is_opaque = true};
    const Generator *generator = feeder->source->generator;
    if (!generator || generator->is_shared || generator->yields * sp->at.copies > MAX_COPIES)
        return false;
    // Inside a further loop, the one use is made many times.
    if (generator->function != sp->at.function || generator->loops != sp->at.loops) return false;
    feeder->class = &generator_feeder;
    feeder->element = type_element(feeder->source->type);
    feeder->copies = generator->yields;
    return true;
}
