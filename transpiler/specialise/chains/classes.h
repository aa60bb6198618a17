// classes.h: the kinds of stage, by the file that has each.
#ifndef RILLC_SPECIALISE_CLASSES_H
#define RILLC_SPECIALISE_CLASSES_H

#include "specialise/chains/stage.h"

// steps.c: those that pass elements on one by one.
extern const StageClass seq_stage, fan_stage, filter_stage, acc_stage, enumerate_stage, skip_stage,
    skipped_stage, take_stage, start_when_stage, stop_when_stage;

// regroup.c: those that repackage or thin out elements, mostly without a body.
extern const StageClass windows_stage, flatten_stage, unique_stage, unique_by_stage;

// ends.c: those that end a loop and give its result.
extern const StageClass print_stage, drop_stage, hand_on_stage, fold_stage, sort_stage;

// summaries.c: those that end a loop with a number, or a few of its elements.
extern const StageClass count_stage, sum_stage, mean_stage, extreme_stage, top_stage;

// groups.c: those that end a loop with a dict of groups.
extern const StageClass count_by_stage, fold_by_stage, group_by_stage, index_by_stage,
    from_entries_stage;

// zip.c: `mapeach`, as a stage that takes the numbers below `*rounds`. NULL if only the runtime can
// run this call.
Stage *plan_zip(Specialiser *sp, const Instr *instr, Values args, Value **rounds);

// The `begin` of a stage that needs only a counter.
void counting_begin(Specialiser *sp, Stage *stage, const Run *run);

#endif
