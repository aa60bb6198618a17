#include "specialise/chains/feeder.h"

#include "specialise/chains/classes.h"
#include "specialise/chains/generator.h"
#include "specialise/chains/views.h"
#include "specialise/rules/access.h"
#include "specialise/rules/checks.h"
#include "specialise/rules/library.h"
#include "specialise/rules/numbers.h"

Value *write_ceiling(Specialiser *sp) {
    return write_prim(sp, PRIM_CEILING, type_integer(sp->arena, 0, RILL_NO_CEILING), NO_VALUES);
}

Value *stop_at_ceiling(Specialiser *sp, Feeder *feeder, Value *total) {
    if (feeder->limit) return feeder->rounds = least_of(sp, total, feeder->limit);
    feeder->total = total;
    return feeder->rounds = least_of(sp, total, write_ceiling(sp));
}

void halt_if_stopped(Specialiser *sp, const Feeder *feeder) {
    if (!feeder->total) return;
    Site site = sp->at.site;
    if (feeder->ceiling) sp->at.site = *feeder->ceiling;
    WRITE(sp, PRIM_COUNT_ROUND, arithmetic(sp, PRIM_SUBTRACT, feeder->total, number_value(sp, 1)));
    sp->at.site = site;
}

void count_and_feed(Specialiser *sp, const Stage *skip, Value *round, Stage *first, const Run *run,
                    Value *element) {
    Opened when = {0};
    if (skip) {
        when = open_when(sp, WRITE(sp, PRIM_LESS_EQUAL_INT, skip->count, round));
        round = arithmetic(sp, PRIM_SUBTRACT, round, skip->count);
    }
    WRITE(sp, PRIM_COUNT_ROUND, round);
    feed(sp, first, run, element);
    if (skip) close_stmt(sp, when);
}

// Lists, strings and dicts

Value *size_of_source(Specialiser *sp, Value *source) {
    if (has_kind(source, RILL_LIST)) return length_of(sp, source);
    Prim prim = has_kind(source, RILL_STRING) ? PRIM_CODE_POINTS : PRIM_KEY_COUNT;
    return WRITE_AS(sp, position_type(sp), prim, keys_holder(source));
}

static Value *begin_sized(Specialiser *sp, Feeder *feeder) {
    feeder->rounds = size_of_source(sp, feeder->source);
    return feeder->ceiling || feeder->limit ? stop_at_ceiling(sp, feeder, feeder->rounds)
                                            : feeder->rounds;
}

static void write_list_loop(Specialiser *sp, Feeder *feeder, Stage *first, const Run *run) {
    Value *round;
    Opened loop = open_loop(sp, feeder->rounds, feeder->note, &round);
    loop.stmt->is_over_memory = true;
    feed(sp, first, run, element_of_round(sp, feeder->source, round));
    close_stmt(sp, loop);
    halt_if_stopped(sp, feeder);
}

static void write_string_loop(Specialiser *sp, Feeder *feeder, Stage *first, const Run *run) {
    Value *offset = write_declaration(sp, position_type(sp), "offset"), *round;
    write_assignment(sp, offset, number_value(sp, 0));
    Opened loop = open_loop(sp, feeder->ceiling ? feeder->rounds : NULL, feeder->note, &round);
    loop.stmt->is_over_memory = true;
    if (!feeder->ceiling)
        leave_when(sp, WRITE(sp, PRIM_LESS_EQUAL_INT, length_of(sp, feeder->source), offset),
                   run->exit);
    Value *character = WRITE_AS(sp, &type_character, PRIM_CHARACTER_FROM, feeder->source, offset);
    write_assignment(sp, offset,
                     WRITE_AS(sp, position_type(sp), PRIM_OFFSET_AFTER, offset, character));
    feed(sp, first, run, character);
    close_stmt(sp, loop);
    halt_if_stopped(sp, feeder);
}

static Value *make_entry(Specialiser *sp, Value *key, Value *value) {
    static const char *const keys[] = {"key", "value"};
    return make_shaped(sp, shape_of(sp, RILL_DICT, (Keys){keys, 2}), VALUES(key, value));
}

static const Type *entry_type(Specialiser *sp, const Type *dict) {
    const Frame here = sp->at;
    Code scratch = {0};
    sp->at.code = &scratch;
    sp->at.is_reachable = true;
    Value *key = local_value(sp, &type_string, REP_VALUE);
    const Type *type =
        make_entry(sp, key, local_value(sp, type_member(sp->arena, dict), REP_VALUE))->type;
    sp->at = here;
    return type;
}

// The keyword forms take the entries as they were written, and the calls in the order of the keys.
static void write_dict_loop(Specialiser *sp, Feeder *feeder, Stage *first, const Run *run) {
    const Origin *grouped = origin_if(feeder->source, PRIM_WITH_VALUES);
    Value *dict = keys_holder(feeder->source), *round;
    Opened loop = open_loop(sp, feeder->rounds, feeder->note, &round);
    Value *slot = round;
    if (!feeder->hints) slot = WRITE_AS(sp, position_type(sp), PRIM_SORTED_SLOT, dict, round);
    Value *key = WRITE(sp, PRIM_KEY_AT, dict, slot);
    Value *value = grouped
                       ? element_at(sp, grouped->operands.items[1], slot)
                       : WRITE_AS(sp, type_member(sp->arena, dict->type), PRIM_SLOT, dict, slot);
    feed(sp, first, run, make_entry(sp, key, value));
    close_stmt(sp, loop);
    halt_if_stopped(sp, feeder);
}

static void keep_source_alive(Specialiser *sp, Feeder *feeder) {
    keep_storage_alive(sp, feeder->source);
}

#define SIZED .begin = begin_sized, .end = keep_source_alive, .is_sized = true
static const FeederClass list_feeder = {SIZED, .takes_limit = true, .write = write_list_loop};
static const FeederClass string_feeder = {SIZED, .write = write_string_loop};
static const FeederClass dict_feeder = {SIZED, .write = write_dict_loop};

// `iterate`

static void begin_iteration(Specialiser *sp, Stage *stage, const Run *run) {
    (void)run;
    carry_begin(sp, &stage->state, stage->site.span.source->text + stage->site.span.start,
                stage->seed, "element");
}

// The seed comes first; each later element is made only when it is wanted.
static void step_iteration(Specialiser *sp, Stage *stage, const Run *run, Value *round) {
    const Stage *skip = stage->next->class == &skipped_stage ? stage->next : NULL;
    Opened later = open_when(sp, WRITE(sp, PRIM_LESS_INT, number_value(sp, 0), round));
    // `iterate` has a ceiling of its own, which only skipping can reach.
    if (skip)
        WRITE(sp, PRIM_COUNT_ROUND, arithmetic(sp, PRIM_SUBTRACT, round, number_value(sp, 1)));
    Value *previous = carried_state(sp, &stage->state);
    carry_on(sp, &stage->state, run_body(sp, stage, previous, NULL, (Jumps){0}));
    close_stmt(sp, later);
    count_and_feed(sp, skip, round, stage->next, run, copy_slots(sp, &stage->state.slots));
}

static Value *begin_iterate_loop(Specialiser *sp, Feeder *feeder) {
    (void)sp;
    return feeder->rounds = feeder->limit;
}

static void write_iterate_loop(Specialiser *sp, Feeder *feeder, Stage *first, const Run *run) {
    feeder->iteration->next = first;
    begin_stage(sp, feeder->iteration, run);
    sp->at.site = feeder->site;
    Value *round, *rounds = feeder->rounds;
    if (rounds && feeder->skip) rounds = arithmetic(sp, PRIM_ADD, rounds, feeder->skip->count);
    Opened loop = open_loop(sp, rounds, feeder->note, &round);
    feed(sp, feeder->iteration, run, round);
    close_stmt(sp, loop);
}

static bool plan_iterate(Specialiser *sp, Feeder *feeder) {
    static const StageClass iteration_stage = {.begin = begin_iteration, .step = step_iteration};
    static const FeederClass iterate_feeder = {.begin = begin_iterate_loop,
                                               .write = write_iterate_loop,
                                               .takes_limit = true,
                                               .takes_skip = true,
                                               .is_opaque = true};
    const Origin *call = origin_if(feeder->source, PRIM_SAFE_BUILTIN);
    if (!call || call->op.builtin->id != BUILTIN_iterate) return false;
    Value *seed = call->operands.items[1], *body = call->operands.items[2];
    if (!can_inline_body(sp, body, 1)) return false;
    Stage *stage = feeder->iteration = ARENA_NEW(sp->arena, Stage);
    *stage = (Stage){.class = &iteration_stage,
                     .site = call->site,
                     .body = body,
                     .seed = seed,
                     .input = type_count(sp->arena, false)};
    rehearse(sp, stage);
    feeder->class = &iterate_feeder;
    feeder->element = stage->output;
    return true;
}

// Anything else

static Value *open_cursor(Specialiser *sp, Feeder *feeder) {
    Value *source = feeder->source;
    if (feeder->skip) {
        Instr skip = *feeder->skip->instr;
        skip.hints |= RILL_HINT_DEFER;
        source = write_builtin(sp, &skip, VALUES(source, feeder->skip->count), NULL);
    }
    feeder->cursor = WRITE(sp, PRIM_OPEN, source, number_value(sp, feeder->hints));
    return NULL;
}

static void write_cursor_loop(Specialiser *sp, Feeder *feeder, Stage *first, const Run *run) {
    Value *round;
    Opened loop = open_loop(sp, NULL, feeder->note, &round);
    Value *next = WRITE_AS(sp, &type_any_or_unset, PRIM_NEXT, feeder->cursor);
    leave_when(sp, is_of_kinds(sp, next, RILL_IS(UNSET)), run->exit);
    if (!feeder->element->kinds) write_unreachable(sp);
    feed(sp, first, run, retype(sp, next, type_stored(sp->arena, feeder->element)));
    close_stmt(sp, loop);
}

static void close_cursor(Specialiser *sp, Feeder *feeder) { WRITE(sp, PRIM_CLOSE, feeder->cursor); }

void fall_back_on_cursor(Feeder *feeder) {
    static const FeederClass cursor_feeder = {
        .begin = open_cursor, .write = write_cursor_loop, .end = close_cursor};
    feeder->class = &cursor_feeder;
    feeder->has_failed = false;
}

static void plan_by_type(Specialiser *sp, Feeder *feeder) {
    const Value *source = feeder->source;
    const Type *type = source->type;
    if (has_kind(source, RILL_STRING)) {
        feeder->class = &string_feeder;
        feeder->element = &type_character;
    } else if (has_kind(source, RILL_DICT) && !may_be_closure(sp, type_member(sp->arena, type))) {
        feeder->class = &dict_feeder;
        feeder->element = entry_type(sp, type);
    } else {
        const RillKinds sequences = RILL_IS(LIST) | RILL_IS(ITERATOR) | RILL_IS(STREAM);
        feeder->element = type_is(type, sequences) ? type_element(type) : &type_any;
        if (has_kind(source, RILL_DICT)) feeder->element = type_of_kinds(sp->arena, RILL_IS(DICT));
        feeder->class = &list_feeder;
        if (!has_kind(source, RILL_LIST)) fall_back_on_cursor(feeder);
    }
}

Feeder *feeder_of(Specialiser *sp, Value *source, unsigned hints) {
    Feeder *feeder = ARENA_NEW(sp->arena, Feeder);
    *feeder = (Feeder){.source = source, .site = sp->at.site, .hints = hints & RILL_HINT_KEYWORD};
    if (!plan_range(sp, feeder) && !plan_iterate(sp, feeder) && !plan_generator(sp, feeder))
        plan_by_type(sp, feeder);
    return feeder;
}
