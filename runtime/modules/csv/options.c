#include "modules/csv/options.h"

#include "core/dict.h"
#include "core/kinds.h"
#include "lang/format.h"
#include "lang/structure.h"
#include "modules/options.h"

#include <math.h>

static _Noreturn void refuse(RillAt at, const char *option, const char *wanted, RillValue given) {
    rill_halt(at, RILL_INVALID_INPUT, "the option `%s` must be %s, got %.*s", option, wanted,
              RILL_SPELL(rill_quote(given)));
}

char rill_csv_delimiter_option(RillAt at, RillValue option) {
    if (!rill_is_set(option)) return 0;
    if (rill_length(option) == 1 && !strchr("\"\r\n", option.text[0])) return option.text[0];
    refuse(at, "delimiter", "one ASCII character other than a quote or a line end", option);
}

static void check_strings(RillAt at, const char *option, RillValue list) {
    for (size_t i = 0; i < rill_length(list); i++)
        if (rill_kind(rill_item(list, i)) != RILL_STRING)
            refuse(at, option, "a list of strings", list);
}

void rill_csv_check_names_option(RillAt at, RillValue names) {
    if (!rill_is_set(names)) return;
    check_strings(at, "names", names);
    RillDictBuilder *seen = rill_dict_builder();
    for (size_t i = 0; i < rill_length(names); i++)
        rill_dict_put(seen, rill_item(names, i), rill_bool(true));
    if (rill_length(names) == 0 || rill_dict_count(rill_dict_finish(seen)) < rill_length(names))
        refuse(at, "names", "a list of one or more different names", names);
}

static double skip_option(RillAt at, RillValue option) {
    if (!rill_is_set(option)) return 0;
    if (option.number >= 0 && option.number == floor(option.number)) return option.number;
    refuse(at, "skip", "a whole number of lines", option);
}

// Types

static RillCsvType checked_type(RillAt at, RillValue name, const RillType *type,
                                RillValue fallback) {
    // Written as an expression, `datetime` has the structure `any`, but keeps its name.
    RillKind kind = rill_is_any(type) ? type->name : type->kind;
    if (type->form == RILL_FORM_BARE && RILL_CELL_KINDS >> kind & 1)
        return (RillCsvType){name, kind, fallback};
    rill_halt(at, RILL_INVALID_INPUT, "the type of the column `%.*s` must be %s, got %.*s",
              RILL_SPELL(name), rill_describe_kinds(RILL_CELL_KINDS),
              RILL_SPELL(rill_type_text(rill_type_value(type))));
}

// `dict(qty: number)` is a type with fields. `dict[qty: number]`, a dict of types, serves too, and
// can have any string as a name.
static void read_types(RillAt at, RillValue option, RillCsvOptions *options) {
    static const char wanted[] = "a type such as `dict(qty: number)`";
    const RillType *whole = rill_kind(option) == RILL_TYPE ? rill_structure(option) : NULL;
    if (whole && (whole->kind != RILL_DICT || whole->form != RILL_FORM_FIELDS))
        refuse(at, "types", wanted, option);
    options->type_count = whole ? whole->count : rill_dict_count(option);
    RillCsvType *types = rill_alloc((options->type_count + 1) * sizeof *types);
    for (size_t i = 0; i < options->type_count; i++) {
        if (whole) {
            RillTypeField field = whole->fields[i];
            types[i] = checked_type(at, field.name, field.type, field.fallback);
            continue;
        }
        RillValue type = rill_dict_value(option, i);
        if (rill_kind(type) != RILL_TYPE) refuse(at, "types", wanted, option);
        types[i] = checked_type(at, rill_dict_key(option, i), rill_structure(type), rill_unset());
    }
    options->types = types;
    if (options->header || rill_is_set(options->names)) return;
    rill_help("name the columns with the option `names`");
    rill_halt(at, RILL_INVALID_INPUT, "the option `types` needs columns that have names");
}

// With dots between thousands, the decimal mark can only be a comma.
static void read_marks(RillAt at, RillValue decimal, RillValue thousands,
                       RillCellSpelling *spelling) {
    if (rill_is_set(decimal) && !rill_string_is(decimal, ".") && !rill_string_is(decimal, ","))
        refuse(at, "decimal", "\".\" or \",\"", decimal);
    spelling->decimal = rill_is_set(decimal) ? decimal.text[0] : '.';
    if (rill_length(thousands) == 0) return;
    if (!rill_is_set(decimal) && rill_string_is(thousands, ".")) spelling->decimal = ',';
    if (rill_count_code_points(thousands) != 1 || thousands.text[0] == spelling->decimal ||
        strchr("0123456789eE+-", thousands.text[0]))
        refuse(at, "thousands", "one character that is no other part of a number", thousands);
    spelling->thousands = thousands;
}

RillCsvOptions rill_csv_options(RillAt at, RillValue options) {
    // clang-format off
    enum { DELIMITER, HEADER, SKIP, QUOTE, COMMENT, RAGGED, NAMES, TYPES, DECIMAL, THOUSANDS, NULLS,
           TIME_FORMAT, ZONE, OPTION_COUNT };
    // clang-format on
    static const RillParam known[] = {[DELIMITER] = RILL_OPTION("delimiter", RILL_IS(STRING)),
                                      [HEADER] = RILL_OPTION("header", RILL_IS(BOOL)),
                                      [SKIP] = RILL_OPTION("skip", RILL_IS(NUMBER)),
                                      [QUOTE] = RILL_OPTION("quote", RILL_IS(BOOL)),
                                      [COMMENT] = RILL_OPTION("comment", RILL_IS(STRING)),
                                      [RAGGED] = RILL_OPTION("ragged", RILL_IS(BOOL)),
                                      [NAMES] = RILL_OPTION("names", RILL_IS(LIST)),
                                      [TYPES] = RILL_OPTION("types", RILL_IS(TYPE) | RILL_IS(DICT)),
                                      [DECIMAL] = RILL_OPTION("decimal", RILL_IS(STRING)),
                                      [THOUSANDS] = RILL_OPTION("thousands", RILL_IS(STRING)),
                                      [NULLS] = RILL_OPTION("nulls", RILL_IS(LIST)),
                                      [TIME_FORMAT] = RILL_OPTION("time_format", RILL_IS(STRING)),
                                      [ZONE] =
                                          RILL_OPTION("zone", RILL_IS(STRING) | RILL_IS(NUMBER))};
    RillValue given[OPTION_COUNT];
    rill_read_options(at, options, known, OPTION_COUNT, given);

    RillCsvOptions read = {.header = rill_bool_option(given[HEADER], true),
                           .ragged = rill_bool_option(given[RAGGED], false),
                           .quote = given[QUOTE],
                           .comment = given[COMMENT],
                           .names = given[NAMES],
                           .nulls = given[NULLS]};
    read.delimiter = rill_csv_delimiter_option(at, given[DELIMITER]);
    read.skip = skip_option(at, given[SKIP]);
    if (rill_is_set(read.comment) && rill_length(read.comment) == 0)
        refuse(at, "comment", "the start of a comment line", read.comment);
    rill_csv_check_names_option(at, read.names);
    check_strings(at, "nulls", read.nulls);
    if (rill_is_set(given[TYPES])) read_types(at, given[TYPES], &read);
    read_marks(at, given[DECIMAL], given[THOUSANDS], &read.spelling);
    if (rill_is_set(given[TIME_FORMAT])) rill_check_timestamp_format(at, given[TIME_FORMAT]);
    read.spelling.time = (RillTimeSpelling){given[TIME_FORMAT], rill_zone(at, given[ZONE])};
    return read;
}
