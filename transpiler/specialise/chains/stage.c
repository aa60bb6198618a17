#include "specialise/chains/stage.h"

#include "specialise/calls/closures.h"
#include "specialise/chains/effort.h"
#include "specialise/rules/numbers.h"

Value *new_counter(Specialiser *sp) {
    Value *counter = write_declaration(sp, type_count(sp->arena, false), "count");
    write_assignment(sp, counter, number_value(sp, 0));
    return counter;
}

Value *count_one(Specialiser *sp, Value *counter) {
    Value *count = write_copy(sp, counter);
    write_assignment(sp, counter, arithmetic(sp, PRIM_ADD, count, number_value(sp, 1)));
    return count;
}

void begin_stage(Specialiser *sp, Stage *stage, const Run *run) {
    sp->at.site = stage->site;
    if (stage->checks_ceiling) stage->ceiling_counter = new_counter(sp);
    if (stage->class->begin) stage->class->begin(sp, stage, run);
}

void feed(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    if (!sp->at.is_reachable) return;
    Site site = sp->at.site;
    size_t copies = sp->at.copies;
    sp->at.site = stage->site;
    if (stage->copies > copies) sp->at.copies = stage->copies;
    if (stage->checks_ceiling) WRITE(sp, PRIM_COUNT_ROUND, count_one(sp, stage->ceiling_counter));
    stage->class->step(sp, stage, run, element);
    sp->at.site = site;
    sp->at.copies = copies;
}

void pass_on_when(Specialiser *sp, Stage *stage, const Run *run, Value *condition, Value *element) {
    Opened when = open_when(sp, condition);
    feed(sp, stage->next, run, element);
    close_stmt(sp, when);
}

static void note_type(Specialiser *sp, Stage *stage, const Run *run, Value *element) {
    (void)run;
    stage->input = type_join(sp->arena, stage->input, element->type);
}

void rehearse(Specialiser *sp, Stage *stage) {
    static const StageClass recorder_stage = {.step = note_type};
    const Frame before = sp->at;
    Stage recorder = {.class = &recorder_stage};
    stage->next = &recorder;
    Code scratch;
    do {
        scratch = (Code){0};
        sp->at = before;
        sp->at.code = &scratch;
        sp->at.rehearsals++;
        recorder.input = &type_never;
        stage->state.settling.has_widened = false;
        Run run = {.exit = open_block(sp).stmt};
        stage->rest.stmt = run.exit;
        begin_stage(sp, stage, &run);
        sp->at.loops++;
        if (stage->input->kinds)
            feed(sp, stage, &run, local_value(sp, stage->input, type_rep(stage->input)));
    } while (stage->state.settling.has_widened);
    stage->is_observable = sp->at.tally.observable > before.tally.observable;
    stage->is_lengthy = sp->at.tally.lengthy > before.tally.lengthy;
    stage->repays_threads =
        stage->is_lengthy && repays_threads(&scratch, stage->input, recorder.input);
    stage->output = recorder.input;
    stage->next = NULL;
    sp->at = before;
}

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
    return call_body(sp, &(Call){stage->body, element, accumulator, args, NULL}, jumps);
}
