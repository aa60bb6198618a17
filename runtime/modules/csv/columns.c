#include "modules/csv/columns.h"

#include "core/dict.h"
#include "core/failure.h"
#include "core/list.h"
#include "lang/format.h"
#include "lang/unicode.h"

#define HALT(at, place, format, ...)                                                               \
    rill_halt(at, RILL_INVALID_INPUT, "%s, line %zu: " format, (place)->file, (place)->number,     \
              __VA_ARGS__)

static void check_distinct(RillAt at, const RillProvenance *header, const RillValue *names,
                           size_t count) {
    RillDictBuilder *columns = rill_dict_builder();
    for (size_t i = 0; i < count; i++) {
        RillValue *earlier = rill_dict_slot(columns, names[i]);
        if (rill_is_set(*earlier)) {
            rill_help("name the columns with the option `names: list[…]`; or, if this line is no "
                      "header, give `header: false` or `skip: %zu`",
                      header->number);
            HALT(at, header, "the column name \"%.*s\" is repeated, in columns %.0f and %zu",
                 RILL_SPELL(rill_excerpt(names[i])), earlier->number, i + 1);
        }
        *earlier = rill_number((double)i + 1);
    }
}

// Lower case, without blanks, `-` and `_`.
static RillValue plain_name(RillValue name) {
    RillValue lower = rill_lower(name);
    RillText plain = {0};
    for (size_t i = 0, width; i < rill_length(lower); i += width) {
        width = rill_utf8_width(lower.text[i]);
        RillValue character = rill_substring(lower, i, width);
        if (lower.text[i] != '-' && lower.text[i] != '_' && rill_length(rill_trim(character)) > 0)
            rill_text_add_string(&plain, character);
    }
    return rill_text_finish(&plain);
}

// The column of exactly that name, or else the only one that resembles it; or `count`.
static size_t find_column(RillAt at, const RillProvenance *header, const RillValue *names,
                          size_t count, RillValue wanted) {
    for (size_t i = 0; i < count; i++)
        if (rill_same_string(names[i], wanted)) return i;
    RillValue plain = plain_name(wanted);
    size_t found = count;
    for (size_t i = 0; i < count; i++) {
        if (!rill_same_string(plain_name(names[i]), plain)) continue;
        if (found < count) {
            rill_help("tell them apart with the option `names: list[…]`");
            HALT(at, header, "`%.*s` matches both the column %.*s and the column %.*s",
                 RILL_SPELL(wanted), RILL_SPELL(rill_quote(names[found])),
                 RILL_SPELL(rill_quote(names[i])));
        }
        found = i;
    }
    return found;
}

static _Noreturn void halt_on_missing(RillAt at, const RillProvenance *header,
                                      const RillValue *names, size_t count, RillValue wanted) {
    enum { MOST_SHOWN = 20 };
    RillText shown = {0};
    for (size_t i = 0; i < count && i < MOST_SHOWN; i++)
        rill_text_printf(&shown, "%s%.*s", i ? ", " : "", RILL_SPELL(rill_quote(names[i])));
    rill_help("if this line is a title above the header, the option `skip: %zu` passes over it",
              header->number);
    HALT(at, header, "there is no column `%.*s` among %.*s%s", RILL_SPELL(wanted),
         RILL_SPELL(rill_text_view(&shown)), count > MOST_SHOWN ? ", …" : "");
}

static RillValue null_for(RillValue column) {
    RillText message = {0};
    rill_text_printf(&message, "the value is null, since its cell in the column `%.*s` is empty",
                     RILL_SPELL(column));
    return rill_null_because(rill_text_finish(&message), "csv");
}

RillCsvColumns rill_csv_columns(RillAt at, const RillProvenance *header, const RillValue *names,
                                size_t count, const RillCsvOptions *options) {
    check_distinct(at, header, names, count);
    RillValue *keys = rill_new_items(count + options->type_count);
    memcpy(keys, names, count * sizeof *keys);
    size_t key_count = count;

    RillTypedColumn *typed = rill_alloc((options->type_count + 1) * sizeof *typed);
    for (size_t i = 0; i < options->type_count; i++) {
        const RillCsvType *type = &options->types[i];
        bool has_default = rill_is_set(type->fallback);
        size_t slot = find_column(at, header, names, count, type->name);
        if (slot == count && !has_default) halt_on_missing(at, header, names, count, type->name);
        if (slot == count) slot = key_count++;
        for (size_t j = 0; j < i; j++) {
            if (typed[j].slot != slot) continue;
            HALT(at, header, "both `%.*s` and `%.*s` match the column %.*s", RILL_SPELL(keys[slot]),
                 RILL_SPELL(type->name), RILL_SPELL(rill_quote(names[slot])));
        }
        keys[slot] = type->name;
        typed[i] =
            (RillTypedColumn){slot, type->kind, has_default ? type->fallback : null_for(type->name),
                              slot < count ? names[slot] : type->name};
    }
    return (RillCsvColumns){rill_shape_of(keys, key_count), count, typed, options->type_count};
}

RillValue rill_csv_typed_value(const RillTypedColumn *column, RillValue cell,
                               const RillCsvOptions *options) {
    for (size_t i = 0; i < rill_length(options->nulls); i++)
        if (rill_same_string(rill_trim(cell), options->nulls.items[i])) return column->if_empty;
    return rill_csv_convert_cell(cell, column->kind, &options->spelling, column->if_empty);
}

void rill_csv_halt_on_cell(RillAt at, const RillProvenance *row, const RillTypedColumn *column,
                           RillValue cell, const RillCsvOptions *options) {
    rill_csv_help_with_cell(cell, column->kind, &options->spelling);
    HALT(at, row, "expected %s in column %zu, %.*s, got %.*s",
         rill_describe_kinds(1U << column->kind), column->slot + 1,
         RILL_SPELL(rill_quote(column->heading)), RILL_SPELL(rill_quote(cell)));
}
