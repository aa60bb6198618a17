// mapeach: a collecting loop over several lists in step, and several elements of each at a time.
#include "core/dict.h"
#include "core/list.h"
#include "flow/body.h"
#include "flow/stage.h"
#include "lang/types.h"

typedef struct {
    RillCursor *cursor;
    size_t width;  // How many parameters it fills each round.
    RillKind kind; // Of its first element; RILL_UNSET until there has been one.
} Column;

typedef struct {
    RillAt at;
    RillValue closure;
    Column *columns;
    size_t column_count;
    RillValue *arguments;
    RillValue result;
} Loop;

// Sharing out the parameters

static void split_evenly(Loop *loop) {
    size_t params = rill_param_count(loop->closure), lists = loop->column_count;
    if (params == 0) rill_halt(loop->at, RILL_R001, "the body of `mapeach` needs a parameter");
    if (params % lists != 0) {
        rill_help("give each list as many parameters, or say how many with `dict[take: list[…]]`");
        rill_halt(loop->at, RILL_INVALID_INPUT,
                  "`mapeach` cannot split %zu parameter(s) evenly among %zu list(s)", params,
                  lists);
    }
    for (size_t i = 0; i < lists; i++) loop->columns[i].width = params / lists;
}

static void split_as_told(Loop *loop, RillValue widths) {
    RillAt at = loop->at;
    if (rill_kind(widths) != RILL_LIST || rill_length(widths) != loop->column_count) {
        rill_halt(at, RILL_INVALID_INPUT,
                  "`take` must be a list of %zu count(s), one for each list", loop->column_count);
    }
    double total = 0;
    for (size_t i = 0; i < loop->column_count; i++) {
        loop->columns[i].width =
            rill_count_argument(at, "mapeach", "`take`", rill_item(widths, i), 1);
        total += (double)loop->columns[i].width;
    }
    if (total == (double)rill_param_count(loop->closure)) return;
    rill_halt(at, RILL_R001, "`take` adds up to %.0f, but the body has %zu parameter(s)", total,
              rill_param_count(loop->closure));
}

// One round

// What a parameter gets once its list has run out: its default, or else the empty value of the
// list's kind of element, such as "" or 0. `kind` is RILL_UNSET if the list had no elements.
static RillValue padding(RillAt at, RillValue closure, size_t param, RillKind kind) {
    RillParamDetails details = rill_param_details(closure, param);
    if (rill_is_set(details.fallback)) return details.fallback;

    const RillValue empties[] = {
        RILL_TEXT(""),     rill_number(0),           rill_bool(false),
        rill_empty_list(), rill_tuple_view(NULL, 0), rill_ordered_view(rill_empty_dict().dict),
        rill_empty_dict(), rill_duration(0)};
    for (size_t i = 0; i < sizeof empties / sizeof *empties; i++) {
        if (rill_kind(empties[i]) == kind) return empties[i];
        // An empty list has no element type, so the parameter's decides.
        if (kind != RILL_UNSET) continue;
        if (!rill_is_set(details.type) || rill_type_matches(empties[i], details.type))
            return empties[i];
    }
    rill_help("give the parameter a default");
    rill_halt(at, RILL_INVALID_INPUT,
              "no element is left for `%s`, and its type has no empty value",
              closure.closure->function->param_names[param]);
}

RillValue rill_padding(RillAt at, RillValue first, RillValue body, int64_t parameter) {
    return padding(at, body, parameter, rill_kind(first));
}

// Pulls the next round's elements, leaving unset those that are missing. False if all are.
static bool pull_arguments(Loop *loop) {
    bool any = false;
    RillValue *argument = loop->arguments;
    for (Column *column = loop->columns; column < loop->columns + loop->column_count; column++) {
        for (size_t i = 0; i < column->width; i++, argument++) {
            *argument = rill_pull(column->cursor);
            any |= rill_is_set(*argument);
            if (column->kind == RILL_UNSET) column->kind = rill_kind(*argument);
        }
    }
    return any;
}

static void run_body(void *data) {
    Loop *loop = data;
    uint32_t count = 0;
    for (Column *column = loop->columns; column < loop->columns + loop->column_count; column++) {
        for (size_t i = 0; i < column->width; i++, count++) {
            RillValue *argument = &loop->arguments[count];
            if (!rill_is_set(*argument))
                *argument = padding(loop->at, loop->closure, count, column->kind);
        }
    }
    RILL_ASSERT(count == rill_param_count(loop->closure));
    RillArgs args = {loop->arguments, count, 0};
    loop->result = rill_enter(loop->at, loop->closure, rill_unset(), rill_unset(), args);
}

static RillValue collect(Loop *loop) {
    RillListBuilder results = {0};
    for (int64_t rounds = 0; pull_arguments(loop); rounds++) {
        rill_count_round(loop->at, rounds);
        RillUnwind signal;
        if (rill_try(RILL_UNWIND_BREAK | RILL_UNWIND_CONTINUE, run_body, loop, &signal))
            rill_list_add(&results, loop->result);
        else if (signal.kind == RILL_UNWIND_BREAK)
            break;
    }
    return rill_list_finish(&results);
}

RillValue rill_fn_mapeach(RillAt at, RillArgs args) {
    size_t lists = args.count - 1;
    RillValue widths = rill_unset();
    if (lists > 1 && rill_kind(args.items[lists]) == RILL_DICT)
        widths = rill_dict_get(args.items[lists--], RILL_TEXT("take"));
    if (lists == 0) {
        rill_help("call it as `mapeach(list1, list2, …, closure)`");
        rill_halt_fatal(at, RILL_R044, "`mapeach` needs a list and a closure");
    }

    Loop loop = {.at = at,
                 .closure = rill_body_of(at, "mapeach", args.items[lists]).closure,
                 .columns = rill_new(lists * sizeof(Column)),
                 .column_count = lists};
    if (rill_is_set(widths))
        split_as_told(&loop, widths);
    else
        split_evenly(&loop);
    loop.arguments = rill_new_items(rill_param_count(loop.closure));

    for (size_t i = 0; i < lists; i++) loop.columns[i].cursor = rill_cursor_open(at, args.items[i]);
    RillValue results = collect(&loop);
    for (size_t i = lists; i-- > 0;) rill_cursor_close(loop.columns[i].cursor);
    return results;
}
