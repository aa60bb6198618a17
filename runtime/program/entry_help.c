// entry_help.c: the usage line and the `--help` of a command.
#include "core/dict.h"
#include "core/interrupt.h"
#include "lang/format.h"
#include "program/entry.h"

#include <ctype.h>

#define HELP_FLAG RILL_TEXT("-h, --help")

static RillValue description(RillValue annotations) {
    return rill_is_set(annotations) ? rill_dict_get(annotations, RILL_TEXT("description"))
                                    : rill_unset();
}

// As in "NUMBER" or "NUMBER|STRING".
static void format_placeholder(RillText *text, const RillType *type) {
    if (type->form == RILL_FORM_UNION) {
        for (size_t i = 0; i < type->count; i++) {
            if (i > 0) rill_text_add_char(text, '|');
            format_placeholder(text, type->fields[i].type);
        }
        return;
    }
    RillKinds as_json = RILL_IS(LIST) | RILL_IS(DICT) | RILL_IS(TUPLE) | RILL_IS(ORDERED);
    const char *name = as_json >> type->kind & 1 ? "json" : rill_kind_name(type->kind);
    if (rill_is_any(type)) name = "string";
    for (; *name; name++) rill_text_add_char(text, (char)toupper(*name));
}

// As in "--count NUMBER".
static RillValue synopsis(const RillFlag *flag) {
    RillText text = {0};
    bool is_on = rill_is_switch(flag) && rill_equal(flag->fallback, rill_bool(true));
    rill_text_add_c(&text, is_on ? "--[no-]" : "--");
    rill_text_add_string(&text, flag->name);
    if (!rill_is_switch(flag)) {
        rill_text_add_char(&text, ' ');
        format_placeholder(&text, flag->type);
    }
    if (flag->repeats) rill_text_add_c(&text, "...");
    return rill_text_finish(&text);
}

void rill_format_usage(RillText *text, const RillCommand *command) {
    rill_text_add_c(text, "usage: ");
    rill_text_add_bytes(text, command->name, strlen(command->name));
    for (size_t i = 0; i < command->count; i++) {
        RillValue shown = synopsis(&command->flags[i]);
        rill_text_printf(text, rill_is_set(command->flags[i].fallback) ? " [%.*s]" : " %.*s",
                         RILL_SPELL(shown));
    }
}

// The description, then the default and the other annotations in parentheses.
static RillValue explanation(const RillFlag *flag) {
    RillText text = {0};
    rill_format(RILL_NOWHERE, &text, description(flag->annotations));
    rill_text_add_c(&text, text.length ? " (" : "(");
    rill_text_add_c(&text, rill_is_set(flag->fallback) ? "default: " : "required");
    if (rill_is_set(flag->fallback)) rill_format_default(RILL_NOWHERE, &text, flag->fallback);

    for (size_t i = 0; rill_is_set(flag->annotations) && i < rill_dict_count(flag->annotations);
         i++) {
        RillValue key = rill_dict_key(flag->annotations, i);
        if (rill_string_is(key, "description")) continue;
        rill_text_printf(&text, ", %.*s: ", RILL_SPELL(key));
        rill_format_default(RILL_NOWHERE, &text, rill_dict_value(flag->annotations, i));
    }
    rill_text_add_char(&text, ')');
    return rill_text_finish(&text);
}

static void format_row(RillText *text, RillValue left, size_t width, RillValue right) {
    rill_text_printf(text, "\n  %-*.*s  %.*s", (int)width, RILL_SPELL(left), RILL_SPELL(right));
}

void rill_format_help(RillText *text, const RillCommand *command) {
    rill_format_usage(text, command);
    if (rill_is_set(description(command->annotations))) {
        rill_text_add_c(text, "\n\n");
        rill_format(RILL_NOWHERE, text, description(command->annotations));
    }
    rill_text_add_c(text, "\n\noptions:");

    size_t width = rill_length(HELP_FLAG);
    for (size_t i = 0; i < command->count; i++) {
        size_t length = rill_length(synopsis(&command->flags[i]));
        if (length > width) width = length;
    }
    for (size_t i = 0; i < command->count; i++)
        format_row(text, synopsis(&command->flags[i]), width, explanation(&command->flags[i]));
    format_row(text, HELP_FLAG, width, RILL_TEXT("show this help"));
}
