// entry_help.c: the usage line and the `--help` of a command.
#include "core/dict.h"
#include "core/interrupt.h"
#include "lang/format.h"
#include "lang/unicode.h"
#include "program/entry.h"

#include <ctype.h>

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

RillValue rill_flag_label(const RillFlag *flag) {
    if (flag->is_positional) return rill_upper(flag->name);
    RillText text = {0};
    rill_text_printf(&text, "--%.*s", RILL_SPELL(flag->name));
    return rill_text_finish(&text);
}

// As in "--count NUMBER", "-n, --count NUMBER" or "FILES...".
static RillValue synopsis(const RillFlag *flag, bool with_letter) {
    RillText text = {0};
    if (flag->is_positional) {
        rill_text_printf(&text, "%.*s%s", RILL_SPELL(rill_flag_label(flag)),
                         flag->repeats ? "..." : "");
        return rill_text_finish(&text);
    }
    if (with_letter && flag->letter) rill_text_printf(&text, "-%c, ", flag->letter);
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

static void format_synopses(RillText *text, const RillCommand *command, bool positional) {
    for (const RillFlag *flag = command->flags; flag < command->flags + command->count; flag++) {
        if (flag->is_positional != positional) continue;
        rill_text_printf(text, rill_is_set(flag->fallback) ? " [%.*s]" : " %.*s",
                         RILL_SPELL(synopsis(flag, false)));
    }
}

void rill_format_usage(RillText *text, const RillCommand *command) {
    rill_text_add_c(text, "usage: ");
    rill_text_add_bytes(text, command->name, strlen(command->name));
    format_synopses(text, command, false);
    format_synopses(text, command, true);
}

// The description, then the default and the other annotations in parentheses.
static RillValue explanation(const RillFlag *flag) {
    RillText text = {0};
    rill_format(RILL_NOWHERE, &text, description(flag->annotations));
    rill_text_add_c(&text, text.length ? " (" : "(");
    if (!rill_is_set(flag->fallback)) {
        rill_text_add_c(&text, "required");
    } else if (flag->is_positional && flag->repeats && rill_length(flag->fallback) == 0) {
        rill_text_add_c(&text, "any number");
    } else {
        rill_text_add_c(&text, "default: ");
        rill_format_default(RILL_NOWHERE, &text, flag->fallback);
    }

    for (size_t i = 0; rill_is_set(flag->annotations) && i < rill_dict_count(flag->annotations);
         i++) {
        RillValue key = rill_dict_key(flag->annotations, i);
        bool shows_elsewhere = rill_string_is(key, "description") ||
                               (flag->letter && rill_string_is(key, "short")) ||
                               (flag->is_positional && rill_string_is(key, "positional"));
        if (shows_elsewhere) continue;
        rill_text_printf(&text, ", %.*s: ", RILL_SPELL(key));
        rill_format_default(RILL_NOWHERE, &text, rill_dict_value(flag->annotations, i));
    }
    rill_text_add_char(&text, ')');
    return rill_text_finish(&text);
}

static void format_row(RillText *text, RillValue left, size_t width, RillValue right) {
    rill_text_printf(text, "\n  %-*.*s  %.*s", (int)width, RILL_SPELL(left), RILL_SPELL(right));
}

static void format_rows(RillText *text, const RillCommand *command, size_t width, bool positional) {
    for (const RillFlag *flag = command->flags; flag < command->flags + command->count; flag++)
        if (flag->is_positional == positional)
            format_row(text, synopsis(flag, true), width, explanation(flag));
}

void rill_format_help(RillText *text, const RillCommand *command) {
    rill_format_usage(text, command);
    if (rill_is_set(description(command->annotations))) {
        rill_text_add_c(text, "\n\n");
        rill_format(RILL_NOWHERE, text, description(command->annotations));
    }

    RillValue help = RILL_TEXT("-h, --help");
    size_t width = rill_length(help);
    bool has_positional = false;
    for (const RillFlag *flag = command->flags; flag < command->flags + command->count; flag++) {
        size_t length = rill_length(synopsis(flag, true));
        if (length > width) width = length;
        if (flag->letter == 'h') help = RILL_TEXT("--help");
        has_positional |= flag->is_positional;
    }
    if (has_positional) rill_text_add_c(text, "\n\narguments:");
    format_rows(text, command, width, true);
    rill_text_add_c(text, "\n\noptions:");
    format_rows(text, command, width, false);
    format_row(text, help, width, RILL_TEXT("show this help"));
}
