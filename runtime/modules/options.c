#include "modules/options.h"

#include "core/dict.h"
#include "core/failure.h"
#include "core/text.h"

static size_t index_of_option(RillAt at, RillValue name, const RillParam *known, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (rill_string_is(name, known[i].name)) return i;

    RillText names = {0};
    for (size_t i = 0; i < count; i++)
        rill_text_printf(&names, "%s`%s`", i ? ", " : "", known[i].name);
    rill_help("this function knows %.*s", RILL_SPELL(rill_text_view(&names)));
    rill_halt(at, RILL_INVALID_INPUT, "unknown option `%.*s`", RILL_SPELL(name));
}

void rill_read_options(RillAt at, RillValue options, const RillParam *known, size_t count,
                       RillValue *values) {
    for (size_t i = 0; i < count; i++) values[i] = rill_unset();
    if (!rill_is_set(options)) return;

    for (size_t slot = 0; slot < rill_dict_count(options); slot++) {
        size_t i = index_of_option(at, rill_dict_key(options, slot), known, count);
        values[i] = rill_dict_value(options, slot);
        if (rill_is(values[i], known[i].kinds)) continue;
        rill_halt(at, RILL_INVALID_INPUT, "the option `%s` must be %s, got %s", known[i].name,
                  rill_describe_kinds(known[i].kinds), rill_type_name(values[i]));
    }
}
