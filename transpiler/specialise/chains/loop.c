#include "specialise/chains/loop.h"

#include "specialise/rules/numbers.h"
#include "support/buffer.h"

// As in "filter -> fan -> fold".
static const char *describe_stages(Specialiser *sp, const Stage *first) {
    Buffer text = {0};
    for (const Stage *stage = first; stage; stage = stage->next) {
        if (!stage->instr) continue;
        buffer_printf(&text, "%s%s", text.length ? " -> " : "", stage->instr->builtin->name);
    }
    return text.length ? buffer_finish(&text, sp->arena) : NULL;
}

// A later stage's block surrounds those of the earlier ones, since it outlasts them.
static void open_rests(Specialiser *sp, Stage *stage) {
    if (!stage) return;
    open_rests(sp, stage->next);
    if (stage->class->flush) stage->rest = open_block(sp);
}

static void flush_stages(Specialiser *sp, Stage *first) {
    for (Stage *stage = first; stage; stage = stage->next) {
        if (!stage->class->flush) continue;
        sp->at.site = stage->site;
        stage->class->flush(sp, stage);
        close_stmt(sp, stage->rest);
    }
}

static Value *limit_of(Specialiser *sp, const Stage *first) {
    Value *limit = NULL;
    for (const Stage *stage = first; stage; stage = stage->next) {
        if (stage->limits_feeder)
            limit = least_of(sp, stage->count, limit ? limit : write_ceiling(sp));
    }
    return limit;
}

static void write_rounds(Specialiser *sp, const Chain *chain, Stage *first) {
    Feeder *feeder = chain->feeder;
    const FeederClass *class = feeder->class;
    sp->at.site = feeder->site;
    feeder->limit = limit_of(sp, first);
    Value *rounds = class->begin ? class->begin(sp, feeder) : NULL;
    Run run = {.rounds = chain->keeps_count ? rounds : NULL,
               .most_rounds = rounds,
               .may_stop = chain->is_observable && !class->is_sized};
    for (Stage *stage = first; stage; stage = stage->next) {
        begin_stage(sp, stage, &run);
        if (stage->room) feeder->rounds = least_of(sp, feeder->rounds, stage->room);
    }

    sp->at.site = feeder->site;
    open_rests(sp, first);
    Opened exit = open_block(sp);
    run.exit = exit.stmt;
    for (Stage *stage = first; stage; stage = stage->next) {
        if (stage->class->skips_loop) leave_when(sp, stage->class->skips_loop(sp, stage), run.exit);
    }
    class->write(sp, feeder, first, &run);
    close_stmt(sp, exit);
    flush_stages(sp, first);
    if (class->end) class->end(sp, feeder);
}

Value *write_loop(Specialiser *sp, const Chain *chain, Stage *last) {
    Stage *first = last;
    for (size_t i = chain->stages.count; i-- > 0; first = chain->stages.items[i])
        chain->stages.items[i]->next = first;
    chain->feeder->note = describe_stages(sp, first);

    Code *code = write_gap(sp);
    const Frame before = sp->at;
    sp->at.code = code;
    write_rounds(sp, chain, first);
    if (chain->feeder->has_failed) {
        fall_back_on_cursor(chain->feeder);
        *code = (Code){0};
        sp->at = before;
        sp->at.code = code;
        write_rounds(sp, chain, first);
    }
    sp->at.code = before.code;
    sp->at.site = last->site;
    Value *result = last->class->end(sp, last);
    sp->at.site = before.site;
    return result;
}
